/* CBDT and sbix, and the PNG images in them. CBLC shares its code with EBLC. */
#include "tests/support/bitmap_builder.h"
#include "tests/support/tokens.h"
#include "tests/tables/rows.h"

#include <stdio.h>
#include <stdlib.h>

/* Appends an edit that makes the table, and frees the table. */
static void put_edit(bytes *edits, const char *tag, bytes table) {
    bytes_put_text(edits, tag);
    bytes_put_text(edits, ":");
    for (size_t i = 0; i < table.len; i++) {
        char text[8];
        snprintf(text, sizeof text, "%s%02x ", table.marked && table.mark == i ? "^" : "",
                 table.data[i]);
        bytes_put_text(edits, text);
    }
    bytes_put_text(edits, "; ");
    bytes_free(&table);
}

/* Glyph 0 has the image, and the row's edits then apply. */
static void expect_in_cbdt(uint32_t format, bytes image, table_row row) {
    const strike_tables made = strike_build(32, &format, &image, 1);
    bytes edits = {0};
    put_edit(&edits, "CBLC", made.index);
    put_edit(&edits, "CBDT", made.data);
    bytes_put(&edits, row.edits, strlen(row.edits) + 1);
    row.edits = (const char *)edits.data;
    expect_rows("CBDT", &row, 1);
    bytes_free(&edits);
}

#define SMALL_DOT "01 01 00 01 01"
#define BIG_DOT "01 01 00*6"
#define IN_CBDT "strikes[0].glyphs[0]"

static bytes dot_after(const char *header, bool counted) {
    return png_after(header, counted, png_build(PNG_DOT PNG_END));
}

/* The subtable's imageDataOffset follows. */
#define FORMAT_4 "CBLC:12=0000001c; CBLC:64=0004 0011 "

static void cbdt_formats(void **state) {
    (void)state;
    const table_row sound = {"", .rule = RULE_NONE};
    expect_in_cbdt(17, dot_after(SMALL_DOT, true), sound);
    expect_in_cbdt(18, dot_after(BIG_DOT, true), sound);
    expect_in_cbdt(19, dot_after("", true),
                   (table_row){"CBLC:12=0000001c; CBLC:64=0002 0013 00000004 00000048 " BIG_DOT,
                               .rule = RULE_NONE});
    expect_in_cbdt(19, png_after("", true, png_build(PNG_HEADER("^00000001", "00000001") PNG_END)),
                   (table_row){"CBLC:12=0000001c; CBLC:64=0002 0013 00000004 00000048 01 02 00*6",
                               RULE_PNG_SIZE_MISMATCH, .field = IN_CBDT ".data.chunks[0].width"});
    expect_in_cbdt(
        17, dot_after(SMALL_DOT, true),
        (table_row){FORMAT_4 "00000000 00000001 0000 0004 0000 0051", .rule = RULE_NONE});
    expect_in_cbdt(1, tokens_hex(SMALL_DOT " 00*4"), sound);
    expect_in_cbdt(1, tokens_hex("^" SMALL_DOT " 00*3"),
                   (table_row){"", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = IN_CBDT});
    expect_in_cbdt(17, dot_after(SMALL_DOT " 00000044", false), sound);
    expect_in_cbdt(17, dot_after(SMALL_DOT " ^00000045", false),
                   (table_row){"", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = IN_CBDT ".dataLen"});
    expect_in_cbdt(18, dot_after(BIG_DOT " ^ffffffff", false),
                   (table_row){"", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = IN_CBDT ".dataLen"});
    expect_in_cbdt(17, dot_after(SMALL_DOT, true),
                   (table_row){"0=^0002", RULE_TABLE_VERSION, .field = "majorVersion"});
}

