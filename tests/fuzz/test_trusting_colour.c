/* The limits of the trusting reader in CPAL and COLR. Each font has two glyphs. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/tokens.h"

#define CPAL(palettes, first) "0000 0002 " palettes " 0003 0000000e " first " 00*12"
#define LABELS(offset) "0001 0002 0001 0002 0000001a 0000 00*8 " offset " ff*8"
#define LAYER(count, layer) "0000 0001 0000000e 00000014 0001 0001 0000 " count " " layer

/* A store of six delta sets, a list of one layer, and glyph 1, whose paint follows. */
#define ROOT                                                                                       \
    "0001 00*12 0000004b 00000038 00*8 00000022 0001 0000000c 0001 00000010 00*4 0006 00*4 "       \
    "00000001 00000008 " SHAPE "00000001 0001 0000000a "
#define SOLID "02 0000 4000 "
#define SHAPE "0a 000006 0001 " SOLID
#define MOVE "0e 000008 00*4 "
#define DOUBLINGS "(20 000008 03 000008)*15 " SOLID

static const struct {
    const char *label, *tag, *at, *past;
} rows[] = {
    {"palettes", "CPAL", CPAL("0001", "0000"), CPAL("0000", "0000")},
    {"palette", "CPAL", CPAL("0001", "0001"), CPAL("0001", "0002")},
    {"labels", "CPAL", LABELS("0000001e"), LABELS("0000001f")},
    {"layers", "COLR", LAYER("0001", "0001 0001"), LAYER("0002", "0001 0001")},
    {"glyph", "COLR", LAYER("0001", "0001 ffff"), LAYER("0001", "0002 ffff")},
    {"colour", "COLR", ROOT "02 0001 4000", ROOT "02 0002 4000"},
    {"stop", "COLR", ROOT "08 00000c 00*8 00 0001 0000 0001 4000",
     ROOT "08 00000c 00*8 00 0001 0000 0002 4000"},
    {"slice", "COLR", ROOT "01 01 00000000", ROOT "01 02 00000000"},
    {"missing glyph", "COLR", ROOT SHAPE, ROOT "0b 0000"},
    {"cycle", "COLR", ROOT SHAPE, ROOT "0b 0001"},
    {"depth", "COLR", ROOT "(" MOVE ")*63 " SOLID, ROOT "(" MOVE ")*64 " SOLID},
    {"cost", "COLR", ROOT MOVE DOUBLINGS, ROOT MOVE MOVE DOUBLINGS},
    {"matrix", "COLR", ROOT "0c 000007 00000c " SOLID "00*24",
     ROOT "0c 000007 00000d " SOLID "00*24"},
    {"deltas", "COLR", ROOT "0f 00000c 00*4 00000004 " SOLID,
     ROOT "0f 00000c 00*4 00000005 " SOLID},
};

static bytes font_with(const char *tag, const char *hex) {
    table_set set = tables_truetype();
    tables_put(&set, "CPAL", tokens_hex(CPAL("0001", "0000")));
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
