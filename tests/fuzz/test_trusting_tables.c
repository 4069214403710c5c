/* The limits of the trusting reader in the tables around the outlines. Each font has two glyphs. */
#include "tests/fuzz/limits.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"

#include <stdio.h>

/* A table is `head`, then `zeros` bytes of zero, then `tail`. */
typedef struct {
    const char *head;
    size_t zeros;
    const char *tail;
} content;

typedef struct {
    const char *label, *tag;
    content at, past; /* without `past`, the gate and the reader both bear an odd table */
} row;

#define HEX(text)                                                                                  \
    { text, 0, "" }
#define ZEROS(text, count)                                                                         \
    { text, count, "" }
#define CMAP "0000 0001 0003 0001 0000000c "
#define FORMAT_4(length, segments) CMAP "0004" length "0000" segments "0000 0000 0000 "
#define A_TO(end, delta)                                                                           \
    HEX(FORMAT_4("0020", "0004") end "ffff 0000 0041 ffff" delta "0001 0000 0000")
#define INDIRECT(offset, glyph)                                                                    \
    HEX(FORMAT_4("0022", "0004") "0041 ffff 0000 0041 ffff 0000 0001" offset "0000" glyph)
#define SENTINEL(end, delta, offset) HEX(FORMAT_4("0018", "0002") end "0000" end delta offset)
#define FORMAT_2(tail)                                                                             \
    { CMAP "0002 0210 0000", 512, tail }
#define FORMAT_8(group)                                                                            \
    { CMAP "0008 0000 0000201c 00000000", 8192, "00000001" group }
#define FORMAT_10(start, glyph) HEX(CMAP "000a 0000 00000016 00000000" start "00000001" glyph)
#define GROUP(format, count, group) HEX(CMAP format "0000 0000001c 00000000" count group)
#define FORMAT_14(offsets, list) HEX(CMAP "000e 0000001e 00000001 00fe00" offsets list)
#define HEAD(units)                                                                                \
    { "00010000 00010000 00000000 5f0f3cf5 0003" units, 28, "0002 0000 0000" }
#define HEADER(count)                                                                              \
    { "00010000", 30, count }
#define POST(version, tail)                                                                        \
    { version, 28, tail }
#define NAME(version, string) version "0001 0012 0003 0001 0409 0001" string
#define META(data) HEX("00000001 00000000 00000000 00000001 41414141" data "00")

