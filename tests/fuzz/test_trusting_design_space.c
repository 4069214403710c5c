/* The limits of the trusting reader in the tables of a design space. The font has one axis and two
 * glyphs. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"

#define FVAR(instances) "0001 0000 0010 0002 0001 0014 " instances " 'AAAA' 00*14 0100 "
#define STORE(regions, data) "0001 0000000c 0001 0000001c " regions " 0000 4000 4000 00*6 " data " "
#define ROWS(count) STORE("0001 0001", count " 0000 0001 0000 0101")
#define HVAR(store) "0001 0000 00000014 00*12 " store
#define MAPPED(map) "0001 0000 00000014 0000003a 00*8 " ROWS("0002") map
#define VVAR(map) "0001 0000 00000018 00*12 0000003e " ROWS("0002") map
#define MVAR(index) "0001 0000 0000 0008 0001 0014 'xhgt' " index " " ROWS("0002")
#define AVAR_2(map) "0002 0000 0000 0000 00000036 00000010 " ROWS("0002") map
#define STAT(value) "0001 0002 0008 0001 00000014 0001 0000001c 0002 'AAAA' 0100 0000 0002 " value

static const struct {
    const char *label, *tag, *at, *past;
} rows[] = {
    {"instances", "fvar", FVAR("0001 0008") "00*8", FVAR("0001 0008") "00*7"},
    {"instance size", "fvar", FVAR("0001 0008") "00*8", FVAR("0001 0007") "00*8"},
    {"maps", "avar", "0001 0000*2 0001 0000", "0001 0000*2 0002 0000 0000"},
    {"pairs", "avar", "0001 0000*2 0001 0001 00*4", "0001 0000*2 0001 0001 00*3"},
    {"moved axis", "avar", AVAR_2("01 01 00000001 01"), AVAR_2("01 01 00000001 02")},
    {"axis", "STAT", STAT("0001 0000 00*8"), STAT("0001 0001 00*8")},
    {"range", "STAT", STAT("0002 00*18"), STAT("0002 00*17")},
    {"combined axis", "STAT", STAT("0004 0001 00*4 0000 00*4"), STAT("0004 0001 00*4 0001 00*4")},
    {"glyphs", "HVAR", HVAR(ROWS("0002")), HVAR(ROWS("0001"))},
    {"rows", "HVAR", HVAR(ROWS("0002")), HVAR(STORE("0001 0001", "0002 0000 0001 0000 01"))},
    {"words", "HVAR", HVAR(STORE("0001 0001", "0002 0001 0001 00*8")),
     HVAR(STORE("0001 0001", "0002 0002 0001 00*8"))},
    {"region", "HVAR", HVAR(ROWS("0002")), HVAR(STORE("0001 0001", "0002 0000 0001 0001 0101"))},
    {"axes", "HVAR", HVAR(ROWS("0002")), HVAR(STORE("0002 0001", "0002 0000 0001 0000 0101"))},
    {"inner", "HVAR", MAPPED("00 01 0001 01"), MAPPED("00 01 0001 02")},
    {"outer", "HVAR", MAPPED("00 00 0001 01"), MAPPED("00 00 0001 02")},
    {"no variation", "HVAR", MAPPED("00 3f 0001 ffffffff"), MAPPED("00 3f 0001 fffffffe")},
    {"empty map", "HVAR", MAPPED("00 00 0001 00"), MAPPED("00 00 0000")},
    {"map format", "HVAR", MAPPED("00 00 0001 00"), MAPPED("01 00 00000001 00")},
    {"origin", "VVAR", VVAR("00 01 0001 01"), VVAR("00 01 0001 02")},
    {"metric", "MVAR", MVAR("0000 0001"), MVAR("0000 0002")},
};

static bytes font_with(const char *tag, const char *hex) {
    table_set set = tables_truetype();
    tables_put(&set, "fvar", tokens_hex(FVAR("0000 0008")));
    tables_put(&set, tag, tokens_hex(hex));
    return in_container(SFNT, set);
}

static void each_limit(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        limit(rows[i].label, font_with(rows[i].tag, rows[i].at),
              font_with(rows[i].tag, rows[i].past));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