static void png_under_index_format_4(void **state) {
    (void)state;
    bytes image = dot_after(SMALL_DOT, true);
    const strike_tables made = strike_build(32, (const uint32_t[]){17}, &image, 1);
    bytes edits = {0};
    put_edit(&edits, "CBLC", made.index);
    put_edit(&edits, "CBDT", made.data);
    bytes_put_text(&edits, FORMAT_4 "^00000004 00000001 0000 0000 0000 004d");
    bytes_fill(&edits, 0, 1);
    const table_row row = {(const char *)edits.data, RULE_BITMAPS_PNG_BASE_IGNORED,
                           .field = "bitmapSizes[0].indexSubtableList.indexSubtableRecords[0]."
                                    "indexSubtable.imageDataOffset"};
    expect_rows("CBLC", &row, 1);
    bytes_free(&edits);
}

/* The field lies below the image's data. */
typedef struct {
    const char *chunks;
    rule_id rule;
    const char *field;
} png_row;

static void png_in_cbdt(void **state) {
    (void)state;
    static const png_row rows[] = {
        {PNG_DOT "'sRGB' 00 |" PNG_END, RULE_NONE, ""},
        {PNG_DOT "^'gAMA' 00000001 |" PNG_END, RULE_PNG_CHUNK_NOT_ALLOWED, "chunks[1].type"},
        {PNG_DOT "^'zTXt' |" PNG_END, RULE_PNG_CHUNK_NOT_ALLOWED, "chunks[1].type"},
        {PNG_HEADER("^00000002", "00000001") PNG_END, RULE_PNG_SIZE_MISMATCH, "chunks[0].width"},
        {PNG_HEADER("00000001", "^00000101") PNG_END, RULE_PNG_SIZE_MISMATCH, "chunks[0].height"},
        {PNG_HEADER("^00010001", "00000001") PNG_END, RULE_PNG_SIZE_RANGE, "chunks[0].width"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char field[80];
        snprintf(field, sizeof field, IN_CBDT ".data.%s", rows[i].field);
        expect_in_cbdt(17, png_after(SMALL_DOT, true, png_build(rows[i].chunks)),
                       (table_row){"", rows[i].rule, .field = field});
    }
}

#define PNG_TYPE "0000 0000 'png' 20"
#define IN_SBIX "strike[0].glyphData[0]"

static void expect_in_sbix(const char *label, bytes image, rule_id rule, const char *field) {
    bytes images[GLYPHS] = {image};
    expect_table("sbix", sbix_build(images, GLYPHS),
                 (table_row){label, rule, field, .outlines = WITH_TRUETYPE});
}

static void expect_pngs(const png_row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char field[80];
        snprintf(field, sizeof field, IN_SBIX ".data.%s", rows[i].field);
        expect_in_sbix(rows[i].chunks, png_after(PNG_TYPE, false, png_build(rows[i].chunks)),
                       rows[i].rule, field);
    }
}

#define KIND(fields) "'IHDR' 00000001 00000001 " fields " |"
#define ONE_BIT(width, height) "'IHDR' " width " " height " 01 00 000000 |"

static void png_headers(void **state) {
    (void)state;
    const rule_id undefined = RULE_PNG_HEADER_FIELD;
    const png_row rows[] = {
        {ONE_BIT("00007fff", "00000001") PNG_END, RULE_NONE, ""},
        {ONE_BIT("00000001", "00007fff") PNG_END, RULE_NONE, ""},
        {ONE_BIT("^00008000", "00000001") PNG_END, RULE_PNG_SIZE_RANGE, "chunks[0].width"},
        {ONE_BIT("00000001", "^00008000") PNG_END, RULE_PNG_SIZE_RANGE, "chunks[0].height"},
        {ONE_BIT("00000001", "^00000000") PNG_END, RULE_PNG_SIZE_RANGE, "chunks[0].height"},
        {ONE_BIT("00002000", "00002000") "'IDAT' 00*8129 | 'IEND'", RULE_NONE, ""},
        {ONE_BIT("00002000", "00002000") "'IDAT' 00*8128 | <'IEND'", RULE_PNG_DATA_TOO_SHORT,
         "chunks[2]"},
        {ONE_BIT("^00002001", "00002000") PNG_END, RULE_PNG_TOO_MANY_PIXELS, "chunks[0].width"},
        {KIND("10 00 00 00 01") PNG_END, RULE_NONE, ""},
        {KIND("10 04 000000") PNG_END, RULE_NONE, ""},
        {KIND("^03 00 000000") PNG_END, undefined, "chunks[0].bitDepth"},
        {KIND("^04 02 000000") PNG_END, undefined, "chunks[0].bitDepth"},
        {KIND("^10 03 000000") PNG_END, undefined, "chunks[0].bitDepth"},
        {KIND("08 ^05 000000") PNG_END, undefined, "chunks[0].colourType"},
        {KIND("08 ^07 000000") PNG_END, undefined, "chunks[0].colourType"},
        {KIND("08 06 ^01 00 00") PNG_END, undefined, "chunks[0].compressionMethod"},
        {KIND("08 06 00 ^01 00") PNG_END, undefined, "chunks[0].filterMethod"},
        {KIND("08 06 00 00 ^02") PNG_END, undefined, "chunks[0].interlaceMethod"},
    };
    expect_pngs(rows, COUNT_OF(rows));
}