static const row rows[] = {
    {"records", "cmap", HEX("0000 0000"), HEX("0000 0001")},
    {"subtable", "cmap", HEX(CMAP "0063"), HEX(CMAP "00")},
    {"length", "cmap", HEX(CMAP "0006 000a 0000 0000 0000"), HEX(CMAP "0006 000b 0000 0000 0000")},
    {"format 0", "cmap", {CMAP "0000 0106 0000", 255, "01"}, {CMAP "0000 0106 0000", 255, "02"}},
    {"format 2 glyph", "cmap", FORMAT_2("0041 0001 ffff 0002 0002"),
     FORMAT_2("0041 0001 0000 0002 0002")},
    {"format 2 code", "cmap", FORMAT_2("00ff 0001 0000 0002 0001"),
     FORMAT_2("0100 0001 0000 0002 0001")},
    {"format 2 offset", "cmap", FORMAT_2("0041 0001 0000 0002 0001"),
     FORMAT_2("0041 0001 0000 0004 0001")},
    {"format 4 delta", "cmap", A_TO("0041", "ffc0"), A_TO("0042", "ffc0")},
    {"format 4 range", "cmap", A_TO("0041", "ffc0"), A_TO("0040", "ffc0")},
    {"format 4 glyph", "cmap", INDIRECT("0004", "0001"), INDIRECT("0004", "0002")},
    {"format 4 offset", "cmap", INDIRECT("0004", "0001"), INDIRECT("0006", "0001")},
    {"sentinel", "cmap", SENTINEL("ffff", "0001", "0000"), SENTINEL("fffe", "0002", "0000")},
    {"sentinel offset", "cmap", SENTINEL("ffff", "0001", "ffff"), SENTINEL("ffff", "0001", "fffe")},
    {"sentinel glyph", "cmap", SENTINEL("ffff", "0000", "0000"), {0}},
    {"format 6 glyph", "cmap", HEX(CMAP "0006 000c 0000 0041 0001 0001"),
     HEX(CMAP "0006 000c 0000 0041 0001 0002")},
    {"format 6 code", "cmap", HEX(CMAP "0006 000e 0000 fffe 0002 0001 0001"),
     HEX(CMAP "0006 000e 0000 ffff 0002 0001 0001")},
    {"format 8", "cmap", FORMAT_8("00000041 00000042 00000000"),
     FORMAT_8("00000041 00000042 00000001")},
    {"format 10 glyph", "cmap", FORMAT_10("00000041", "0001"), FORMAT_10("00000041", "0002")},
    {"format 10 code", "cmap", FORMAT_10("0010ffff", "0001"), FORMAT_10("00110000", "0001")},
    {"format 12 glyph", "cmap", GROUP("000c", "00000001", "00000041 00000042 00000000"),
     GROUP("000c", "00000001", "00000041 00000043 00000000")},
    {"format 12 count", "cmap", GROUP("000c", "00000001", "00000041 00000041 00000001"),
     GROUP("000c", "00000002", "00000041 00000041 00000001")},
    {"format 13 glyph", "cmap", GROUP("000d", "00000001", "00000041 00000099 00000001"),
     GROUP("000d", "00000001", "00000041 00000099 00000002")},
    {"format 13 code", "cmap", GROUP("000d", "00000001", "00000041 0010ffff 00000001"),
     GROUP("000d", "00000001", "00000041 00110000 00000001")},
    {"format 14 glyph", "cmap", FORMAT_14("00000000 00000015", "00000001 000041 0001"),
     FORMAT_14("00000000 00000015", "00000001 000041 0002")},
    {"format 14 ranges", "cmap", FORMAT_14("00000015 00000000", "00000001 000041 00 00"),
     FORMAT_14("00000015 00000000", "00000002 000041 00 00")},

    {"scale", "head", HEAD("0010"), HEAD("0000")},
    {"size", "head", HEAD("03e8"), ZEROS("00010000 00010000 00000000 5f0f3cf5 0003 03e8", 33)},
    {"size", "maxp", ZEROS("00010000 0002", 26), ZEROS("00010000 0002", 25)},
    {"no metrics", "hhea", HEADER("0001"), HEADER("0000")},
    {"size", "hmtx", ZEROS("", 6), ZEROS("", 5)},
    {"no metrics", "vhea", HEADER("0001"), HEADER("0000")},
    {"many metrics", "vhea", HEADER("0002"), HEADER("0003")},
    {"size", "vmtx", ZEROS("", 6), ZEROS("", 5)},
    {"glyph", "VORG", HEX("0001 0000 0000 0001 0001 0000"), HEX("0001 0000 0000 0001 0002 0000")},
    {"count", "VORG", HEX("0001 0000 0000 0000"), HEX("0001 0000 0000 0001")},

    {"string", "name", HEX(NAME("0000", "0002 0000 0041")), HEX(NAME("0000", "0002 0001 0041"))},
    {"language tag", "name", HEX(NAME("0001", "0000 0000 0001 0002 0006 0061")),
     HEX(NAME("0001", "0000 0000 0001 0002 0007 0061"))},
    {"version 0", "OS/2", ZEROS("0000", 66), ZEROS("0000", 65)},
    {"version 1", "OS/2", ZEROS("0001", 84), ZEROS("0001", 83)},
    {"version 2", "OS/2", ZEROS("0002", 94), ZEROS("0002", 93)},
    {"version 5", "OS/2", ZEROS("0005", 98), ZEROS("0005", 97)},
    {"empty", "OS/2", ZEROS("0000", 66), HEX("")},
    {"header", "post", ZEROS("00010000", 28), ZEROS("00010000", 27)},
    {"index", "post", POST("00020000", "0001 0102 0141"), POST("00020000", "0001 0103 0141")},
    {"string", "post", POST("00020000", "0001 0102 0141"), POST("00020000", "0001 0102 0241")},
    {"offset", "post", POST("00025000", "0002 00 ff"), POST("00025000", "0002 00 fe")},
    {"codes", "post", POST("00040000", "0000 0041"), POST("00040000", "0000 00")},
    {"ranges", "gasp", HEX("0001 0001 ffff 0001"), HEX("0001 0002 ffff 0001")},
    {"empty", "gasp", HEX(""), {0}},
    {"data", "meta", META("0000001c 00000001"), META("0000001c 00000002")},
    {"damaged", "DSIG", HEX("00000001 0009 0000"), {0}},
};

static void put_content(table_set *set, const char *tag, content wanted) {
    bytes *table = &tables_put_hex(set, tag, wanted.head)->data;
    bytes_fill(table, 0, wanted.zeros);
    bytes_put_hex(table, wanted.tail);
}

static table_set font_with(bool truetype, const char *tag, content wanted) {
    table_set set = truetype ? tables_truetype() : tables_around(CFF(.glyph = "endchar"), 2);
    put_content(&set, "vhea", (content)HEADER("0001"));
    put_content(&set, "vmtx", (content)ZEROS("", strcmp(tag, "vhea") == 0 ? 12 : 6));
    put_content(&set, tag, wanted);
    return set;
}

static void expect_row(const row *r, int container, bool truetype) {
    char label[64];
    snprintf(label, sizeof label, "%s, %s", r->tag, r->label);
    expect_sound(label, in_container(container, font_with(truetype, r->tag, r->at)), true);
    if (r->past.head) {
        expect_sound(label, in_container(container, font_with(truetype, r->tag, r->past)), false);
    }
}

static void each_limit_with_both_kinds_of_outline(void **state) {
    (void)state;
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        expect_row(r, SFNT, false);
        expect_row(r, SFNT, true);
    }
}

static void each_table_in_every_container(void **state) {
    (void)state;
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        const bool first_of_table = r == rows || strcmp(r->tag, r[-1].tag) != 0;
        for (int container = SFNT + 1; first_of_table && container < CONTAINERS; container++) {
            expect_row(r, container, false);
        }
    }
}

static void what_only_truetype_has(void **state) {
    (void)state;
    static const row truetype_rows[] = {
        {"loca",
         "head",
         HEAD("03e8"),
         {"00010000 00010000 00000000 5f0f3cf5 0003 03e8", 28, "0002 0002 0000"}},
        {"maxima", "maxp", ZEROS("00010000 0002", 26), ZEROS("00005000 0002", 26)},
    };
    for (size_t i = 0; i < COUNT_OF(truetype_rows); i++) {
        expect_row(&truetype_rows[i], SFNT, true);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_with_both_kinds_of_outline),
        cmocka_unit_test(each_table_in_every_container),
        cmocka_unit_test(what_only_truetype_has),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
