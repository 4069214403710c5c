/* Holds sanitize to its promises, under options that the input's hash picks. */
#include "sanitize/sanitize.h"

#include "harnesses/mutator/tables.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "harnesses/trusting/file.h"
#include "tests/support/same_drawing.h"

enum { WORK = 256 << 10, GLYPHS_DRAWN = 48 };

typedef struct {
    span input;
    check_options options;
    check_result original; /* the input's own check, under these options */
    sanitized first;
    uint32_t choice;
} trial;

/* ---- Options ---- */

static uint32_t pick(uint32_t *choice, uint32_t count) {
    const uint32_t picked = *choice % count;
    *choice /= count;
    return picked;
}

static check_options plain_options(profile_id profile, size_t size) {
    check_options options = fuzz_options((fuzz_subject){0}, size);
    options.scan.limits.work = WORK;
    options.profile = profile;
    options.profile_chosen = true;
    options.copy.container = CONTAINER_SFNT;
    options_resolve(&options);
    return options;
}

/* A kept table with another tag would be a fault of every copy. */
static bool is_valid_tag(uint32_t tag) {
    for (; (tag & 0xFF) == ' '; tag >>= 8) {
    }
    for (; (tag & 0xFF) > ' ' && (tag & 0xFF) <= '~'; tag >>= 8) {
    }
    return tag == 0;
}

static tag_list one_tag_of(span input, uint32_t choice) {
    edit_state e = {0};
    table_set set;
    tag_list tags = {0};
    if (tables_take_apart(&e, input, &set) && set.count > 0) {
        tags.tags[0] = set.tables[choice % set.count].tag;
        tags.count = tags.tags[0] >> 24 > ' ' && is_valid_tag(tags.tags[0]);
    }
    edit_state_free(&e);
    return tags;
}

/* Compressing takes longer than all the rest, so most copies are plain. */
static check_options chosen_options(span input, uint32_t choice) {
    static const profile_id profiles[] = {PROFILE_WEB, PROFILE_WEB, PROFILE_GATE, PROFILE_STRICT};
    static const container_choice rarer[] = {CONTAINER_SAME, CONTAINER_WOFF, CONTAINER_WOFF2};
    check_options options = plain_options(profiles[pick(&choice, COUNT_OF(profiles))], input.len);
    const uint32_t container = pick(&choice, 32);
    options.copy.container = container < COUNT_OF(rarer) ? rarer[container] : CONTAINER_SFNT;
    options.copy.drop_hints = pick(&choice, 4) == 0;
    options.copy.member = pick(&choice, 4) == 0 ? pick(&choice, 3) : NO_ID;
    const uint32_t listed = pick(&choice, 8);
    if (listed < 2) {
        *(listed ? &options.copy.keep : &options.copy.drop) = one_tag_of(input, choice);
    }
    return options;
}

/* ---- What a result says ---- */

static span output_of(const sanitized *result) {
    return span_of(result->output.bytes, result->output.len);
}

static bool is_limit(rule_id rule) {
    return rule != RULE_NONE && span_starts_with(span_text(rule_get(rule).id), span_text("limit."));
}

/* The work that a file may take depends on its size, so two runs may differ in this. */
static bool met_a_limit(const sanitized *result) {
    bool met = is_limit(result->refusal.rule);
    for (size_t i = 0; i < result->changes.count; i++) {
        met |= is_limit(result->changes.items[i].why.rule);
    }
    return met;
}

static bool affects_text(const sanitized *result) {
    bool affects = false;
    for (size_t i = 0; i < result->changes.count; i++) {
        const change *made = &result->changes.items[i];
        /* A new box must leave the drawing as it was. */
        affects |= made->deed != DEED_BOX_SET && change_effect(made);
    }
    return affects;
}

/* One bit for each kind of deed that was done to the table. */
static uint32_t deeds_in(const sanitized *result, uint32_t tag) {
    uint32_t deeds = 0;
    for (size_t i = 0; i < result->changes.count; i++) {
        deeds |= result->changes.items[i].table == tag ? 1U << result->changes.items[i].deed : 0;
    }
    return deeds;
}

static font_table *find_table(table_set *set, uint32_t tag) {
    for (size_t i = 0; i < set->count; i++) {
        if (set->tables[i].tag == tag) {
            return &set->tables[i];
        }
    }
    return NULL;
}

static span data_of(table_set *set, const char *tag) {
    const font_table *table = find_table(set, tag_of(tag));
    return table ? table->data : span_text("");
}

/* ---- Promises ---- */

static void require_clear_refusal(const trial *t) {
    const sanitized *refused = &t->first;
    const ground_id ground = refused->refusal.ground;
    const bool misused = ground == GROUND_COLLECTION_IN_WOFF || ground == GROUND_NO_SUCH_FONT ||
                         ground == GROUND_ESSENTIAL_TABLE || ground == GROUND_HINTS_KEPT;
    REQUIRE(!refused->output.bytes && !refused->changes.count, "a refusal gives no output");
    REQUIRE(cause_is_set(&refused->refusal), "a refusal names a cause");
    REQUIRE((refused->verdict == VERDICT_ERROR) == misused, "only a wrong option gives error");
    const copy_options *asked = &t->options.copy;
    if (!misused && ground != GROUND_NOT_SFNT && !asked->drop.count && !asked->keep.count) {
        REQUIRE(result_verdict(&t->original) != VERDICT_PASS || met_a_limit(refused) ||
                    t->original.unchecked_table_count > 0,
                "a font that passes the profile is not refused");
    }
}

