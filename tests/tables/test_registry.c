/* Which tables are checked, what is said of the others, and tables that fonts share. */
#include "opentype/opentype.h"
#include "tests/tables/rows.h"

#define BAD_CMAP "cmap:14=0019"

static check_result check_edited(bool truetype, const char *edits, const check_options *options) {
    table_set set = whole_font(truetype);
    apply_edits(&set, "head", edits);
    bytes font = sfnt_build(&set);
    const check_result result = check_font(font, options);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

/* `listed` has the tags of the unchecked tables, one after the other. Frees the result. */
static void expect_verdict(check_result result, verdict wanted, const char *listed) {
    assert_int_equal(result_verdict(&result), wanted);
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), wanted);
    assert_int_equal(result.unchecked_table_count * 4, strlen(listed));
    for (size_t i = 0; i < result.unchecked_table_count; i++) {
        assert_int_equal(result.unchecked_tables[i], span_be(span_text(listed), 4 * i, 4));
    }
    result_free(&result);
}

static void only_unknown_tables_are_listed(void **state) {
    (void)state;
    check_options options = skipping_truetype();
    expect_verdict(check_edited(false, "", &options), VERDICT_PASS, "");
    expect_verdict(check_edited(false, "morx:00", &options), VERDICT_PASS, "morx");
    expect_verdict(check_edited(true, "", &options), VERDICT_PASS, "glyfloca");
    expect_verdict(check_edited(true, "", NULL), VERDICT_PASS, "");

    options.scan.require_checked = true;
    expect_verdict(check_edited(false, "", &options), VERDICT_PASS, "");
    expect_verdict(check_edited(false, "morx:00", &options), VERDICT_UNCHECKED, "morx");
    options.class_overrides[CLASS_VIOLATION] = OVERRIDE_ALLOW;
    options_resolve(&options);
    expect_verdict(check_edited(false, "cmap:12=0003", &options), VERDICT_UNCHECKED, "cmap");
    expect_verdict(check_edited(false, ONE_AXIS, &options), VERDICT_PASS, "");
    expect_verdict(check_edited(true, "cvt :00; fpgm:00; prep:00", &options), VERDICT_PASS,
                   "cvt fpgmglyflocaprep");
    expect_verdict(check_edited(false, "morx:00; " BAD_CMAP, &options), VERDICT_FAIL, "morx");
}

static void the_postscript_scope_reads_only_what_the_outlines_need(void **state) {
    (void)state;
    check_options options = skipping_truetype();
    options.scan.scope = SCOPE_POSTSCRIPT;
    const char *listed = "OS/2cmapheadhheahmtxnamepostvheavmtx";
    check_result result = check_edited(false, "2=0001; 44=ffff; hhea:24=ffff; " BAD_CMAP, &options);
    assert_int_equal(result.finding_count, 0);
    assert_int_equal(result_rule_outcome(&result, RULE_HEAD_MAGIC), RULE_PASSED);
    assert_int_equal(result_rule_outcome(&result, RULE_OPENTYPE_TABLE_TOO_SHORT), RULE_PASSED);
    assert_int_equal(result_rule_outcome(&result, RULE_HEAD_BOX_INVERTED), RULE_NOT_CHECKED);
    assert_int_equal(result_rule_outcome(&result, RULE_CMAP_LANGUAGE), RULE_NOT_CHECKED);
    assert_int_equal(result_rule_outcome(&result, RULE_GASP_NO_SENTINEL), RULE_NOT_APPLICABLE);
    expect_verdict(result, VERDICT_PASS, listed);
    expect_verdict(check_edited(false, "12=00", &options), VERDICT_FAIL, listed);
    expect_verdict(check_edited(false, "fvar:02", &options), VERDICT_PASS,
                   "OS/2cmapfvarheadhheahmtxnamepostvheavmtx");

    result = check_edited(true, "len=1", &options);
    assert_int_equal(result_rule_outcome(&result, RULE_HEAD_MAGIC), RULE_NOT_CHECKED);
    expect_verdict(result, VERDICT_PASS, "OS/2cmapglyfheadhheahmtxlocamaxpnamepostvheavmtx");
}

