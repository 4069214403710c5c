/* Bytes that nothing refers to do not reach the copy, wherever they lie. */
#include "tests/sanitize/copies.h"
#include "tests/support/bitmap_builder.h"
#include "tests/support/svg_builder.h"
#include "tests/support/tokens.h"
#include "tests/tables/layout_text.h"

#include <stdio.h>

/* Each table has a %s for four bytes that nothing refers to. */
static void expect_zeroed(outline_kind kind, const char *start, const char *const *tables,
                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *gap = strstr(tables[i], "%s");
        char input[1024];
        char copy[1024];
        char reason[64];
        snprintf(input, sizeof input, "%.*s 'load' %s", (int)(gap - tables[i]), tables[i], gap + 2);
        snprintf(copy, sizeof copy, "%.*s 00000000 %s", (int)(gap - tables[i]), tables[i], gap + 2);
        snprintf(reason, sizeof reason, "%.4s sanitize.unreferenced-bytes", tables[i]);
        expect_copies(kind, start, &(copy_row){input, copy, reason, "profile=gate"}, 1);
    }
}

static void test_gaps_in_tables(void **state) {
    (void)state;
    const char *const tables[] = {
        "GSUB:" SUBTABLE("0001", "0001" ONE "0001 %s"),
        "GPOS:" SUBTABLE("0001", "0001" ONE "0004 0005 %s"),
        "GDEF:0001 0000" CLASS("0001") "0000 0000 0000 %s",
        "name:0000 0001 0012 0003 0001 0409 0000 0002 0004 %s 0041",
        ("cmap:0000 0001 0003 0001 0000000c 0004 0026 0000 0004 0004 0001 0000 0041 ffff 0000 0041 "
         "ffff 0000 0001 0008 0000 %s 0001"),
        "meta:00000001 00000000 00000000 00000001 'LOAD' 0000001c 00000004 %s",
        "kern:0000 0001 0000 0018 0001 0001 0006 0000 0000 0001 0002 0005 %s",
        "CPAL:0000 0001 0001 0001 00000012 0000 %s 112233ff",
    };
    expect_zeroed(OF_CFF, "", tables, COUNT_OF(tables));
}

static void test_gaps_in_truetype(void **state) {
    (void)state;
    const char *const plain[] = {
        "glyf:| 0001 0000 0000 0009 0009 0002 0000 31 33 27 09 09 09 %s | 0000*5",
        "hdmx:0000 0001 0000000e 0c 01 01*8 %s",
    };
    expect_zeroed(OF_TRUETYPE, "", plain, COUNT_OF(plain));
#define GVAR "gvar:0001 0000 0001 0000 00000000 0008 0000 00000026 0000 000a*8 "
    const char *const variable[] = {
        GVAR "0001 000e 0005 a000 4000 %s 01 00 00 80 80 00",
        GVAR "0001 000a 0009 a000 4000 01 00 00 80 80 %s 00",
        GVAR "0001 000a 0005 a000 4000 01 00 00 80 80 00 %s",
        "gvar:0001 0000 0001 0003 00000026 0008 0000 0000002c 0000 0007*8 %s 4000 0001 0008 0005 "
        "2002 01 00 00 80 80 00",
        "GDEF:0001 0003 0000*5 [0001 [0001 0001 0000 4000 4000 %s] 0001 [0002 0000 0001 0000 05 "
        "05]]",
    };
    expect_zeroed(OF_TRUETYPE, ONE_AXIS GVAR "0001 000a 0005 a000 4000 01 00 00 80 80 00*5",
                  variable, COUNT_OF(variable));
}

static void expect_program(bytes input, bytes copy, const char *options) {
    const char *reason = input.data[0] == 2 ? "CFF2 sanitize.unreferenced-bytes"
                                            : "CFF  sanitize.unreferenced-bytes";
    expect_copy(tables_around(input, 2), tables_around(copy, 2),
                (copy_row){"CFF", NULL, reason, options});
}

/* What takes the place of a subroutine or a string is well formed, so the copy still conforms. */
static void test_cff(void **state) {
    (void)state;
    const char *strict = "profile=strict";
    const char *calls = "-107 callsubr -106 callgsubr endchar";
    expect_program(CFF(.tail = "6c6f6164"), CFF(.tail = "00000000"), strict);
    expect_program(CFF(.header = "01 00 06 04 6c6f"), CFF(.header = "01 00 06 04 0000"), strict);
    expect_program(CFF(.glyph = calls, .subrs = "1 1 rmoveto return | 7 8 return",
                       .global_subrs = "9 return | 2 hlineto return"),
                   CFF(.glyph = calls, .subrs = "1 1 rmoveto return | return return return",
                       .global_subrs = "return return | 2 hlineto return"),
                   strict);
    expect_program(
        CFF(.top = "392 Notice", .charset = "00 018a", .strings = "load|kept|more|glyph"),
        CFF(.top = "392 Notice", .charset = "00 018a", .strings = "0000|kept|2000|glyph"), strict);
    expect_program(CFF2(.tail = "6c6f6164"), CFF2(.tail = "00000000"), "profile=gate");
}

static table_set with_sbix(const char *chunks, const char *after) {
    table_set set = whole_font(true);
    bytes images[GLYPHS] = {png_after("0000 0000 706e6720", false, png_build(chunks))};
    tokens_put(&images[0], TOKENS_HEX, after, NULL);
    tables_put(&set, "sbix", sbix_build(images, GLYPHS));
    return set;
}

