/* The transformed glyf and hmtx of a WOFF 2.0 file. Its directory is ignored, so that no edit of a
 * table is lost to a wrong length. Whatever is rebuilt must equal the trusting reader's tables. */
#include "harnesses/trusting/woff2_transforms.h"
#include "container/woff2_glyf.h"
#include "container/woff2_hmtx.h"
#include "harnesses/mutator/tables.h"
#include "harnesses/support/harness.h"

enum { GLYF, LOCA, HMTX, TABLES, GLYPHS_AT = 4, INDEX_FORMAT_AT = 6, METRICS_AT = 34 };

/* Of the input under test. */
static span stored[TABLES];
static uint32_t metrics;

static span table_of(const table_set *set, const char *tag, bool transformed) {
    for (const font_table *table = set->tables; table < set->tables + set->count; table++) {
        if (table->tag == tag_of(tag) && is_transformed(table) == transformed) {
            return span_of(table->data.bytes, table->data.len);
        }
    }
    return span_text("");
}

static sfnt_table open_table(scan *s, const char *tag, span data, uint32_t length) {
    sfnt_table table = {.directory_stream = NO_ID, .length = length, .data = data};
    memcpy(table.tag, tag, sizeof table.tag);
    const uint32_t outer = scan_open_stream(s, "brotli", (span){0}, data.len);
    table.stream = s->place.stream;
    s->place.stream = outer;
    return table;
}

static void require_same(const sfnt_table *ours, tr_bytes trusted) {
    REQUIRE(span_equal(ours->data, span_of(trusted.at, trusted.len)),
            "two decoders rebuild the same table");
}

static tr_bytes copy_of(tr_heap *heap, span table) {
    return tr_copy_bytes(heap, table.bytes, table.len);
}

static void rebuild(scan *s, tr_heap *heap, sfnt_table *tables) {
    glyf_header header;
    if (!woff2_rebuild_glyf(s, &tables[GLYF], &tables[LOCA], &header)) {
        return;
    }
    const tr_outlines outlines = tr_rebuild_glyf(heap, copy_of(heap, stored[GLYF]));
    require_same(&tables[GLYF], outlines.glyf);
    require_same(&tables[LOCA], outlines.loca);
    if (stored[HMTX].len == 0 || metrics == 0 || metrics > header.glyphs) {
        return;
    }
    const uint32_t flags = woff2_hmtx_flags(s, &tables[HMTX]);
    const hmtx_source source = {&tables[GLYF], &tables[LOCA], header.index_format != 0,
                                header.glyphs, metrics};
    if (flags && woff2_rebuild_hmtx(s, &tables[HMTX], flags, &source)) {
        require_same(&tables[HMTX],
                     tr_rebuild_hmtx(heap, copy_of(heap, stored[HMTX]), outlines, metrics));
    }
}

static void parse(scan *s, span input) {
    (void)input;
    const uint32_t glyphs = span_be(stored[GLYF], GLYPHS_AT, 2);
    const uint32_t offset_size = span_be(stored[GLYF], INDEX_FORMAT_AT, 2) ? 4 : 2;
    sfnt_table tables[TABLES] = {open_table(s, "glyf", stored[GLYF], 1),
                                 open_table(s, "loca", stored[LOCA], (glyphs + 1) * offset_size),
                                 open_table(s, "hmtx", stored[HMTX], 2 * (glyphs + metrics))};
    tr_heap heap = {0};
    rebuild(s, &heap, tables);
    tr_release(&heap);
    for (size_t i = 0; i < TABLES; i++) {
        scan_free(s, tables[i].unpacked);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    edit_state e = {0};
    table_set set;
    if (tables_take_apart(&e, span_of(data, size), &set) && table_of(&set, "glyf", true).len) {
        stored[GLYF] = fuzz_isolate(table_of(&set, "glyf", true));
        stored[HMTX] = fuzz_isolate(table_of(&set, "hmtx", true));
        metrics = span_be(table_of(&set, "hhea", false), METRICS_AT, 2);
        fuzz_parser((fuzz_subject){.parse = parse}, data, size);
        fuzz_release(stored[GLYF]);
        fuzz_release(stored[HMTX]);
    }
    edit_state_free(&e);
    return 0;
}
