/* name, and the language tags that it shares with meta. */
#include "tables/language_tag.h"
#include "tests/tables/rows.h"

#include <stdio.h>

#define ENGLISH "0003 0001 0409 "
#define ROMAN "0001 0000 0000 "

/* A version 1 table with the three expected names, one of them in language LANGUAGE, and one tag.
 */
#define TAGGED(language)                                                                           \
    "0001 0003 0030 " ENGLISH "0001 0000 0000 " ENGLISH "0002 0000 0000 0003 0001 " language       \
    " 0004 0000 0000 0001 "

/* One record, in sorted order beside the three that every font should have. */
static void expect_name(const char *key, const char *text, rule_id rule, const char *member) {
    const bool first = strncmp(key + (*key == '^'), "0003", 4) < 0 || strstr(key, "0003 0000") ||
                       strstr(key, "0003 ^0000");
    const test_name own = {key, text};
    const test_name names[] = {
        own, {ENGLISH "0001", "S"}, {ENGLISH "0002", "R"}, {ENGLISH "0004", "S"}, own};
    char field[40];
    snprintf(field, sizeof field, "nameRecord[%d].%s", first ? 0 : 3, member);
    expect_table("name", name_table(names + !first, 4),
                 (table_row){key, rule, field, .outlines = WITH_TRUETYPE});
}

static void header(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"0=0000", .rule = RULE_NONE},
        {"0=^0002", RULE_TABLE_VERSION, .field = "version"},
        {"0000 0000 00", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {"2=^0006", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "count"},
        {"0000 0003 002a " ENGLISH "0001 0000 0000 " ENGLISH "0002 0000 0000 " ENGLISH
         "0004 0000 0000",
         .rule = RULE_NONE},
        {"0000 0003 ^002b " ENGLISH "0001 0000 0000 " ENGLISH "0002 0000 0000 " ENGLISH
         "0004 0000 0000",
         RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "storageOffset"},
        {"0000 0003 ^0029 " ENGLISH "0001 0000 0000 " ENGLISH "0002 0000 0000 " ENGLISH
         "0004 0000 0000",
         RULE_NAME_STORAGE_IN_RECORDS, .field = "storageOffset"},
        {"0000 ^0002 001e " ENGLISH "0001 0000 0000 " ENGLISH "0002 0000 0000",
         RULE_NAME_ID_MISSING, .field = "count"},
        {"0000 ^0002 001e " ENGLISH "0002 0000 0000 " ENGLISH "0004 0000 0000",
         RULE_NAME_ID_MISSING, .field = "count"},
        {"50=^000d", RULE_NAME_STRING_OUT_OF_BOUNDS, .field = "nameRecord[3].length",
         .outlines = WITH_TRUETYPE},
        {"52=^0012", RULE_NAME_STRING_OUT_OF_BOUNDS, .field = "nameRecord[3].stringOffset",
         .outlines = WITH_TRUETYPE},
        {"12=0002; 18=^0003 0001 0409 0001", RULE_NAME_UNSORTED, .field = "nameRecord[1]"},
        {"10=040a; 18=^0003", RULE_NAME_UNSORTED, .field = "nameRecord[1]"},
        {"42=^0003 0001 0409 0004", RULE_NAME_RECORD_REPEATED, .field = "nameRecord[3]"},
        {"50=000b; 70=^0000", RULE_NAME_UTF16_ODD, .field = "nameRecord[3].string",
         .outlines = WITH_TRUETYPE},
        {"54=^d800", RULE_NAME_UTF16_UNPAIRED, .field = "nameRecord[0].string"},
        {"54=^dfff", RULE_NAME_UTF16_UNPAIRED, .field = "nameRecord[0].string"},
        {"14=0004; 26=0000; 54=d800 dc00", .rule = RULE_NONE},
        {"60=^0058", RULE_NAME_DIFFERS_FROM_CFF, .field = "nameRecord[3].string",
         .outlines = WITH_CFF},
        {"50=0006; 60=^0054; len=66", RULE_NAME_DIFFERS_FROM_CFF, .field = "nameRecord[3].string",
         .outlines = WITH_CFF},
    };
    expect_rows("name", rows, COUNT_OF(rows));
}