static void test_png(void **state) {
    (void)state;
    expect_copy(with_sbix(PNG_DOT PNG_END, "'load'"), with_sbix(PNG_DOT PNG_END, "00*4"),
                (copy_row){"after IEND", .reason = "sbix sanitize.unreferenced-bytes"});
    expect_copy(with_sbix(PNG_DOT "'tEXt' 'load' |" PNG_PIXELS "'prIv' 'load' | 'IEND'", ""),
                with_sbix(PNG_DOT PNG_END, "00*32"),
                (copy_row){"chunks", .reason = "sbix png.chunk-not-read"});
    /* Beside an alpha channel, tRNS has no length that could be checked. */
    expect_copy(with_sbix(PNG_DOT "'tRNS' 'load' |" PNG_END, ""),
                with_sbix(PNG_DOT PNG_END, "00*16"),
                (copy_row){"tRNS", .reason = "sbix png.ancillary-chunk-misplaced"});
    table_set set = with_sbix(PNG_DOT "'iCCP' 'load' |" PNG_END, "");
    bytes font = sfnt_build(&set);
    sanitized *result = sanitize_with("", font);
    assert_non_null(change_effect(change_for(result, "sbix png.chunk-not-read")));
    release(result);
    bytes_free(&font);
    tables_release(&set);
}

/* `fields` are those of the gzip header that its flags announce. */
static table_set with_gzip_header(uint8_t flags, const char *fields) {
    enum { FLAGS_AT = 3, FIXED_SIZE = 10, LENGTH_AT = 20, DOCUMENT_AT = 24 };
    bytes packed = gzipped(span_text("<svg xmlns='http://www.w3.org/2000/svg' id='glyph1'/>"));
    bytes table = {0};
    tokens_put(&table, TOKENS_HEX, "0000 0000000a 00000000 0001 0001 0001 0000000e 00000000", NULL);
    packed.data[FLAGS_AT] = flags;
    bytes_put(&table, packed.data, FIXED_SIZE);
    tokens_put(&table, TOKENS_HEX, fields, NULL);
    bytes_put(&table, packed.data + FIXED_SIZE, packed.len - FIXED_SIZE);
    bytes_set_be(&table, LENGTH_AT, (uint32_t)(table.len - DOCUMENT_AT), 4);
    bytes_free(&packed);
    table_set set = whole_font(true);
    tables_put(&set, "SVG ", table);
    return set;
}

static void test_gzip_headers(void **state) {
    (void)state;
    const char *reason = "SVG  sanitize.unreferenced-bytes";
    expect_copy(with_gzip_header(0, ""), with_gzip_header(0, ""), (copy_row){.input = "plain"});
    expect_copy(with_gzip_header(0x1C, "0400 'load' 'a.svg' 00 'load' 00"),
                with_gzip_header(0x1C, "0400 00*4 '00000' 00 '0000' 00"),
                (copy_row){"all fields", .reason = reason});
    expect_copy(with_gzip_header(0x10, "'load' 00"), with_gzip_header(0x10, "'0000' 00"),
                (copy_row){"comment", .reason = reason});
}

static void expect_left_out(bytes font, const char *reason) {
    size_t at = 0;
    assert_true(span_find(bytes_span(font), span_text("load"), &at));
    sanitized *result = sanitize_with("", font);
    assert_non_null(change_for(result, reason));
    assert_false(
        span_find(span_of(result->output.bytes, result->output.len), span_text("load"), &at));
    release(result);
    bytes_free(&font);
}

static void test_containers(void **state) {
    (void)state;
    table_set set = whole_font(false);
    const web_blocks blocks = {"<metadata version='1.0'/>", "load"};
    expect_left_out(woff_build(&set, blocks), "---- sanitize.woff-private-data");
    expect_left_out(woff2_build(&set, blocks), "---- sanitize.woff-private-data");
    expect_left_out(woff_build(&set, blocks), "---- sanitize.woff-metadata");
    expect_left_out(woff2_build(&set, blocks), "---- sanitize.woff-metadata");
    bytes font = sfnt_build(&set);
    bytes_put_text(&font, "load");
    expect_left_out(font, "---- sfnt.unused-bytes");
    font = woff_build(&set, (web_blocks){0});
    bytes_put_text(&font, "load");
    expect_left_out(font, "---- woff.length-mismatch");
    tables_release(&set);
}

static void test_marks_of_any_length(void **state) {
    (void)state;
    enum { LEN = 3 * USAGE_BLOCK_SIZE };
    for (size_t at = 0; at <= LEN + 1; at++) {
        for (size_t len = 0; len <= LEN + 1; len++) {
            usage_block blocks[LEN / USAGE_BLOCK_SIZE + 1] = {0};
            usage_map map = {blocks, LEN};
            usage_mark(&map, at, len);
            usage_settle(&map);
            size_t wrong = 0;
            for (size_t i = 0; i < LEN; i++) {
                wrong += usage_has(&map, i) != (i >= at && i < at + len);
            }
            assert_int_equal(wrong, 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_gaps_in_tables),
        cmocka_unit_test(test_gaps_in_truetype),
        cmocka_unit_test(test_cff),
        cmocka_unit_test(test_png),
        cmocka_unit_test(test_gzip_headers),
        cmocka_unit_test(test_containers),
        cmocka_unit_test(test_marks_of_any_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