#define GREY KIND("08 00 000000")
#define RGB KIND("08 02 000000")
#define INDEXED KIND("01 03 000000")
#define PALETTE "'PLTE' 00*6 |"

static void png_chunks(void **state) {
    (void)state;
    const rule_id critical = RULE_PNG_CRITICAL_ORDER;
    const rule_id ancillary = RULE_PNG_ANCILLARY_ORDER;
    const rule_id length = RULE_PNG_CHUNK_LENGTH;
    const png_row rows[] = {
        {RGB "'cHRM' 00*32 | 'gAMA' 00*4 | 'PLTE' 00*768 | 'tRNS' 00*6 | 'pHYs' 00*9 | 'IDAT' "
             "|" PNG_PIXELS "'tIME' 00*7 | 'IEND'",
         RULE_NONE, ""},
        {INDEXED PALETTE "'tRNS' 0000 |" PNG_END, RULE_NONE, ""},
        {GREY "'tRNS' 0000 |" PNG_END, RULE_NONE, ""},
        {PNG_DOT "!" PNG_END, RULE_PNG_CRC, "chunks[1].crc"},
        {PNG_DOT "^'iCCP' |" PNG_END, RULE_PNG_CHUNK_UNCHECKED, "chunks[1].type"},
        {"^'CgBI' 00*4 |" PNG_DOT PNG_END, RULE_PNG_CHUNK_UNKNOWN, "chunks[0].type"},
        {PNG_DOT "^'ab{d' |" PNG_END, RULE_PNG_CHUNK_UNKNOWN, "chunks[1].type"},
        {"^'tEXt' |" PNG_DOT PNG_END, critical, "chunks[0].type"},
        {PNG_DOT "^" PNG_DOT PNG_END, critical, "chunks[1].type"},
        {PNG_DOT "^'IEND'", critical, "chunks[1].type"},
        {INDEXED "^" PNG_END, critical, "chunks[1].type"},
        {GREY "^" PALETTE PNG_END, critical, "chunks[1].type"},
        {RGB PALETTE "^" PALETTE PNG_END, critical, "chunks[2].type"},
        {RGB PNG_PIXELS "^" PALETTE "'IEND'", critical, "chunks[2].type"},
        {RGB PNG_PIXELS "'tIME' 00*7 | ^" PNG_END, critical, "chunks[3].type"},
        {PNG_DOT "^'tRNS' 00 |" PNG_END, ancillary, "chunks[1].type"},
        {INDEXED "^'tRNS' 00 |" PALETTE PNG_END, ancillary, "chunks[1].type"},
        {RGB "'tRNS' 00*6 | ^" PALETTE PNG_END, ancillary, "chunks[2].type"},
        {RGB PALETTE "^'sRGB' 00 |" PNG_END, ancillary, "chunks[2].type"},
        {RGB "'sRGB' 00 | ^'sRGB' 00 |" PNG_END, ancillary, "chunks[2].type"},
        {"<'IHDR' 00*12 |" PNG_END, length, "chunks[0].length"},
        {PNG_DOT PNG_PIXELS "<'IEND' 00", length, "chunks[2].length"},
        {RGB "<'PLTE' |" PNG_END, length, "chunks[1].length"},
        {RGB "<'PLTE' 00*4 |" PNG_END, length, "chunks[1].length"},
        {RGB "<'PLTE' 00*771 |" PNG_END, length, "chunks[1].length"},
        {INDEXED "<'PLTE' 00*9 |" PNG_END, length, "chunks[1].length"},
        {INDEXED PALETTE "<'tRNS' 00*3 |" PNG_END, length, "chunks[2].length"},
        {GREY "<'tRNS' 00*6 |" PNG_END, length, "chunks[1].length"},
        {RGB "<'tRNS' 0000 |" PNG_END, length, "chunks[1].length"},
    };
    expect_pngs(rows, COUNT_OF(rows));
}