static void language_tags(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TAGGED("8000") "0004 0000 0065 006e", .rule = RULE_NONE},
        {TAGGED("^8001") "0004 0000 0065 006e", RULE_NAME_LANGUAGE_WITHOUT_TAG,
         .field = "nameRecord[2].languageID"},
        {TAGGED("8000") "0004 0000 ^0065 005f", RULE_NAME_LANGUAGE_TAG,
         .field = "langTagRecord[0].string"},
        {TAGGED("8000") "0002 0000 ^ 'en'", RULE_NAME_LANGUAGE_TAG,
         .field = "langTagRecord[0].string"},
        {TAGGED("8000") "0008 0000 ^004c 0061 0074 006e", RULE_NAME_LANGUAGE_TAG,
         .field = "langTagRecord[0].string"},
        {TAGGED("8000") "^0005 0000 0065 006e", RULE_NAME_STRING_OUT_OF_BOUNDS,
         .field = "langTagRecord[0].length"},
        {"0001 0000 0008 ^0001 0000 00", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "langTagCount"},
    };
    expect_rows("name", rows, COUNT_OF(rows));
}

static void ids(void **state) {
    (void)state;
    expect_name("0000 0004 0000 0001", "S", RULE_NONE, "");
    expect_name("0000 ^0002 0000 0001", "S", RULE_NAME_ENCODING_DEPRECATED, "encodingID");
    expect_name("0000 ^0005 0000 0001", "S", RULE_NAME_ENCODING, "encodingID");
    expect_name("0000 0003 ^0001 0001", "S", RULE_NAME_UNICODE_LANGUAGE, "languageID");
    expect_name("0000 0003 ^7fff 0001", "S", RULE_NAME_UNICODE_LANGUAGE, "languageID");
    expect_name("0001 0020 7fff 0001", "S", RULE_NONE, "");
    expect_name("0001 ^0021 0000 0001", "S", RULE_NAME_ENCODING, "encodingID");
    expect_name("0001 0000 ^8000 0001", "S", RULE_NAME_LANGUAGE_WITHOUT_TAG, "languageID");
    expect_name("0001 0001 ffff 0014", "S", RULE_NONE, "");
    expect_name("^0002 0000 0000 0001", "S", RULE_NAME_PLATFORM, "platformID");
    expect_name("0003 ^0000 0409 0001", "S", RULE_NAME_ENCODING_NOT_IN_CMAP, "encodingID");
    expect_name("0003 ^0006 0409 0001", "S", RULE_NAME_ENCODING_NOT_IN_CMAP, "encodingID");
    expect_name("0003 ^0007 0409 0001", "S", RULE_NAME_ENCODING, "encodingID");
    expect_name("0003 000a 0409 0001", "S", RULE_NONE, "");
    expect_name("^0004 0000 0000 0001", "S", RULE_NAME_PLATFORM, "platformID");
    expect_name("00f0 0099 ffff 0001", "S", RULE_NONE, "");
    expect_name(ENGLISH "000e", "S", RULE_NONE, "");
    expect_name(ENGLISH "^000f", "S", RULE_NAME_ID_RESERVED, "nameID");
    expect_name(ENGLISH "^001a", "S", RULE_NAME_ID_RESERVED, "nameID");
    expect_name(ENGLISH "^00ff", "S", RULE_NAME_ID_RESERVED, "nameID");
    expect_name(ENGLISH "0100", "S", RULE_NONE, "");
    expect_name(ENGLISH "7fff", "S", RULE_NONE, "");
    expect_name(ENGLISH "^8000", "S", RULE_NAME_ID_RESERVED, "nameID");
}

static void strings(void **state) {
    (void)state;
    static const char longest[] = "123456789012345678901234567890123456789012345678901234567890123";
    static const struct {
        const char *id, *text;
        rule_id rule;
    } rows[] = {
        {"0005", "Version 1.0", RULE_NONE},
        {"0005", "VERSION 65534.65534;x", RULE_NONE},
        {"0005", "^Version 65535.1", RULE_NAME_VERSION_NUMBER},
        {"0005", "^Version 1.65535", RULE_NAME_VERSION_NUMBER},
        {"0005", "^Version 99999999999.1", RULE_NAME_VERSION_NUMBER},
        {"0005", "^Version 1", RULE_NAME_VERSION_NUMBER},
        {"0005", "^Version .1 2.", RULE_NAME_VERSION_NUMBER},
        {"0005", "^1.0", RULE_NAME_VERSION_PREFIX},
        {"0005", "^Release 1.0", RULE_NAME_VERSION_PREFIX},
        {"0005", "^Version 1 of 2.0", RULE_NAME_VERSION_PREFIX},
        {"0006", "!A-z~", RULE_NONE},
        {"0006", "A^ B", RULE_NAME_POSTSCRIPT_INVALID},
        {"0006", "A^\x7f", RULE_NAME_POSTSCRIPT_INVALID},
        {"0006", "A^/", RULE_NAME_POSTSCRIPT_INVALID},
        {"0006", longest, RULE_NONE},
        {"0006", "123456789012345678901234567890123456789012345678901234567890123^4",
         RULE_NAME_POSTSCRIPT_TOO_LONG},
        {"0014", "^(A)", RULE_NAME_POSTSCRIPT_INVALID},
        {"0019", "AZaz09", RULE_NONE},
        {"0019", "A^-B", RULE_NAME_PREFIX_INVALID},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        char key[24];
        snprintf(key, sizeof key, "%s%s", i % 2 ? ROMAN : ENGLISH, rows[i / 2].id);
        expect_name(key, rows[i / 2].text, rows[i / 2].rule, "string");
    }
}

