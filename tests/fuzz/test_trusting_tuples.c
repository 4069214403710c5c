/* The limits of the trusting reader in gvar and cvar. The font has one axis and three control
 * values. Its glyph 0 is a triangle, and glyph 1 has one component. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"

typedef struct {
    const char *label, *tag, *at, *past;
} row;

/* The last offsets are those of two glyphs' data, which follows one shared tuple. */
#define GVAR(glyphs, offsets)                                                                      \
    "0001 0000 0001 0001 00000020 " glyphs " 0001 00000022 00000000 " offsets " 4000 "
#define TRIANGLE(end) GVAR("0002", "000000" end " 000000" end)
#define COMPOSITE(end) GVAR("0002", "00000000 000000" end)
#define TUPLE(size) "0001 0008 " size " 2000 "
#define ALL_POINTS TUPLE("0003") "00 86 86"
#define CVAR(size) "0001 0000 0001 000e " size " a000 4000 "

static const row rows[] = {
    {"glyph count", "gvar", TRIANGLE("00"), GVAR("0001", "00000000 00000000")},
    {"table end", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0c") ALL_POINTS},
    {"order", "gvar", TRIANGLE("0b") ALL_POINTS, GVAR("0002", "0000000b 0000000a") ALL_POINTS},
    {"size", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") TUPLE("0004") "00 86 86"},
    {"headers", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") "0002 0008 0003 2000 00 86 86"},
    {"peak", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") "0001 0008 0003 2001 00 86 86"},
    {"shared points", "gvar", TRIANGLE("0b") "8001 0008 0002 0000 00 86 86",
     TRIANGLE("0a") "0001 0008 0002 0000 86 86"},
    {"point", "gvar", TRIANGLE("0d") TUPLE("0005") "01 00 06 80 80",
     TRIANGLE("0d") TUPLE("0005") "01 00 07 80 80"},
    {"component", "gvar", COMPOSITE("0d") TUPLE("0005") "01 00 04 80 80",
     COMPOSITE("0d") TUPLE("0005") "01 00 05 80 80"},
    {"point run", "gvar", TRIANGLE("0e") TUPLE("0006") "02 01 00 01 81 81",
     TRIANGLE("0e") TUPLE("0006") "01 01 00 01 80 80"},
    {"wide count", "gvar", TRIANGLE("0e") TUPLE("0006") "8001 00 00 80 80",
     TRIANGLE("0c") TUPLE("0004") "8000 86 86"},
    {"delta run", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") TUPLE("0003") "00 86 87"},
    {"deltas", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") TUPLE("0003") "00 86 85"},
    {"kind of run", "gvar", TRIANGLE("0b") ALL_POINTS, TRIANGLE("0b") TUPLE("0003") "00 86 c6"},
    {"control value", "cvar", CVAR("0004") "01 00 02 80", CVAR("0004") "01 00 03 80"},
    {"words", "cvar", CVAR("0008") "00 42 0001*3", CVAR("0007") "00 42 0001*3"},
    {"no peak", "cvar", CVAR("0002") "00 82", "0001 0000 0001 000c 0002 2000 00 82"},
};

static bytes font_with(const char *tag, const char *hex) {
    static const char *const tables[][2] = {
        {"maxp", "00010000 0002 0003 0001 0003 0001 0002 0000*6 0001 0001"},
        {"loca", "0000 000a 0012"},
        {"glyf", "0001 0000 0000 0009 0009 0002 0000 31 33 27 09 09 09 "
                 "ffff 0000 0000 0009 0009 0002 0000 0000"},
        {"fvar", "0001 0000 0010 0002 0001 0014 0000 0008 'wght' 00*16"},
        {"cvt ", "0000*3"}};
    table_set set = tables_truetype();
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        tables_put(&set, tables[i][0], tokens_hex(tables[i][1]));
    }
    tables_put(&set, tag, tokens_hex(hex));
    return in_container(SFNT, set);
}

static void each_limit(void **state) {
    (void)state;
    for (const row *r = rows; r < rows + COUNT_OF(rows); r++) {
        limit(r->label, font_with(r->tag, r->at), font_with(r->tag, r->past));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
