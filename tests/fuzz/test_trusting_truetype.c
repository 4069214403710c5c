/* The limits of the trusting reader in TrueType's outlines, programs and device metrics. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"
#include "tests/support/transformed.h"

typedef struct {
    const char *label, *at, *past;
} row;

#define BOX " 0000 0000 0009 0009 "
#define TRIANGLE "0001" BOX "0002 0000 31 33 27 09 09 09"
#define COMPOSITE "ffff" BOX
#define FIRST COMPOSITE "0022 0000 0000 "

/* A triangle, the glyph in question, and `links` composites that each use the glyph before. */
static bytes with_glyph(const char *hex, uint32_t links) {
    table_set set = tables_truetype();
    bytes glyf = tokens_hex(TRIANGLE);
    bytes loca = tokens_hex("00000000 00000014");
    bytes_absorb(&glyf, tokens_hex(hex));
    bytes_put_be(&loca, (uint32_t)glyf.len, 4);
    for (uint32_t i = 0; i < links; i++) {
        bytes_put_hex(&glyf, COMPOSITE "0002");
        bytes_put_be(&glyf, (i + 1) << 16, 4);
        bytes_put_be(&loca, (uint32_t)glyf.len, 4);
    }
    bytes_set_be(&tables_find(&set, "head")->data, 50, 1, 2);
    bytes_set_be(&tables_find(&set, "maxp")->data, 4, 2 + links, 2);
    bytes_fill(&tables_find(&set, "hmtx")->data, 0, 2 * (size_t)links);
    tables_put(&set, "glyf", glyf);
    tables_put(&set, "loca", loca);
    return in_container(SFNT, set);
}

static void glyphs(void **state) {
    (void)state;
    static const row rows[] = {
        {"header", "0000 00*8", "0000 00*7"},
        {"contour count", COMPOSITE "0002 0000 0000", "fffe" BOX "0002 0000 0000"},
        {"contour order", "0002" BOX "0000 0001 0000 31 31", "0002" BOX "0001 0001 0000 31 31"},
        {"points", "0001" BOX "7ffa 0000 (39 ff)*127 39 fa",
         "0001" BOX "7ffb 0000 (39 ff)*127 39 fb"},
        {"repeat", "0001" BOX "0002 0000 39 02", "0001" BOX "0002 0000 39 03"},
        {"coordinates", "0001" BOX "0000 0000 01 00*4", "0001" BOX "0000 0000 01 00*3"},
        {"program", "0000" BOX "0001 18", "0000" BOX "0002 18"},
        {"definition", "0000" BOX "0003 b0 00 21", "0000" BOX "0004 b0 00 2c 2d"},
        {"component", COMPOSITE "0002 0000 0000", COMPOSITE "0002 0002 0000"},
        {"cycle", COMPOSITE "0002 0000 0000", COMPOSITE "0002 0001 0000"},
        {"transform", COMPOSITE "0082 0000 0000 00*8", COMPOSITE "0082 0000 0000 00*7"},
        {"two scales", COMPOSITE "000a 0000 0000 00*8", COMPOSITE "004a 0000 0000 00*8"},
        {"first matched", FIRST "0000 0000 0000", COMPOSITE "0000 0000 0000"},
        {"parent's point", FIRST "0000 0000 0600", FIRST "0000 0000 0700"},
        {"child's point", FIRST "0000 0000 0006", FIRST "0000 0000 0007"},
        {"all points", FIRST "(0022 0000 0000)*10919 0002 0000 0000",
         FIRST "(0022 0000 0000)*10920 0002 0000 0000"},
        {"composite's program", COMPOSITE "0102 0000 0000 0001 18",
         COMPOSITE "0102 0000 0000 0001 58"},
    };
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        limit(r->label, with_glyph(r->at, 0), with_glyph(r->past, 0));
    }
    limit("depth", with_glyph(TRIANGLE, 32), with_glyph(TRIANGLE, 33));
}