static void png_ancillary_chunks(void **state) {
    (void)state;
    const rule_id content = RULE_PNG_CHUNK_CONTENT;
    const rule_id misplaced = RULE_PNG_ANCILLARY_ORDER;
    const rule_id length = RULE_PNG_CHUNK_LENGTH;
    const png_row rows[] = {
        {RGB "'sRGB' 03 |" PNG_END, RULE_NONE, ""},
        {RGB "^'sRGB' 04 |" PNG_END, content, "chunks[1].type"},
        {PNG_DOT "'sBIT' 01080808 | 'bKGD' 00*6 |" PNG_END, RULE_NONE, ""},
        {GREY "'sBIT' 08 | 'bKGD' 0000 |" PNG_END, RULE_NONE, ""},
        {INDEXED "'sBIT' 080808 |" PALETTE "'bKGD' 01 | 'hIST' 00*4 |" PNG_END, RULE_NONE, ""},
        {RGB "'PLTE' 00*768 | 'hIST' 00*512 |" PNG_END, RULE_NONE, ""},
        {GREY "^'sBIT' 09 |" PNG_END, content, "chunks[1].type"},
        {RGB "^'sBIT' 080800 |" PNG_END, content, "chunks[1].type"},
        {RGB "^'sBIT' 08*4 |" PNG_END, content, "chunks[1].type"},
        {RGB "<'sBIT' 08*5 |" PNG_END, length, "chunks[1].length"},
        {RGB PALETTE "^'sBIT' 080808 |" PNG_END, misplaced, "chunks[2].type"},
        {RGB "^'bKGD' 0000 |" PNG_END, content, "chunks[1].type"},
        {INDEXED PALETTE "^'bKGD' 02 |" PNG_END, content, "chunks[2].type"},
        {RGB "<'bKGD' 00*7 |" PNG_END, length, "chunks[1].length"},
        {INDEXED "^'bKGD' 00 |" PALETTE PNG_END, misplaced, "chunks[1].type"},
        {RGB "'bKGD' 00*6 | ^" PALETTE PNG_END, misplaced, "chunks[2].type"},
        {RGB PALETTE "^'hIST' 00*6 |" PNG_END, content, "chunks[2].type"},
        {RGB PALETTE "<'hIST' 00*513 |" PNG_END, length, "chunks[2].length"},
        {RGB "^'hIST' 0000 |" PNG_END, misplaced, "chunks[1].type"},
    };
    expect_pngs(rows, COUNT_OF(rows));
}

