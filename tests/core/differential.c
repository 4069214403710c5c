#include "tests/core/differential.h"

#include "cff/cff2_store.h"
#include "charstring/machine.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/guard.h"

void list_add(item_list *list, bytes item) {
    assert_true(list->count < MOST_ITEMS);
    list->items[list->count++] = item;
}

void trial_clear(trial_font *font) {
    for (item_list *list = font->parts; list < font->parts + PART_COUNT; list++) {
        while (list->count > 0) {
            bytes_free(&list->items[--list->count]);
        }
    }
}

static bytes index_of(const item_list *list, bool cff2, uint32_t off_size) {
    bytes index = {0};
    bytes_put_be(&index, (uint32_t)list->count, cff2 ? 4 : 2);
    if (list->count == 0) {
        return index;
    }
    uint64_t end = 1;
    for (size_t i = 0; i < list->count; i++) {
        end += list->items[i].len;
    }
    while (end >> 8 * off_size) {
        off_size++;
    }
    size_t offset = 1;
    bytes_put_be(&index, off_size, 1);
    bytes_put_be(&index, 1, off_size);
    for (size_t i = 0; i < list->count; i++) {
        offset += list->items[i].len;
        bytes_put_be(&index, (uint32_t)offset, off_size);
    }
    for (size_t i = 0; i < list->count; i++) {
        bytes_put(&index, list->items[i].data, list->items[i].len);
    }
    return index;
}

void trial_load(const trial_font *font, const scan_config *config, loaded_font *out) {
    static const cff_charset no_names;
    static guarded_room rooms[PART_COUNT];
    static bytes store;
    scan *s = &out->s;
    scan_begin(s, config, GUARDED_SIZE);
    store = store.data ? store : tokens_hex(TWO_REGION_STORE);
    out->store = (variation_store){.state = STORE_ABSENT};
    assert_true(!font->cff2 || cff2_store_read(s, &(cursor){.in = bytes_span(store)}, &out->store));
    for (size_t part = 0; part < PART_COUNT; part++) {
        bytes index = index_of(&font->parts[part], font->cff2, font->off_size);
        out->starts[part] = guarded_copy(&rooms[part], bytes_span(index));
        cursor c = {.in = span_of(out->starts[part], index.len)};
        assert_true(index_read(s, &c, font->cff2, "INDEX", &out->subrs[part].index));
        out->subrs[part].reached = out->reached[part];
        bytes_free(&index);
    }
    memset(out->reached, 0, sizeof out->reached);
    out->privates = scan_alloc(s, font->private_count, sizeof *out->privates);
    for (size_t i = 0; i < font->private_count; i++) {
        out->privates[i] =
            (cs_private){.subrs = &out->subrs[PART_LOCAL + font->privates[i].local_set],
                         .vsindex = font->privates[i].vsindex,
                         .knows_blue_shift = true,
                         .blue_shift = 7};
    }
    out->font = (cs_font){.cff2 = font->cff2,
                          .glyphs = out->subrs[PART_GLYPHS].index,
                          .global = &out->subrs[PART_GLOBAL],
                          .privates = out->privates,
                          .private_count = font->private_count,
                          .private_of_glyph = font->private_of_glyph,
                          .charset = &no_names,
                          .store = &out->store};
}

void trial_unload(loaded_font *loaded) {
    scan_free(&loaded->s, loaded->privates);
    variation_store_free(&loaded->s, &loaded->store);
    scan_finish(&loaded->s);
    result_free(&loaded->s.result);
}

