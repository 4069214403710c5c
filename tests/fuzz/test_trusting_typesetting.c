/* The limits of the trusting reader in kern, BASE, JSTF and MATH. Each font has two glyphs, and a
 * GSUB of one lookup. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/subtables.h"
#include "tests/tables/layout_text.h"

#define PAIR(length) "0000 0001 0000 " length " 0001 0001 0006 00*4 0001*3"
#define CLASSES(left)                                                                              \
    "0000 0001 0000 001c 0201 0002 000e 0014 0018 0001 0001 " left " 0000 0000 0000 0000"
#define INDEXES(glyphs, classes, index)                                                            \
    "00010000 00000001 00000015 0003 0000 " glyphs " 01 01 01 00 0000 " classes " " index
#define BASELINE(values)                                                                           \
    "0001 0000 {{0001 'romn'} {0001 'latn' {{" values "} 0000 0001 'TRK' 20 {00*6}}}} 0000"
#define EXTENT(coordinate)                                                                         \
    "0001 0000 0000 {0000 {0001 'latn' {0000 {00*4 0001 'sups' 0000 {" coordinate "}} 0000}}}"
#define EXTENDER(glyph) "0001 0000 0001 'arab' {{0001 " glyph "} 00*4}"
#define PRIORITY(offsets) "0001 0000 0001 'arab' {00*4 0001 'FAR' 20 {0001 {" offsets "}}}"
#define MAXIMUM(format) PRIORITY("00*18 {0001" LOOKUP("0001", format ONE "0000") "}")
#define EXTENDED(format)                                                                           \
    PRIORITY("00*8 {0001" LOOKUP("0009", "0001 0001 [" format ONE "0000]") "} 00*10")
#define INFO(info) "0001 0000 0000 {" info "} 0000"
#define STRETCH(construction) "0001 0000 00*4 {0014 0000" ONE "0000 0001 {" construction "}}"

static const struct {
    const char *label, *tag, *at, *past;
} rows[] = {
    {"length", "kern", PAIR("0014"), PAIR("0013")},
    {"row", "kern", CLASSES("0002"), CLASSES("0004")},
    {"format", "kern", "00010000 00000001 00000008 0001 0000", "0000 0001 0000 0006 0101"},
    {"glyphs", "kern", INDEXES("0002", "00*4", "00"), INDEXES("0001", "00*4", "00")},
    {"class", "kern", INDEXES("0002", "00*4", "00"), INDEXES("0002", "00*3 01", "00")},
    {"index", "kern", INDEXES("0002", "00*4", "00"), INDEXES("0002", "00*4", "01")},
    {"default", "BASE", BASELINE("0000 0001 {0001 0000}"), BASELINE("0001 0001 {0001 0000}")},
    {"coordinates", "BASE", BASELINE("0000 0001 {0001 0000}"), BASELINE("0000 0000 {0001 0000}")},
    {"reference", "BASE", EXTENT("0002 0000 0001 0000"), EXTENT("0002 0000 0002 0000")},
    {"device", "BASE", EXTENT("0003 0000 {0001 0008 0001 0000}"),
     EXTENT("0003 0000 {0001 0009 0001 0000}")},
    {"extender", "JSTF", EXTENDER("0001"), EXTENDER("0002")},
    {"lookup", "JSTF", PRIORITY("00*12 {0001 0000} 00*6"), PRIORITY("00*14 {0001 0000} 00*4")},
    {"maximum", "JSTF", MAXIMUM("0001"), MAXIMUM("0003")},
    {"extension", "JSTF", EXTENDED("0001"), EXTENDED("0003")},
    {"constants", "MATH", "0001 0000 {00*214} 00*4", "0001 0000 {00*213} 00*4"},
    {"accents", "MATH", INFO("0000 {" ONE "0001 00*4} 00*4"), INFO("0000 {" ONE "0000} 00*4")},
    {"shapes", "MATH", INFO("00*4" ONE "0000"), INFO("00*4" TWO "0000")},
    {"heights", "MATH", INFO("00*6 {" ONE "0001 00*6 {0001 00*12}}"),
     INFO("00*6 {" ONE "0001 00*6 {0001 00*11}}")},
    {"variant", "MATH", STRETCH("0000 0001 0001 0000"), STRETCH("0000 0001 0002 0000")},
    {"assembly", "MATH", STRETCH("{00*4 0001 00*6 0015 0001} 0000"),
     STRETCH("{00*4 0001 00*6 0014 0001} 0000")},
};

static bytes font_with(const char *tag, const char *table) {
    table_set set = tables_truetype();
    tables_put(&set, "GSUB", subtables_build(LOOKUPS("0001 {0001 00*4}")));
    tables_put(&set, tag, subtables_build(table));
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