static void require_sound_copy(const trial *t) {
    const span copy = fuzz_isolate(output_of(&t->first));
    /* These allow the findings for which Firefox refuses any font of the copy's kind. */
    check_result result = fuzz_run((fuzz_subject){0}, &t->first.options, copy);
    REQUIRE(result_verdict(&result) == VERDICT_PASS, "the copy passes the profile");
    for (size_t i = 0; i < result.unchecked_table_count; i++) {
        REQUIRE(tag_list_has(&t->options.copy.keep, result.unchecked_tables[i]),
                "only a kept table is unchecked");
    }
    result_free(&result);
    tr_read_file((tr_bytes){copy.bytes, copy.len}, NULL);
    fuzz_release(copy);
}

/* A table that --drop has had derived anew would be dropped and derived again. */
static void require_fixed_point(const trial *t) {
    check_options options = t->options;
    options.copy.drop.count = 0;
    sanitized second;
    sanitize_input(&options, output_of(&t->first), &second);
    if (!met_a_limit(&second)) {
        REQUIRE(span_equal(output_of(&t->first), output_of(&second)),
                "a second pass gives the same bytes");
        REQUIRE(second.changes.count == 0, "a second pass lists no change");
    }
    sanitized_free(&second);
}

static bool has_instructions(span glyph) {
    enum { HEADER_SIZE = 10, WORDS = 1, SCALE = 8, MORE = 32, SCALES = 64, MATRIX = 128 };
    const uint32_t contours = span_be(glyph, 0, 2);
    if (contours <= INT16_MAX) {
        return contours > 0 && span_be(glyph, HEADER_SIZE + 2 * (size_t)contours, 2) > 0;
    }
    uint32_t flags = MORE;
    for (size_t at = HEADER_SIZE; flags & MORE;) {
        flags = span_be(glyph, at, 2);
        at += (flags & WORDS ? 8U : 6U) + (flags & SCALE ? 2U : 0) + (flags & SCALES ? 4U : 0) +
              (flags & MATRIX ? 8U : 0);
    }
    return flags >> 8 & 1;
}

static void require_no_instructions(const trial *t) {
    edit_state e = {0};
    table_set set;
    if (t->options.copy.drop_hints && !t->options.copy.keep.count &&
        tables_take_apart(&e, output_of(&t->first), &set) && set.wrap != WRAP_WOFF2) {
        REQUIRE(!find_table(&set, tag_of("fpgm")) && !find_table(&set, tag_of("prep")),
                "--drop-hints leaves no program");
        const span loca = data_of(&set, "loca");
        const size_t width = span_be(data_of(&set, "head"), 50, 2) ? 4 : 2;
        for (size_t glyph = 0; glyph < span_be(data_of(&set, "maxp"), 4, 2); glyph++) {
            const size_t start = span_be(loca, glyph * width, width) * (4 / width);
            const size_t end = span_be(loca, (glyph + 1) * width, width) * (4 / width);
            REQUIRE(end <= start ||
                        !has_instructions(clip(data_of(&set, "glyf"), start, end - start)),
                    "--drop-hints leaves no instruction");
        }
    }
    edit_state_free(&e);
}

/* FreeType would also read tables that were not checked. Its hinting obeys maxp, and its `random`
 * differs from face to face. */
static void require_same_drawing(const trial *t) {
    if (t->original.incomplete || t->original.unchecked_table_count > 0 ||
        t->original.occurrences[RULE_CHARSTRING_ARITHMETIC] > 0 ||
        has_finding_of(&t->original, CLASS_UNSAFE) || affects_text(&t->first)) {
        return;
    }
    const uint32_t member = t->options.copy.member;
    const bool alone = member == NO_ID || t->original.font_count == 1;
    FT_Face original = drawing_open(t->input, alone ? 0 : member);
    FT_Face copy = original ? drawing_open(output_of(&t->first), 0) : NULL;
    if (original) {
        REQUIRE(copy, "FreeType opens the copy of a font that it opens");
        const bool hinted = !t->options.copy.drop_hints && !deeds_in(&t->first, tag_of("maxp"));
        const drawing_difference found =
            drawing_compare(original, copy, (drawing_extent){hinted, GLYPHS_DRAWN});
        if (found.what) {
            fuzz_fail(found.what, "FreeType finds it unchanged in the copy");
        }
    }
    FT_Done_Face(original);
    FT_Done_Face(copy);
}

static void require_repeatable(const trial *t) {
    const span moved = fuzz_isolate(t->input);
    check_options options = t->options;
    options.scan.engine = ENGINE_EXACT;
    sanitized again;
    sanitize_input(&options, moved, &again);
    fuzz_release(moved);
    REQUIRE(span_equal(output_of(&t->first), output_of(&again)) &&
                t->first.changes.count == again.changes.count,
            "the same input gives the same bytes, with or without the fast path");
    sanitized_free(&again);
}

