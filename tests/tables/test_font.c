/* The directory of a font, and what CFF and CFF2 demand of its tables. Every case runs in every
 * wrapping. */
#include "tests/container/samples.h"

#include <stdio.h>

typedef enum { IN_DATA, AT_MARK, AT_TAG, AT_LENGTH, AT_VERSION, AT_COUNT } place_kind;

typedef struct {
    place_kind kind;
    const char *tag;
    size_t at; /* within the data */
} place;

static size_t offset_of(table_set *set, place where) {
    if (where.kind == AT_VERSION || where.kind == AT_COUNT) {
        return where.kind == AT_VERSION ? set->version_at : set->count_at;
    }
    const test_table *table = tables_find(set, where.tag);
    if (where.kind == AT_TAG || where.kind == AT_LENGTH) {
        return where.kind == AT_TAG ? table->tag_at : table->length_at;
    }
    return table->data_at + (where.kind == AT_MARK ? table->data.mark : where.at);
}

/* With RULE_NONE the font has no finding of any class. Releases the tables. */
static void expect_tables(const char *name, table_set *set, rule_id rule, place where) {
    const check_options options = skipping_truetype();
    const bool truetype = tables_find(set, "loca") != NULL;
    for (wrapping how = AS_SFNT; how < (truetype ? AS_WOFF2_COLLECTION : WRAPPINGS); how++) {
        char label[100];
        snprintf(label, sizeof label, "%s, wrapping %d", name, (int)how);
        bytes font = wrap(set, how);
        check_result result = check_font(font, &options);
        const finding *found = expect_only(label, &result, rule, rule ? offset_of(set, where) : 0);
        if (found) {
            const bool packed = where.kind <= AT_MARK && tables_find(set, where.tag)->packed;
            assert_int_equal(found->stream != NO_ID, packed);
        } else {
            assert_int_equal(count_findings(&result), 0);
        }
        result_free(&result);
        bytes_free(&font);
    }
    tables_release(set);
}

static void expect_clean(const char *name, table_set *set) {
    expect_tables(name, set, RULE_NONE, (place){0});
}

static void set_field(table_set *set, const char *tag, size_t at, uint32_t value) {
    bytes_set_be(&tables_find(set, tag)->data, at, value, 2);
}

static void fields(void **state) {
    (void)state;
    static const struct {
        table_set (*sample)(void);
        const char *tag;
        size_t at;
        uint32_t value;
        rule_id rule;
    } rows[] = {
        {sample_cff, "head", 0, 2, RULE_OPENTYPE_TABLE_VERSION},
        {sample_cff, "head", 12, 0, RULE_HEAD_MAGIC},
        {sample_cff, "head", 18, 0, RULE_HEAD_UNITS_PER_EM_ZERO},
        {sample_cff, "head", 18, 15, RULE_HEAD_UNITS_PER_EM_RANGE},
        {sample_cff, "head", 18, 16, RULE_OPENTYPE_CFF_SCALE},
        {sample_cff, "head", 18, 16384, RULE_OPENTYPE_CFF_SCALE},
        {sample_cff, "head", 18, 16385, RULE_HEAD_UNITS_PER_EM_RANGE},
        {sample_cff, "head", 50, 1, RULE_NONE},
        {sample_cff, "hhea", 0, 0, RULE_OPENTYPE_TABLE_VERSION},
        {sample_cff, "hhea", 34, 0, RULE_HHEA_METRIC_COUNT},
        {sample_cff, "hhea", 34, 3, RULE_HHEA_METRIC_COUNT},
        {sample_cff, "maxp", 4, 0, RULE_MAXP_GLYPH_COUNT},
        {sample_cff, "maxp", 4, 1, RULE_MAXP_GLYPH_COUNT},
        {sample_cff, "maxp", 4, 3, RULE_MAXP_GLYPH_COUNT},
        {sample_variable, "maxp", 4, 3, RULE_MAXP_GLYPH_COUNT},
        {sample_variable, "head", 18, 999, RULE_OPENTYPE_CFF2_SCALE},
        {sample_variable, "head", 18, 1000, RULE_NONE},
        {sample_variable, "head", 18, 1001, RULE_OPENTYPE_CFF2_SCALE},
        {sample_variable, "head", 50, 1, RULE_HEAD_FORMAT_NOT_ZERO},
        {sample_variable, "head", 52, 1, RULE_HEAD_FORMAT_NOT_ZERO},
        {sample_variable, "fvar", 0, 2, RULE_OPENTYPE_TABLE_VERSION},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = rows[i].sample();
        set_field(&set, rows[i].tag, rows[i].at, rows[i].value);
        expect_tables(rows[i].tag, &set, rows[i].rule, (place){IN_DATA, rows[i].tag, rows[i].at});
    }
}

