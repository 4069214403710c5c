/* The limits of the trusting reader in embedded bitmaps. Each font has two glyphs. */
#include "tests/fuzz/limits.h"
#include "tests/support/bitmap_builder.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"

/* Glyph 0 is a dot. */
static bytes with_image(uint32_t depth, uint32_t format, bytes image) {
    bytes images[] = {tokens_hex("01 01 000000 00*4"), image};
    const strike_tables made = strike_build(depth, (const uint32_t[]){1, format}, images, 2);
    table_set set = tables_around(CFF(), 2);
    tables_put(&set, depth == 32 ? "CBLC" : "EBLC", made.index);
    tables_put(&set, depth == 32 ? "CBDT" : "EBDT", made.data);
    return in_container(SFNT, set);
}

static void images(void **state) {
    (void)state;
    static const struct {
        uint32_t format;
        const char *at, *past;
    } rows[] = {
        {1, "02 08 000000 ffff", "02 09 000000 ffff"},
        {7, "04 04 00*6 ffff", "04 05 00*6 ffff"},
        {8, "02 02 00*4 0001 0000 01 01", "02 02 00*4 0001 0000 02 01"},
        {9, "02 02 00*6 0001 0000 01 01", "02 02 00*6 0001 0000 01 ff"},
        {9, "02 02 00*6 0001 0000 0000", "02 02 00*6 0002 0000 0000"},
        {9, "02 02 00*6 0001 0000 0000", "02 02 00*6 0001 0001 0000"},
        {9, "02 02 00*6 0001 0000 0000", "02 02 00*6 0001 0002 0000"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        limit(rows[i].past, with_image(1, rows[i].format, tokens_hex(rows[i].at)),
              with_image(1, rows[i].format, tokens_hex(rows[i].past)));
    }
}

static bytes in_cbdt(const char *chunks) {
    return with_image(32, 17, png_after("01 01 000000", true, png_build(chunks)));
}

static bytes in_sbix(const char *chunks, const char *second) {
    bytes glyphs[] = {png_after("00*4 'png' 20", false, png_build(chunks)), tokens_hex(second)};
    table_set set = tables_around(CFF(), 2);
    tables_put(&set, "sbix", sbix_build(glyphs, 2));
    return in_container(SFNT, set);
}

static void colour_images(void **state) {
    (void)state;
    const char *dot = PNG_DOT PNG_END;
    limit("metrics", in_cbdt(dot), in_cbdt(PNG_HEADER("00000002", "00000001") PNG_END));
    limit("end", in_cbdt(dot), in_cbdt(PNG_DOT "'IDAT' 00"));
    limit("side", in_sbix(PNG_HEADER("00000001", "00007fff") PNG_END, ""),
          in_sbix(PNG_HEADER("00000001", "00008000") PNG_END, ""));
    limit("dupe", in_sbix(dot, "00*4 'dupe' 0000"), in_sbix(dot, "00*4 'dupe' 0002"));
    limit("cycle", in_sbix(dot, "00*4 'dupe' 0000"), in_sbix(dot, "00*4 'dupe' 0001"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(images), cmocka_unit_test(colour_images)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