/* The only proof that a glyph may get. */
static glyph_proof proof_of_run(const glyph_state *run) {
    static const rule_id rules[FLAW_COUNT] = {
        RULE_HINT_STEMS_OVERLAP,  RULE_HINT_MASK_OVERLAP,    RULE_HINT_COUNTER_OVERLAP,
        RULE_HINT_MASK_NEEDS_HM,  RULE_HINT_MASK_SPARE_BITS, RULE_HINT_IMPLICIT_VSTEM_ALONE,
        RULE_HINT_STEMS_UNSORTED, RULE_HINT_NEGATIVE_WIDTH};
    uint32_t flaws = 0;
    int others = 0;
    for (size_t i = 0; i < sizeof run->reported; i++) {
        others += run->reported[i] ? __builtin_popcount(run->reported[i]) : 0;
    }
    for (uint32_t flaw = 0; flaw < FLAW_COUNT; flaw++) {
        if (run->reported[rules[flaw] / 8] >> rules[flaw] % 8 & 1) {
            flaws |= 1U << flaw;
            others--;
        }
    }
    return others ? (glyph_proof){0, 0} : (glyph_proof){run->work & 0xFFFFFF, flaws & 0xFF};
}

static void interpret_each(trial_font *font, const scan_config *config, bool complete,
                           glyph_proof *allowed) {
    loaded_font loaded;
    trial_load(font, config, &loaded);
    machine *m = machine_new(&loaded.s, &loaded.font);
    for (uint32_t glyph = 0; glyph < loaded.font.glyphs.count; glyph++) {
        machine_begin(m, glyph);
        const bool ended = machine_run(m, index_item(&loaded.font.glyphs, glyph));
        allowed[glyph] = ended ? proof_of_run(&m->g) : (glyph_proof){0, 0};
        if (!ended && complete) {
            font->parts[PART_GLYPHS].items[glyph].len = 0;
            allowed[glyph].work = font->cff2 ? GLYPH_COST : 0;
        }
    }
    scan_free(&loaded.s, m);
    trial_unload(&loaded);
}

static void check_proofs(const char *label, loaded_font *loaded, const glyph_proof *allowed,
                         glyph_proof *out) {
    glyph_proof *proofs = fast_prove_glyphs(&loaded->s, &loaded->font);
    for (uint32_t i = 0; i < loaded->font.glyphs.count; i++) {
        out[i] = proofs ? proofs[i] : (glyph_proof){0, 0};
        const bool counts = out[i].work > 0 && out[i].work <= MOST_PROVED_WORK;
        if (counts && (out[i].work != allowed[i].work || out[i].flaws != allowed[i].flaws)) {
            fail_msg("%s, engine %d, glyph %u: proved work %d and flaws %d, not %d and %d", label,
                     (int)loaded->s.config->engine, i, out[i].work, out[i].flaws, allowed[i].work,
                     allowed[i].flaws);
        }
    }
    scan_free(&loaded->s, proofs);
}

void trial_compare(const char *label, trial_font *font, trial_options options, trial_proofs *out) {
    check_options strict;
    options_init(&strict, PROFILE_STRICT);
    scan_config config = strict.scan;
    config.limits.locations = 1; /* so that flaws are counted from proofs */
    config.engine = ENGINE_EXACT;
    config.threads = options.threads;
    config.bytes_per_thread = 1;
    glyph_proof allowed[MOST_ITEMS] = {{0, 0}};
    interpret_each(font, &config, options.complete, allowed);

    config.limits.glyph_work = options.glyph_work ? options.glyph_work : config.limits.glyph_work;
    loaded_font exact;
    trial_load(font, &config, &exact);
    const bool complete = cs_check_glyphs(&exact.s, &exact.font);
    for (glyph_engine engine = ENGINE_FASTEST; engine < ENGINE_EXACT; engine++) {
        loaded_font fast;
        config.engine = engine;
        trial_load(font, &config, &fast);
        const bool also_complete = cs_check_glyphs(&fast.s, &fast.font);
        check_proofs(label, &fast, allowed, out->by_engine[engine]);
        expect_same_findings(label, &exact.s.result, &fast.s.result);
        assert_int_equal(also_complete, complete);
        if (complete && memcmp(exact.reached, fast.reached, sizeof fast.reached) != 0) {
            fail_msg("%s, engine %d: other subroutines are reached", label, (int)engine);
        }
        trial_unload(&fast);
    }
    trial_unload(&exact);
}
