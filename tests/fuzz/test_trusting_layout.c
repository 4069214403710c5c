/* The limits of the trusting reader in GDEF, GSUB and GPOS. Each font has two glyphs, and unless
 * GDEF is the table in question, one mark set and a store of two rows. */
#include "tests/fuzz/limits.h"
#include "tests/support/expect.h"
#include "tests/support/subtables.h"
#include "tests/tables/layout_text.h"

#include <stdio.h>

#define BOTH " {0002 0001 0000 0001 0000} "
#define ANCHOR " {0001 0000 0000} "
#define LANGUAGE(indexes)                                                                          \
    LISTS("0001 'DFLT' {{0000 " indexes "} 0000}", "0001 'liga' {00*4}", "0000")
#define FEATURE(tag, feature) LISTS("0000", "0001 '" tag "' {" feature "}", "0001 {0001 00*4}")
#define SWAP(index)                                                                                \
    "0001 0001 {0000} {0001 'liga' {00*4}} {0000} "                                                \
    "[0001 0000 00000001 [0000] [0001 0000 0001 " index " [00*4]]]"
#define APPLIED(single) LISTS("0000", "0001 'liga' {0000 0001 0000}", "0001" LOOKUP("0001", single))
#define EXTENSION(type) " {0001 " type " [0001" ONE "0000]} "
#define CALL(record) SUBTABLE("0005", "0003 0001 0001" ONE record)
#define CHAIN(rule) SUBTABLE("0006", "0001" ONE "0001 {0001 {" rule "}}")
#define DEVICE(device) SUBTABLE("0001", "0001" ONE "0010 {" device "}")
#define PAIRS(counts)                                                                              \
    SUBTABLE("0002", "0002" ONE "0000 0000" CLASS("0001") CLASS("0002") " " counts)
#define MARKS(type, class, bases)                                                                  \
    SUBTABLE(type, "0001" ONE ONE "0001 {0001 " class ANCHOR "} {" bases "}")