static void strings_that_must_be_the_same(void **state) {
    (void)state;
    static const struct {
        const char *first, *second, *text;
        rule_id rule;
    } rows[] = {
        {ROMAN "0006", ENGLISH "0006", "Ab", RULE_NONE},
        {ROMAN "0006", ENGLISH "0006", "^Ac", RULE_NAME_STRINGS_DIFFER},
        {ROMAN "0006", ENGLISH "0006", "^Abc", RULE_NAME_STRINGS_DIFFER},
        {ROMAN "0006", ENGLISH "0006", "A^ b", RULE_NAME_POSTSCRIPT_INVALID},
        {ROMAN "0006", "0003 0001 0411 0006", "Ac", RULE_NONE},
        {ROMAN "0019", "0003 0001 0411 0019", "A^-b", RULE_NAME_PREFIX_INVALID},
        {ROMAN "0019", "0003 0001 0411 0019", "Ab", RULE_NONE},
        {ROMAN "0019", "0003 0001 0411 0019", "^Ac", RULE_NAME_STRINGS_DIFFER},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const test_name names[] = {{rows[i].first, "Ab"},
                                   {ENGLISH "0001", "S"},
                                   {ENGLISH "0002", "R"},
                                   {ENGLISH "0004", "S"},
                                   {rows[i].second, rows[i].text}};
        expect_table("name", name_table(names, COUNT_OF(names)),
                     (table_row){rows[i].text, rows[i].rule, "nameRecord[4].string",
                                 .outlines = WITH_TRUETYPE});
    }
    const test_name symbol[] = {{ROMAN "0006", "Ab"},
                                {"0003 ^0000 0409 0006", "Ac"},
                                {ENGLISH "0001", "S"},
                                {ENGLISH "0002", "R"},
                                {ENGLISH "0004", "S"}};
    expect_table("name", name_table(symbol, COUNT_OF(symbol)),
                 (table_row){"symbol", RULE_NAME_ENCODING_NOT_IN_CMAP, "nameRecord[1].encodingID",
                             .outlines = WITH_TRUETYPE});
}

static void language_tag_syntax(void **state) {
    (void)state;
    static const char *const valid[] = {"en",
                                        "haw",
                                        "abcdefgh",
                                        "Latn",
                                        "zh-Hant-HK",
                                        "es-419",
                                        "zh-yue-abc-def",
                                        "de-CH-1901",
                                        "sl-rozaj-biske",
                                        "en-a-bb-b-cc-x-d",
                                        "x-a",
                                        "i-klingon",
                                        "en-X-12345678"};
    static const char *const invalid[] = {"",
                                          "e",
                                          "en-",
                                          "-en",
                                          "en--US",
                                          "e1",
                                          "abcdefghi",
                                          "en_US",
                                          "en-US-Latn",
                                          "Latn-Latn",
                                          "en-US-GB",
                                          "zh-a1b",
                                          "zh-yue-abc-def-ghi",
                                          "abcde-fgh",
                                          "en-1901-US",
                                          "en-a",
                                          "en-a-b-cc",
                                          "en-x",
                                          "en-a123",
                                          "en-12"};
    for (size_t i = 0; i < COUNT_OF(valid) + COUNT_OF(invalid); i++) {
        const char *tag = i < COUNT_OF(valid) ? valid[i] : invalid[i - COUNT_OF(valid)];
        if (language_tag_read(span_text(tag), 1).valid != (i < COUNT_OF(valid))) {
            fail_msg("'%s' was misjudged", tag);
        }
    }
    assert_false(language_tag_read(span_of("\0e\0n\0", 5), 2).valid);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(header),
        cmocka_unit_test(language_tags),
        cmocka_unit_test(ids),
        cmocka_unit_test(strings),
        cmocka_unit_test(strings_that_must_be_the_same),
        cmocka_unit_test(language_tag_syntax),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
