#include "tests/writer/drafts.h"

table_set font_of_glyphs(const char *const *glyphs, size_t count, bool long_loca) {
    table_set set = tables_truetype();
    bytes glyf = {0};
    bytes loca = {0};
    for (size_t i = 0; i <= count; i++) {
        bytes_put_be(&loca, (uint32_t)glyf.len / (long_loca ? 1 : 2), long_loca ? 4 : 2);
        bytes_put_hex(&glyf, i < count ? glyphs[i] : "");
        bytes_fill(&glyf, 0, long_loca ? 0 : glyf.len % 2);
    }
    tables_put(&set, "glyf", glyf);
    tables_put(&set, "loca", loca);
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, (uint32_t)count, 2);
    bytes_set_be(&tables_find(&set, "head")->data, 50, long_loca, 2);
    return set;
}

read_draft *draft_of(table_set *sets, size_t count) {
    bytes file = count == 1 ? sfnt_build(sets) : collection_build(sets, count, 1);
    read_draft *read = read_back(bytes_span(file));
    bytes_free(&file);
    for (size_t i = 0; i < count; i++) {
        tables_release(&sets[i]);
    }
    return read;
}

span table_in(const read_draft *read, size_t font, const char *tag) {
    for (size_t i = 0; i < read->fonts[font].count; i++) {
        if (read->fonts[font].tables[i]->tag == span_be(span_text(tag), 0, 4)) {
            return read->fonts[font].tables[i]->data;
        }
    }
    fail_msg("font %zu has no %s", font, tag);
    return (span){0};
}

read_draft *round_trip(const read_draft *before, wrapping_id wrapping, bytes *file) {
    bytes first = wrapped(&before->whole, wrapping);
    read_draft *after = read_back(bytes_span(first));
    assert_int_equal(after->findings, 0);
    assert_int_equal(after->whole.collection, before->whole.collection);
    assert_int_equal(after->whole.font_count, before->whole.font_count);
    assert_int_equal(after->record_count, before->record_count);
    bytes second = wrapped(&after->whole, wrapping);
    assert_true(span_equal(bytes_span(first), bytes_span(second)));
    bytes_free(&second);
    if (file) {
        *file = first;
    } else {
        bytes_free(&first);
    }
    return after;
}