static void a_table_without_its_facts_is_not_checked(void **state) {
    (void)state;
    check_options options = skipping_truetype();
    options.class_overrides[CLASS_UNSAFE] = OVERRIDE_ALLOW;
    options_resolve(&options);
    check_result result = check_edited(true, "maxp:drop; " BAD_CMAP, &options);
    assert_int_equal(result_rule_outcome(&result, RULE_CMAP_LANGUAGE), RULE_NOT_CHECKED);
    assert_int_equal(result_rule_outcome(&result, RULE_HMTX_TOO_SHORT), RULE_NOT_CHECKED);
    assert_int_equal(result_rule_outcome(&result, RULE_OS2_CHAR_INDEX), RULE_NOT_CHECKED);
    assert_int_equal(result_rule_outcome(&result, RULE_OS2_STYLE_MISMATCH), RULE_PASSED);
    expect_verdict(result, VERDICT_UNCHECKED, "cmapglyfhmtxlocapostvmtx");

    result = check_edited(true, "len=1", &options);
    assert_int_equal(result_rule_outcome(&result, RULE_HEAD_MAGIC), RULE_NOT_REACHED);
    assert_int_equal(result_rule_outcome(&result, RULE_OS2_STYLE_MISMATCH), RULE_NOT_CHECKED);
    expect_verdict(result, VERDICT_UNCHECKED, "glyfloca");
    result = check_edited(false, BAD_CMAP, &options);
    assert_int_equal(result_rule_outcome(&result, RULE_TABLE_GLYPH_OUT_OF_RANGE), RULE_NOT_REACHED);
    expect_verdict(result, VERDICT_UNCHECKED, "");
    expect_verdict(check_edited(false, "vhea:34=0009", &options), VERDICT_UNCHECKED, "vmtx");
}

static void the_cap_counts_each_table(void **state) {
    (void)state;
    check_options options = skipping_truetype();
    options.scan.limits.locations = 1;
    check_result result = check_edited(true, "hhea:24=0001*4; vhea:24=0001*3", &options);
    assert_int_equal(result.finding_count, 2);
    assert_int_equal(result.findings[0].count, 4);
    assert_int_equal(result.findings[1].count, 3);
    result_free(&result);
}

/* Three fonts share a cmap that maps to glyph 7. The second has `glyphs`, and the others 7. */
static void expect_shared_cmap(const char *glyphs, uint64_t findings, verdict second) {
    table_set sets[3];
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        sets[i] = whole_font(true);
        apply_edits(&sets[i], "cmap", "0000 0001 0001 0000 0000000c 0006 000c 0000 0041 0001 0007");
        apply_edits(&sets[i], "maxp", i == 1 ? glyphs : "4=0007");
    }
    const check_options options = skipping_truetype();
    bytes file = collection_build(sets, COUNT_OF(sets), 1);
    check_result result = check_font(file, &options);
    assert_int_equal(result.occurrences[RULE_TABLE_GLYPH_OUT_OF_RANGE], findings);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        assert_int_equal(result_font_verdict(&result, &result.fonts[i]),
                         i == 1 ? second : VERDICT_FAIL);
        tables_release(&sets[i]);
    }
    result_free(&result);
    bytes_free(&file);
}

static void a_shared_table_is_checked_again_only_for_other_counts(void **state) {
    (void)state;
    expect_shared_cmap("4=0007", 1, VERDICT_FAIL);
    expect_shared_cmap("4=0008", 2, VERDICT_PASS);
}

/* Both fonts have one GSUB, whose feature is labelled by name 256. The first font lacks that name.
 */
static void expect_shared_labels(const char *second_name, uint64_t findings, verdict second) {
    table_set sets[] = {whole_font(true), whole_font(true)};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        apply_edits(&sets[i], "GSUB", "0001 0000 {0000} {0001 'ss01' {{0000 0100} 0000}} {0000}");
        apply_edits(&sets[i], "name", "0000 0001 0012 0000 0003 0000 0101 0002 0000 0041");
    }
    apply_edits(&sets[1], "name", second_name);
    const check_options options = skipping_truetype();
    bytes file = collection_build(sets, COUNT_OF(sets), 1);
    check_result result = check_font(file, &options);
    assert_int_equal(result.occurrences[RULE_TABLE_NAME_ID_MISSING], findings);
    assert_int_equal(result_font_verdict(&result, &result.fonts[0]), VERDICT_FAIL);
    assert_int_equal(result_font_verdict(&result, &result.fonts[1]), second);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        tables_release(&sets[i]);
    }
    result_free(&result);
    bytes_free(&file);
}