static bytes with_table(const char *tag, const char *hex) {
    table_set set = tables_truetype();
    tables_put(&set, tag, tokens_hex(hex));
    return in_container(SFNT, set);
}

#define FDEF "b0 00 2c "

static void programs(void **state) {
    (void)state;
    static const row rows[] = {
        {"push", "b9 0000 0000", "b9 0000 00"},
        {"counted push", "40 01 00", "40 02 00"},
        {"IF", "4b 58 4b 58 59 59", "4b 58 4b 58 59"},
        {"ELSE", "4b 58 1b 59", "4b 58 59 1b"},
        {"EIF in a definition", FDEF "59 2d", "4b 58" FDEF "59 2d 59"},
        {"ENDF", FDEF "2d", FDEF "18"},
        {"ENDF alone", FDEF "2d", FDEF "2d 2d"},
        {"nesting", FDEF "2d" FDEF "2d", FDEF FDEF "2d 2d"},
        {"length", FDEF "18*65535 2d", FDEF "18*65536 2d"},
        {"opcode", "92 b0 92 89 2d", "93 b0 92 89 2d"},
        {"Apple's opcode", "91", "b0 8f 89 2d 8f"},
        {"IDEF", "b8 00ff 89 2d", "b8 0100 89 2d"},
        {"jump to the end", "b0 01 1c", "b0 02 1c"},
        {"jump to the start", "b8 fffc 4b 78", "b8 fffb 4b 78"},
        {"jump to itself", "b1 00 01 79", "b1 00 00 79"},
        {"jump into data", "4b b0 01 23 78 b0 00", "4b b0 02 23 78 b0 00"},
        {"jump out of a definition", FDEF "b0 01 1c 2d", FDEF "b0 02 1c 2d"},
        {"jump into a definition", "b0 03 1c" FDEF "2d", "b0 04 1c" FDEF "2d"},
    };
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        limit(r->label, with_table("fpgm", r->at), with_table("fpgm", r->past));
        limit(r->label, with_table("prep", r->at), with_table("prep", r->past));
    }
}

#define VDMX "0001 0001 0001 01 01 01 01 000c "

static void other_tables(void **state) {
    (void)state;
    static const row rows[] = {
        {"loca", "0000 0000 0000", "0000 0000 00"},
        {"loca", "0000 0000 0000", "0000 0000 0001"},
        {"loca", "0000 0000 0000", "0000 0001 0000"},
        {"maxp", "00010000 0002 00*4 7ffb 00*20", "00010000 0002 00*4 7ffc 00*20"},
        {"hdmx", "0000 0001 00000004 00*4", "0000 0001 00000003 00*4"},
        {"hdmx", "0000 0001 00000004 00*4", "0000 0002 00000004 00*7"},
        {"LTSH", "0000 0002 01 01", "0000 0001 01 01"},
        {"VDMX", VDMX "0001 08 08 00*6", VDMX "0001 08 08 00*5"},
    };
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        limit(r->label, with_table(r->label, r->at), with_table(r->label, r->past));
    }
}

static bytes transformed(int container, const char *program, const char *hmtx) {
    table_set set = tables_truetype();
    tables_transform_glyf(&set, (glyf_streams){.contours = "0000 0001",
                                               .points = "01",
                                               .flags = "00",
                                               .glyphs = "00 01",
                                               .instructions = program});
    tables_transform_hmtx(&set, hmtx);
    return in_container(container, set);
}

static void tables_that_woff2_transforms(void **state) {
    (void)state;
    for (int kind = WOFF2; kind <= WOFF2_COLLECTION; kind++) {
        limit("glyf", transformed(kind, "18", "03 01f4"), transformed(kind, "58", "03 01f4"));
        limit("hmtx", transformed(kind, "18", "01 01f4 0000"), transformed(kind, "18", "01 01f4"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(glyphs), cmocka_unit_test(programs),
                                       cmocka_unit_test(other_tables),
                                       cmocka_unit_test(tables_that_woff2_transforms)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