static void lengths(void **state) {
    (void)state;
    static const struct {
        const char *tag;
        size_t len;
        rule_id rule;
    } rows[] = {
        {"head", 53, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"head", 11, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"head", 56, RULE_NONE},
        {"hhea", 35, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"maxp", 5, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"maxp", 0, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"fvar", 15, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"fvar", 35, RULE_OPENTYPE_TABLE_TOO_SHORT},
        {"hmtx", 5, RULE_HMTX_TOO_SHORT},
        {"hmtx", 7, RULE_HMTX_TOO_LONG},
        {"zzzz", 0, RULE_SFNT_TABLE_EMPTY},
        {"zzzz", 1, RULE_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = sample_variable();
        tables_put_hex(&set, "zzzz", "00");
        bytes *data = &tables_find(&set, rows[i].tag)->data;
        bytes_fill(data, 0, 4);
        data->len = rows[i].len;
        expect_tables(rows[i].tag, &set, rows[i].rule, (place){AT_LENGTH, rows[i].tag, 0});
    }
}

static void metrics_and_maxp(void **state) {
    (void)state;
    table_set set = sample_cff();
    set_field(&set, "hhea", 34, 2);
    tables_put_hex(&set, "hmtx", "01f4 0000 01f4 0000");
    expect_clean("a full entry for each glyph", &set);

    set = sample_cff();
    set_field(&set, "hhea", 34, 2);
    expect_tables("a full entry short", &set, RULE_HMTX_TOO_SHORT, (place){AT_LENGTH, "hmtx", 0});

    set = sample_cff();
    bytes_fill(&tables_put_hex(&set, "maxp", "00010000 0002 0000 0000 0000 0000 0002")->data, 0,
               16);
    expect_tables("maxp 1.0", &set, RULE_MAXP_VERSION, (place){IN_DATA, "maxp", 0});

    set = sample_cff();
    set_field(&set, "maxp", 0, 1);
    bytes font = sfnt_build(&set);
    expect_font_among("maxp 1.0 in six bytes", marked(font, tables_find(&set, "maxp")->length_at),
                      RULE_OPENTYPE_TABLE_TOO_SHORT);
    tables_release(&set);
}

static void required_tables(void **state) {
    (void)state;
    static const char *const tags[] = {"head", "hhea", "hmtx", "maxp",
                                       "cmap", "name", "OS/2", "post"};
    const place count = {.kind = AT_COUNT};
    for (size_t i = 0; i < 2 * COUNT_OF(tags); i++) {
        table_set set = i % 2 ? tables_truetype() : sample_cff();
        tables_drop(&set, tags[i / 2]);
        expect_tables(
            tags[i / 2], &set,
            i / 2 < 4 ? RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING : RULE_OPENTYPE_TABLE_MISSING, count);
    }
    table_set set = tables_truetype();
    tables_drop(&set, "loca");
    expect_tables("loca", &set, RULE_OPENTYPE_ESSENTIAL_TABLE_MISSING, count);
}

static void tags(void **state) {
    (void)state;
    static const char *const invalid[] = {"ab\x1f ", "ab\x7f ", " abc",
                                          "a bc",    "    ",    "\xff\xfe<>"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++) {
        table_set set = sample_cff();
        tables_put_hex(&set, invalid[i], "00");
        expect_tables("invalid tag", &set, RULE_SFNT_TAG_INVALID, (place){AT_TAG, invalid[i], 0});
    }
    table_set set = sample_cff();
    tables_put_hex(&set, "!~  ", "00");
    expect_clean("short tag", &set);
}

static void a_duplicate_never_passes(void **state) {
    (void)state;
    check_options allowing;
    options_init(&allowing, PROFILE_GATE);
    allowing.rule_overrides[RULE_SFNT_TABLE_DUPLICATE] = OVERRIDE_ALLOW;
    options_resolve(&allowing);
    table_set set = sample_cff();
    test_table *second = tables_put_hex(&set, "CFF!", "ff");
    second->tag[3] = ' ';
    for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
        bytes font = wrap(&set, how);
        check_result result = check_font(font, &allowing);
        expect_only("twice", &result, RULE_SFNT_TABLE_DUPLICATE, second->tag_at);
        assert_int_equal(result_verdict(&result), VERDICT_UNCHECKED);
        result_free(&result);
        bytes_free(&font);
    }
    tables_release(&set);
}