static const struct {
    const char *label, *tag, *at, *past;
} rows[] = {
    {"classes", "GDEF", "0001 0000 {0001 0001 0001 0001} 00*6",
     "0001 0000 {0001 0001 0002 0001} 00*6"},
    {"range", "GDEF", "0001 0000 00*6 {0002 0001 0001 0001 0001}",
     "0001 0000 00*6 {0002 0001 0001 0000 0001}"},
    {"points", "GDEF", "0001 0000 0000 {" ONE "0001 {0000}} 00*4",
     "0001 0000 0000 {" BOTH "0001 {0000}} 00*4"},
    {"caret", "GDEF", "0001 0000 00*4 {" ONE "0001 {0001 {0003 00*4}}} 0000",
     "0001 0000 00*4 {" ONE "0001 {0001 {0004 00*4}}} 0000"},
    {"feature", "GSUB", LANGUAGE("ffff 0001 0000"), LANGUAGE("ffff 0001 0001")},
    {"required feature", "GSUB", LANGUAGE("0000 0000"), LANGUAGE("0001 0000")},
    {"lookup", "GSUB", FEATURE("liga", "0000 0001 0000"), FEATURE("liga", "0000 0001 0001")},
    {"parameters", "GSUB", FEATURE("cv01", "{00*14} 0000"), FEATURE("cv01", "{00*12 0100} 0000")},
    {"replaced feature", "GSUB", SWAP("0000"), SWAP("0001")},
    {"type", "GSUB", LOOKUPS("0001 {0008 00*4}"), LOOKUPS("0001 {0009 00*4}")},
    {"mark set", "GSUB", LOOKUPS("0001 {0001 0010 0000 0000}"),
     LOOKUPS("0001 {0001 0010 0000 0001}")},
    {"mixed extensions", "GPOS",
     LOOKUPS("0001 {0009 0000 0002" EXTENSION("0001") EXTENSION("0001") "}"),
     LOOKUPS("0001 {0009 0000 0002" EXTENSION("0001") EXTENSION("0007") "}")},
    {"null offset", "GSUB", SUBTABLE("0001", "0001" ONE "0000"),
     SUBTABLE("0001", "0001 0000 0000")},
    {"delta", "GSUB", APPLIED("0001" ONE "ffff"), APPLIED("0001" BOTH "ffff")},
    {"coverage", "GSUB", SUBTABLE("0001", "0002" ONE "0001 0000"),
     SUBTABLE("0001", "0002" BOTH "0001 0000")},
    {"sequence", "GSUB", SUBTABLE("0002", "0001" ONE "0001 {0001 0001}"),
     SUBTABLE("0002", "0001" ONE "0001 {0001 0002}")},
    {"ligature", "GSUB", SUBTABLE("0004", "0001" ONE "0001 {0001 {0000 0001}}"),
     SUBTABLE("0004", "0001" ONE "0001 {0001 {0000 0000}}")},
    {"reverse", "GSUB", SUBTABLE("0008", "0001" ONE "0001" ONE "0000 0001 0001"),
     SUBTABLE("0008", "0001" ONE "0001" ONE "0000 0001 0002")},
    {"sequence index", "GSUB", CALL("0000 0001"), CALL("0001 0001")},
    {"called lookup", "GSUB", CALL("0000 0001"), CALL("0000 0002")},
    {"cycle", "GSUB", CALL("0000 0001"), CALL("0000 0000")},
    {"calls", "GSUB", CHAIN("0000 0001 0000 1000 (0000 0001)*4096"),
     CHAIN("0000 0001 0000 1001 (0000 0001)*4097")},
    {"lookahead", "GSUB", CHAIN("0000 0001 0001 0001 0000"), CHAIN("0000 0001 0001 0002 0000")},
    {"value format", "GPOS", SUBTABLE("0001", "0001" ONE "0080 0000"),
     SUBTABLE("0001", "0001" ONE "0100 0000")},
    {"sizes", "GPOS", DEVICE("0001 0001 0001 0000"), DEVICE("0002 0001 0001 0000")},
    {"delta set", "GPOS", DEVICE("0000 0001 8000"), DEVICE("0000 0002 8000")},
    {"second glyph", "GPOS",
     SUBTABLE("0002", "0001" ONE "0001 0000 0001 {0002 0000 0009 0001 0009}"),
     SUBTABLE("0002", "0001" ONE "0001 0000 0001 {0002 0000 0009 0002 0009}")},
    {"first class", "GPOS", PAIRS("0002 0003"), PAIRS("0001 0003")},
    {"second class", "GPOS", PAIRS("0002 0003"), PAIRS("0002 0002")},
    {"anchor", "GPOS", SUBTABLE("0003", "0001" ONE "0001 0000 {0003 00*8}"),
     SUBTABLE("0003", "0001" ONE "0001 0000 {0004 00*8}")},
    {"mark class", "GPOS", MARKS("0004", "0000", "0001 0000"), MARKS("0004", "0001", "0001 0000")},
    {"bases", "GPOS", MARKS("0006", "0000", "0001 0000"), MARKS("0006", "0000", "0000")},
    {"components", "GPOS", MARKS("0005", "0000", "0001 {0001 0000}"),
     MARKS("0005", "0000", "0001 {0000}")},
};

static bytes font_with(const char *tag, const char *text) {
    table_set set = tables_truetype();
    tables_put(&set, "GDEF", subtables_build("0001 0003 00*8 {0001 0001 [0001 0000]}" STORE));
    tables_put(&set, tag, subtables_build(text));
    return in_container(WOFF2, set);
}

static void each_limit(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        limit(rows[i].label, font_with(rows[i].tag, rows[i].at),
              font_with(rows[i].tag, rows[i].past));
    }
}

/* Each lookup but the last calls the next. */
static bytes with_nested_calls(unsigned depth) {
    char text[8192];
    int used = snprintf(text, sizeof text, "0001 0000 {0000} {0000} {%04x", depth + 1);
    for (unsigned i = 1; i <= depth; i++) {
        used += snprintf(text + used, sizeof text - (size_t)used,
                         LOOKUP("0007", "0003 0001 0001" ONE "0000 %04x"), i);
    }
    snprintf(text + used, sizeof text - (size_t)used, "{0001 00*4}}");
    return font_with("GPOS", text);
}

static void depth_of_calls(void **state) {
    (void)state;
    limit("depth", with_nested_calls(64), with_nested_calls(65));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_limit),
                                       cmocka_unit_test(depth_of_calls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