static void sanitize_tables(const trial *t, edit_state *e, const table_set *set, sanitized *out) {
    check_options options = t->options;
    options.copy.container = CONTAINER_SFNT;
    sanitize_input(&options, tables_lay_out(e, set), out);
}

/* Returns how many bytes it changed. */
static size_t scramble_blanked(const trial *t, edit_state *e, font_table *table, span clean) {
    uint8_t *scrambled = edit_alloc(e, table->data.len);
    size_t count = 0;
    for (size_t at = 0; at < table->data.len; at++) {
        const bool blanked = table->data.bytes[at] != clean.bytes[at];
        scrambled[at] = table->data.bytes[at] ^ (uint8_t)(blanked ? 1 + t->choice % 255 : 0);
        count += blanked;
    }
    table->data = span_of(scrambled, table->data.len);
    return count;
}

/* Faults in unused bytes fail the strict profile. Moving a box also changes the metrics. */
static void require_blanked_bytes_ignored(const trial *t) {
    edit_state e = {0};
    table_set set;
    table_set clean;
    if (t->options.profile != PROFILE_STRICT && tables_take_apart(&e, t->input, &set)) {
        sanitized before;
        sanitize_tables(t, &e, &set, &before);
        size_t scrambled = 0;
        const bool taken = tables_take_apart(&e, output_of(&before), &clean);
        for (font_table *table = set.tables; taken && table < set.tables + set.count; table++) {
            const font_table *copy = find_table(&clean, table->tag);
            if (copy && copy->data.len == table->data.len && table->tag != tag_of("head") &&
                !is_transformed(table) && deeds_in(&before, table->tag) == 1U << DEED_BLANKED) {
                scrambled += scramble_blanked(t, &e, table, copy->data);
            }
        }
        if (scrambled > 0) {
            sanitized after;
            sanitize_tables(t, &e, &set, &after);
            REQUIRE(span_equal(output_of(&before), output_of(&after)) || met_a_limit(&before) ||
                        met_a_limit(&after),
                    "the copy does not depend on the bytes that it blanks");
            sanitized_free(&after);
        }
        sanitized_free(&before);
    }
    edit_state_free(&e);
}

/* It is hidden in the copy, which is complete without it. Any byte belongs to a program. */
static void require_payload_left_out(const trial *t) {
    const span payload = span_text("\x0B"
                                   "a_payload_1");
    edit_state e = {0};
    table_set set;
    if (!memmem(t->first.output.bytes, t->first.output.len, payload.bytes, payload.len) &&
        !t->options.copy.keep.count && tables_take_apart(&e, output_of(&t->first), &set) &&
        set.count < MAX_TABLES && set.wrap == WRAP_SFNT) {
        for (font_table *table = set.tables; table < set.tables + set.count; table++) {
            if (table->tag != tag_of("cvt ") && table->tag != tag_of("fpgm") &&
                table->tag != tag_of("prep")) {
                table->data = replace(&e, table->data, table->data.len, 0, payload);
            }
        }
        set.tables[set.count++] = (font_table){.tag = tag_of("zzzz"), .data = payload};
        set.wrap = t->choice % 2 ? WRAP_SFNT : WRAP_WOFF;
        set.private_data = payload;
        sanitized after;
        sanitize_tables(t, &e, &set, &after);
        REQUIRE(after.verdict != VERDICT_PASS ||
                    !memmem(after.output.bytes, after.output.len, payload.bytes, payload.len),
                "no payload rides along");
        sanitized_free(&after);
    }
    edit_state_free(&e);
}

static void try_options(span input, const check_options *options, uint32_t choice) {
    static void (*const dearer[])(const trial *t) = {
        require_repeatable, require_blanked_bytes_ignored, require_payload_left_out};
    trial t = {.input = input, .options = *options, .choice = choice / COUNT_OF(dearer)};
    t.original = fuzz_run((fuzz_subject){0}, options, input);
    sanitize_input(options, input, &t.first);
    if (t.first.verdict == VERDICT_PASS) {
        require_sound_copy(&t);
        require_fixed_point(&t);
        require_no_instructions(&t);
        require_same_drawing(&t);
        for (size_t i = 0; i < COUNT_OF(dearer); i++) {
            if (fuzz_is_thorough() || i == choice % COUNT_OF(dearer)) {
                dearer[i](&t);
            }
        }
    } else {
        require_clear_refusal(&t);
    }
    sanitized_free(&t.first);
    result_free(&t.original);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = fuzz_isolate(span_of(data, size));
    const uint32_t hash = fuzz_hash(input);
    const uint32_t choice = fuzz_hash(span_of(&hash, sizeof hash));
    check_options options = chosen_options(input, hash);
    try_options(input, &options, choice);
    if (fuzz_is_thorough()) {
        options = plain_options(PROFILE_WEB, size);
        try_options(input, &options, choice);
        options.copy.container = CONTAINER_WOFF2;
        try_options(input, &options, choice);
    }
    fuzz_release(input);
    return 0;
}