static void versions(void **state) {
    (void)state;
    static const struct {
        table_set (*sample)(void);
        const char *version;
        rule_id rule;
    } rows[] = {
        {sample_variable, "\0\1\0\0", RULE_OPENTYPE_CFF2_VERSION},
        {tables_truetype, "\0\1\0\0", RULE_NONE},
        {tables_truetype, "true", RULE_SFNT_VERSION_APPLE},
        {tables_truetype, "OTTO", RULE_OPENTYPE_CFF_MISSING},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        table_set set = rows[i].sample();
        memcpy(set.version, rows[i].version, 4);
        expect_tables("version", &set, rows[i].rule, (place){.kind = AT_VERSION});
    }
    /* Only advice here; the flavor of a web font has a rule of its own. */
    table_set misnamed = sample_cff();
    memcpy(misnamed.version, "\0\1\0\0", 4);
    expect_font("CFF as TrueType", marked(wrap(&misnamed, AS_SFNT), 0), RULE_OPENTYPE_CFF_VERSION);
    tables_release(&misnamed);

    static const char *const flavors[] = {"abcd",     "ttcf",     "wOFF",       "wOF2",
                                          "\1\0\4\4", "\2\0\5\0", "\x80\1\0\0", "%!PS"};
    for (size_t i = 0; i < COUNT_OF(flavors); i++) {
        table_set set = sample_cff();
        memcpy(set.version, flavors[i], 4);
        expect_font(flavors[i], marked(wrap(&set, AS_WOFF), 4),
                    i ? RULE_SFNT_VERSION_NESTED : RULE_SFNT_VERSION_UNKNOWN);
        tables_release(&set);
    }
}

static void outlines(void **state) {
    (void)state;
    table_set set = sample_cff();
    tables_put(&set, "CFF2", CFF2(.private_dict = "50 StdHW"));
    expect_tables("CFF and CFF2", &set, RULE_OPENTYPE_SEVERAL_OUTLINES, (place){AT_TAG, "CFF2", 0});
    for (int cff2 = 0; cff2 < 2; cff2++) {
        set = cff2 ? sample_variable() : sample_cff();
        tables_put_hex(&set, "glyf", "00")->transform = 3;
        expect_tables("glyf too", &set, RULE_OPENTYPE_SEVERAL_OUTLINES, (place){AT_TAG, "glyf", 0});
    }
    set = sample_cff();
    tables_drop(&set, "CFF ");
    expect_tables("none", &set, RULE_OPENTYPE_CFF_MISSING, (place){.kind = AT_VERSION});
}

static void expect_unchecked(table_set *set, const check_options *options, const char *format) {
    for (wrapping how = AS_SFNT; how < AS_WOFF2_COLLECTION; how++) {
        bytes font = wrap(set, how);
        check_result result = check_font(font, options);
        assert_int_equal(result_verdict(&result), VERDICT_UNCHECKED);
        assert_int_equal(result.reason_count, 1);
        assert_int_equal(result.font_count, 1);
        assert_string_equal(result.fonts[0].format, format);
        assert_int_equal(result.fonts[0].glyphs, 2);
        assert_int_equal(result.fonts[0].name.len, 6);
        assert_memory_equal(result.fonts[0].name.bytes, "Sample", 6);
        result_free(&result);
        bytes_free(&font);
    }
}

static void other_outlines_are_unchecked(void **state) {
    (void)state;
    const check_options skipping = skipping_truetype();
    check_options narrow = skipping;
    narrow.scan.skip_truetype = false;
    narrow.scan.scope = SCOPE_POSTSCRIPT;
    table_set set = tables_truetype();
    expect_unchecked(&set, &narrow, "truetype");
    memcpy(set.version, "typ1", 4);
    expect_unchecked(&set, &skipping, "truetype");
    memcpy(set.version, "true", 4);
    tables_drop(&set, "glyf");
    tables_drop(&set, "loca");
    expect_unchecked(&set, &skipping, "sfnt");
    tables_release(&set);
}

static void the_cff_table(void **state) {
    (void)state;
    table_set set = tables_around(CFF(.names = "^: A|B", .next = &(cff_recipe){0}), 2);
    expect_tables("two fonts", &set, RULE_OPENTYPE_CFF_FONT_COUNT, (place){AT_MARK, "CFF ", 0});
    set = sample_cff();
    tables_put_hex(&set, "CFF ", "");
    for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
        bytes empty = wrap(&set, how);
        check_result result = check_font(empty, NULL);
        assert_int_equal(result_font_verdict(&result, &result.fonts[0]), VERDICT_FAIL);
        result_free(&result);
        bytes_free(&empty);
    }
    tables_release(&set);
    set = tables_around(CFF(.top = "2 CharstringType"), 2);
    expect_clean("type 2", &set);

    set = tables_around(CFF(.top = "^ 1 CharstringType", .glyphs = "[2] 0 0 #0d endchar"), 2);
    bytes font = sfnt_build(&set);
    expect_font_among("type 1", marked(font, offset_of(&set, (place){AT_MARK, "CFF ", 0})),
                      RULE_OPENTYPE_CHARSTRING_TYPE);
    tables_release(&set);
}

