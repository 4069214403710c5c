#include "tests/container/samples.h"

table_set sample_cff(void) {
    return tables_around(CFF(), 2);
}

table_set sample_variable(void) {
    table_set set = tables_around(CFF2(.private_dict = "50 StdHW", .store = ONE_REGION_STORE), 2);
    tables_put_hex(
        &set, "fvar",
        "00010000 0010 0002 0001 0014 0000 0008 77676874 00640000 01900000 03840000 0000 0100");
    tables_complete_variable(&set);
    return set;
}

bytes wrap(table_set *set, wrapping how) {
    switch (how) {
    case AS_SFNT:
        return sfnt_build(set);
    case AS_COLLECTION:
        return collection_build(set, 1, 2);
    case AS_WOFF:
        return woff_build(set, (web_blocks){0});
    case AS_WOFF2:
        return woff2_build(set, (web_blocks){0});
    default:
        return woff2_collection_build(set, 1);
    }
}

bytes copy_of(bytes font) {
    bytes copy = {0};
    bytes_put(&copy, font.data, font.len);
    return copy;
}

uint32_t word_at(bytes font, size_t at) {
    return span_be(bytes_span(font), at, 4);
}

bytes marked(bytes font, size_t at) {
    font.mark = at;
    font.marked = true;
    return font;
}

bytes edited(bytes font, size_t at, uint32_t value, size_t width) {
    bytes copy = copy_of(font);
    bytes_set_be(&copy, at, value, width);
    return marked(copy, at);
}

void insert_bytes(bytes *font, size_t at, uint8_t value, size_t count) {
    const size_t moved = font->len - at;
    bytes_fill(font, 0, count);
    memmove(font->data + at + count, font->data + at, moved);
    memset(font->data + at, value, count);
}

void expect_font_among(const char *label, bytes font, rule_id rule) {
    check_result result = check_font(font, NULL);
    expect_among(label, &result, rule, font.mark);
    result_free(&result);
    bytes_free(&font);
}

check_options skipping_truetype(void) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.skip_truetype = true;
    return options;
}