static void a_shared_table_is_checked_again_only_for_other_name_ids(void **state) {
    (void)state;
    expect_shared_labels("18=0042", 1, VERDICT_FAIL);
    expect_shared_labels("12=0102", 2, VERDICT_FAIL);
    expect_shared_labels("12=0100", 1, VERDICT_PASS);
}

static void a_table_that_needs_no_counts_is_checked_once(void **state) {
    (void)state;
    table_set sets[] = {whole_font(true), whole_font(true)};
    apply_edits(&sets[0], "name", "50=00ff");
    apply_edits(&sets[1], "name", "50=00ff; maxp:4=0007");
    const check_options options = skipping_truetype();
    bytes file = collection_build(sets, COUNT_OF(sets), 1);
    check_result result = check_font(file, &options);
    assert_int_equal(result.occurrences[RULE_NAME_STRING_OUT_OF_BOUNDS], 1);
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        assert_int_equal(result_font_verdict(&result, &result.fonts[i]), VERDICT_FAIL);
        tables_release(&sets[i]);
    }
    result_free(&result);
    bytes_free(&file);
}

/* A font in a PDF, with an edit to one table, breaks `rule` at the mark, or else at its length. */
static void expect_embedded(bool truetype, const char *tag, const char *edit, rule_id rule,
                            verdict at_the_gate) {
    check_options options;
    options_init(&options, PROFILE_GATE);
    options.scan.skip_truetype = strcmp(tag, "loca") != 0;
    table_set set = whole_font(truetype);
    apply_edits(&set, tag, edit);
    bytes stream = sfnt_build(&set);
    scan s;
    scan_begin(&s, &options.scan, stream.len);
    sfnt_check_embedded(&s, bytes_span(stream), &(sfnt_facts){0});
    scan_finish(&s);
    const test_table *table = tables_find(&set, tag);
    expect_only(tag, &s.result, rule,
                table->data.marked ? table->data_at + table->data.mark : table->length_at);
    assert_int_equal(result_verdict(&s.result), at_the_gate);
    result_free(&s.result);
    bytes_free(&stream);
    tables_release(&set);
}

static void a_pdf_may_cut_the_metrics_of_truetype_short(void **state) {
    (void)state;
    expect_embedded(true, "hmtx", "len=17", RULE_PDF_HMTX_TOO_SHORT, VERDICT_PASS);
    expect_embedded(false, "hmtx", "len=17", RULE_HMTX_TOO_SHORT, VERDICT_FAIL);
    expect_embedded(true, "vmtx", "len=17", RULE_PDF_VMTX_TOO_SHORT, VERDICT_PASS);
}

static void a_pdf_may_shorten_os2_and_shuffle_loca(void **state) {
    (void)state;
    expect_embedded(true, "OS/2", "len=78", RULE_PDF_TABLE_TOO_SHORT, VERDICT_PASS);
    expect_embedded(true, "loca", "glyf:0000*6; 32=^00000000", RULE_PDF_LOCA_DESCENDING,
                    VERDICT_PASS);
}

static void an_empty_table_is_too_short_if_readers_go_by_its_offset(void **state) {
    (void)state;
    static const char *const tags[] = {"cmap", "name", "OS/2", "post", "meta"};
    static const table_row too_short = {"len=0", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH};
    static const table_row missing = {"len=0", RULE_TABLE_WITHOUT_FIELDS, .field = AT_LENGTH};
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        expect_rows(tags[i], &too_short, 1);
        expect_embedded(true, tags[i], "len=0", RULE_TABLE_WITHOUT_FIELDS, VERDICT_PASS);
    }
    expect_rows("gasp", &missing, 1);
    expect_rows("DSIG", &missing, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_unknown_tables_are_listed),
        cmocka_unit_test(the_postscript_scope_reads_only_what_the_outlines_need),
        cmocka_unit_test(a_table_without_its_facts_is_not_checked),
        cmocka_unit_test(the_cap_counts_each_table),
        cmocka_unit_test(a_shared_table_is_checked_again_only_for_other_counts),
        cmocka_unit_test(a_shared_table_is_checked_again_only_for_other_name_ids),
        cmocka_unit_test(a_table_that_needs_no_counts_is_checked_once),
        cmocka_unit_test(a_pdf_may_cut_the_metrics_of_truetype_short),
        cmocka_unit_test(a_pdf_may_shorten_os2_and_shuffle_loca),
        cmocka_unit_test(an_empty_table_is_too_short_if_readers_go_by_its_offset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