static void font_matrix(void **state) {
    (void)state;
    static const struct {
        const char *top;
        uint32_t units;
        bool agrees;
    } rows[] = {
        {"^ 0.0005 0 0 0.0005 0 0 FontMatrix", 2000, true},
        {"^ 0.0005 0 0 0.0005 0 0 FontMatrix", 2001, false},
        {"^ 0.0005 0 0 0.0005 0 0 FontMatrix", 1000, false},
        {"^ 0.000488281 0 0 0.000488281 0 0 FontMatrix", 2048, true},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        const bool cff2 = i % 2;
        const rule_id rule = cff2 ? RULE_OPENTYPE_CFF2_SCALE : RULE_OPENTYPE_CFF_SCALE;
        table_set set =
            tables_around(cff_build(&(cff_recipe){
                              .cff2 = cff2, .private_dict = "50 StdHW", .top = rows[i / 2].top}),
                          2);
        set_field(&set, "head", 18, rows[i / 2].units);
        expect_tables(rows[i / 2].top, &set, rows[i / 2].agrees ? RULE_NONE : rule,
                      (place){AT_MARK, cff2 ? "CFF2" : "CFF ", 0});
    }
}

static void a_faulty_matrix_hides_only_the_scale(void **state) {
    (void)state;
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    for (int cff2 = 0; cff2 < 2; cff2++) {
        const cff_recipe recipe = {
            .cff2 = cff2, .private_dict = "50 StdHW", .top = "#1e ^#1d2f 0 0 0.001 0 0 FontMatrix"};
        table_set set = tables_around(cff_build(&recipe), 2);
        for (wrapping how = AS_SFNT; how < WRAPPINGS; how++) {
            bytes font = wrap(&set, how);
            check_result result = check_font(font, &gate);
            expect_only("faulty matrix", &result, RULE_DICT_REAL_RESERVED_NIBBLE,
                        offset_of(&set, (place){AT_MARK, cff2 ? "CFF2" : "CFF ", 0}));
            assert_int_equal(result_verdict(&result), VERDICT_PASS);
            result_free(&result);
            bytes_free(&font);
        }
        tables_release(&set);
    }
    table_set set = tables_around(CFF(.top = "#1e1d2f 0 0 0.001 0 0 FontMatrix ^ 1 CharstringType",
                                      .glyphs = "[2] 0 0 #0d endchar"),
                                  2);
    bytes font = sfnt_build(&set);
    expect_font_among("type 1", marked(font, offset_of(&set, (place){AT_MARK, "CFF ", 0})),
                      RULE_OPENTYPE_CHARSTRING_TYPE);
    tables_release(&set);
}

static void variations(void **state) {
    (void)state;
    table_set set = tables_around(CFF2(.private_dict = "50 StdHW"), 2);
    expect_clean("static CFF2", &set);

    set = sample_variable();
    tables_drop(&set, "fvar");
    tables_drop(&set, "HVAR");
    expect_tables("no fvar", &set, RULE_FVAR_MISSING, (place){.kind = AT_COUNT});

    set = sample_variable();
    tables_put_hex(&set, "gvar", "0001");
    expect_tables("gvar", &set, RULE_OPENTYPE_GVAR_WITH_CFF2, (place){AT_TAG, "gvar", 0});

    set = sample_variable();
    tables_put(&set, "CFF2",
               CFF2(.private_dict = "50 StdHW",
                    .store = "0024 0001 0000000c 0001 0000001c ^0002 0001 (0000 4000 4000)*2 0000 "
                             "0000 0001 0000"));
    expect_tables("axes", &set, RULE_FVAR_AXIS_COUNT, (place){AT_MARK, "CFF2", 0});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields),
        cmocka_unit_test(lengths),
        cmocka_unit_test(metrics_and_maxp),
        cmocka_unit_test(required_tables),
        cmocka_unit_test(tags),
        cmocka_unit_test(a_duplicate_never_passes),
        cmocka_unit_test(versions),
        cmocka_unit_test(outlines),
        cmocka_unit_test(other_outlines_are_unchecked),
        cmocka_unit_test(the_cff_table),
        cmocka_unit_test(font_matrix),
        cmocka_unit_test(a_faulty_matrix_hides_only_the_scale),
        cmocka_unit_test(variations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