/* Each of these chunks also gets the advice that it is not read. */
static void png_unread_chunks(void **state) {
    (void)state;
    const rule_id unread = RULE_PNG_CHUNK_UNCHECKED;
    const rule_id packed = RULE_PNG_PACKED_TOO_LONG;
    const png_row rows[] = {
        {"^'abZd'", unread, "chunks[1].type"},
        {"^'abad'", RULE_PNG_CHUNK_RESERVED, "chunks[1].type"},
        {"^'zTXt' 00*65536", unread, "chunks[1].type"},
        {"<'zTXt' 00*65537", packed, "chunks[1].length"},
        {"'iCCP' 00*65536 | <'zTXt' 00 | 'zTXt' 00", packed, "chunks[2].length"},
        {"^'iTXt' 6b 00 00 01*65534", unread, "chunks[1].type"},
        {"<'iTXt' 6b 00 01 00*65534", packed, "chunks[1].length"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char chunks[200];
        char field[80];
        snprintf(chunks, sizeof chunks, PNG_DOT "%s |" PNG_END, rows[i].chunks);
        snprintf(field, sizeof field, IN_SBIX ".data.%s", rows[i].field);
        bytes images[GLYPHS] = {png_after(PNG_TYPE, false, png_build(chunks))};
        expect_table("sbix", sbix_build(images, GLYPHS),
                     (table_row){rows[i].chunks, rows[i].rule, field,
                                 .also = rows[i].rule == unread ? RULE_NONE : unread});
    }
}

static void png_framing(void **state) {
    (void)state;
    enum { SIGNATURE_AT = 8, PIXELS_AT = 41, END_AT = 64, END = 76 };
    bytes image = dot_after(PNG_TYPE, false);
    image.data[SIGNATURE_AT + 7] = 0;
    expect_in_sbix("signature", marked(image, SIGNATURE_AT), RULE_PNG_SIGNATURE, IN_SBIX ".data");
    expect_in_sbix("no data", tokens_hex("0000 0000 'png' ^20"), RULE_PNG_SIGNATURE,
                   IN_SBIX ".data");
    image = dot_after(PNG_TYPE, false);
    bytes_set_be(&image, PIXELS_AT, UINT32_MAX, 4);
    expect_in_sbix("length", marked(image, PIXELS_AT), RULE_PNG_TRUNCATED,
                   IN_SBIX ".data.chunks[1].length");
    for (size_t len = END_AT; len < END; len++) {
        image = dot_after(PNG_TYPE, false);
        image.len = len;
        expect_in_sbix("cut", marked(image, END_AT - (len == END_AT)), RULE_PNG_TRUNCATED,
                       IN_SBIX ".data.chunks[2].length");
    }
    image = dot_after(PNG_TYPE, false);
    bytes_fill(&image, 0, 4);
    expect_in_sbix("after IEND", marked(image, END), RULE_BITMAPS_BYTES_UNUSED, IN_SBIX ".data");
}

/* A strike without images. Its offsets start at 16. */
#define SBIX "0001 0001 00000001 0000000c 000c 0048 00000028*9; "

static void sbix_structure(void **state) {
    (void)state;
    static const table_row rows[] = {
        {SBIX, .rule = RULE_NONE},
        {"0001 0001 00000002 00000010*2 000c 0048 00000028*9", .rule = RULE_NONE},
        {SBIX "0=^0002", RULE_TABLE_VERSION, .field = "version"},
        {SBIX "2=^0000", RULE_SBIX_FLAG_CLEAR, .field = "flags"},
        {SBIX "2=^0003", RULE_SBIX_DRAWS_OUTLINES, .field = "flags"},
        {SBIX "2=^0005", RULE_TABLE_RESERVED_BITS, .field = "flags"},
        {SBIX "4=^40000001", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numStrikes"},
        {SBIX "8=^00000000", RULE_TABLE_OFFSET_NULL, .field = "strikeOffsets[0]"},
        {SBIX "8=^0000000c; len=51", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "strikeOffsets[0]"},
        {SBIX "12=^0000", RULE_BITMAPS_PPEM_ZERO, .field = "strike[0].ppem"},
        {SBIX "48=^00000027", RULE_BITMAPS_OFFSETS_DESCEND,
         .field = "strike[0].glyphDataOffsets[8]"},
        {SBIX "48=^00000030 00*7", RULE_BITMAPS_IMAGE_OUT_OF_BOUNDS,
         .field = "strike[0].glyphDataOffsets[8]"},
        {SBIX "16=fffffff4*7 ^fffffff4 ffffffff", RULE_BITMAPS_IMAGE_OUT_OF_BOUNDS,
         .field = "strike[0].glyphDataOffsets[7]"},
    };
    expect_rows("sbix", rows, COUNT_OF(rows));
}

/* The edits are the glyphs' data from 0 on, with | between them. P stands for a PNG image. */
static bytes sbix_of(const char *list) {
    bytes images[GLYPHS] = {0};
    char *copy = strdup(list);
    char *rest = copy;
    for (bytes *image = images; rest; image++) {
        const char *text = strsep(&rest, "|");
        *image = strcmp(text, "P") == 0 ? dot_after(PNG_TYPE, false) : tokens_hex(text);
    }
    free(copy);
    return sbix_build(images, GLYPHS);
}

#define DUPE "00*4 'dupe' "

static void sbix_glyphs(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"^00*7", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = IN_SBIX},
        {"^" DUPE "00", RULE_BITMAPS_IMAGE_TOO_SHORT, .field = IN_SBIX},
        {"00*4 ^'pdf' 20", RULE_SBIX_TYPE_UNKNOWN, .field = IN_SBIX ".graphicType"},
        {"00*4 ^'jpg' 20", RULE_SBIX_IMAGE_UNCHECKED, .field = IN_SBIX ".graphicType"},
        {"00*4 ^'tiff'", RULE_SBIX_IMAGE_UNCHECKED, .field = IN_SBIX ".graphicType"},
        {"00*4 ^'flip' 0001|P", RULE_SBIX_FLIP, .field = IN_SBIX ".graphicType"},
        {DUPE "0007|||||||P", .rule = RULE_NONE},
        {DUPE "0001 ^00*4|P", RULE_BITMAPS_BYTES_UNUSED, .field = IN_SBIX},
        {DUPE "^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = IN_SBIX ".data"},
        {DUPE "0001|" DUPE "^ffff", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "strike[0].glyphData[1].data"},
        {DUPE "^0001", RULE_SBIX_DUPE_EMPTY, .field = IN_SBIX ".data"},
        {DUPE "^0000", RULE_SBIX_DUPE_CYCLE, .field = IN_SBIX ".data"},
        {"00*4 'flip' ^0000", RULE_SBIX_DUPE_CYCLE, IN_SBIX ".data", .also = RULE_SBIX_FLIP},
        {DUPE "^0001|" DUPE "0001", RULE_SBIX_DUPE_CHAIN, IN_SBIX ".data",
         .also = RULE_SBIX_DUPE_CYCLE},
        {DUPE "0001|" DUPE "0002|" DUPE "0003|" DUPE "0004|P", .rule = RULE_NONE},
        {DUPE "^0001|" DUPE "0002|" DUPE "0003|" DUPE "0004|" DUPE "0005|P", RULE_SBIX_DUPE_CHAIN,
         .field = IN_SBIX ".data"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        expect_table("sbix", sbix_of(rows[i].edits), rows[i]);
    }
}

static void other_images_leave_every_font_unchecked(void **state) {
    (void)state;
    table_set sets[] = {whole_font(false), whole_font(false)};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        tables_put(&sets[i], "sbix", sbix_of("P|00*4 'jpg' 20 ffd8"));
    }
    bytes font = collection_build(sets, COUNT_OF(sets), 1);
    check_result result = check_font(font, NULL);
    assert_int_equal(result.reason_count, 1);
    assert_non_null(strstr(result.reasons[0], "JPEG"));
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        assert_int_equal(result_font_verdict(&result, &result.fonts[i]), VERDICT_UNCHECKED);
        tables_release(&sets[i]);
    }
    result_free(&result);
    bytes_free(&font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cbdt_formats),
        cmocka_unit_test(png_in_cbdt),
        cmocka_unit_test(png_under_index_format_4),
        cmocka_unit_test(png_ancillary_chunks),
        cmocka_unit_test(png_unread_chunks),
        cmocka_unit_test(png_headers),
        cmocka_unit_test(png_chunks),
        cmocka_unit_test(png_framing),
        cmocka_unit_test(sbix_structure),
        cmocka_unit_test(sbix_glyphs),
        cmocka_unit_test(other_images_leave_every_font_unchecked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
