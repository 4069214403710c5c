#include "tests/sanitize/copies.h"

#include "container/sfnt_table.h"
#include "policy/settings.h"
#include "reports/sanitized.h"
#include "tests/writer/read_back.h"

#include <stdio.h>
#include <stdlib.h>

static check_options options_from(const char *words) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    char *copy = strdup(words ? words : "");
    char *rest = NULL;
    for (char *name = strtok_r(copy, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(name, '=');
        *value++ = '\0';
        problem why;
        assert_true(setting_apply(setting_find(name), &options, value, &why));
    }
    free(copy);
    return options;
}

void release(sanitized *result) {
    sanitized_free(result);
    free(result);
}

static sanitized *sanitize_once(const check_options *options, span font) {
    sanitized *result = malloc(sizeof *result);
    assert_non_null(result);
    sanitize_input(options, font, result);
    return result;
}

sanitized *sanitize_with(const char *options, bytes font) {
    const check_options settings = options_from(options);
    result_free((check_result[]){check_font(font, &settings)}); /* which keeps it as a seed */
    sanitized *result = sanitize_once(&settings, bytes_span(font));
    const span copy = span_of(result->output.bytes, result->output.len);
    assert_int_equal(copy.len > 0, result->verdict == VERDICT_PASS);
    if (copy.len > 0 && settings.copy.drop.count == 0) {
        sanitized *second = sanitize_once(&settings, copy);
        if (second->changes.count > 0) {
            fail_msg("a second pass has a change for %s", cause_id(&second->changes.items[0].why));
        }
        assert_true(span_equal(copy, span_of(second->output.bytes, second->output.len)));
        release(second);
    }
    return result;
}

static bool is_reason(const char *reason, uint32_t table, const cause *why) {
    const uint32_t tag = strncmp(reason, "----", 4) == 0 ? 0 : span_be(span_text(reason), 0, 4);
    return table == tag && strcmp(cause_id(why), reason + strlen("TAG_ ")) == 0;
}

const change *change_for(const sanitized *result, const char *reason) {
    for (size_t i = 0; i < result->changes.count; i++) {
        const change *made = &result->changes.items[i];
        if (is_reason(reason, made->table, &made->why)) {
            return made;
        }
    }
    return NULL;
}

static void fail_with_report(const copy_row *row, const sanitized *result, const char *trouble) {
    cJSON *report = json_sanitized(result, NULL);
    fail_msg("%s: %s\n%s%s", row->input, trouble,
             cJSON_PrintUnformatted(cJSON_GetObjectItem(report, "changes")),
             result->verdict ? cJSON_PrintUnformatted(cJSON_GetObjectItem(report, "refusal")) : "");
}

static void expect_tables(const copy_row *row, const sanitized *result, table_set *wanted) {
    read_draft *read = read_back(span_of(result->output.bytes, result->output.len));
    const draft_font *font = &read->fonts[0];
    assert_int_equal(read->findings, 0);
    assert_int_equal(font->version, span_be(span_of(wanted->version, 4), 0, 4));
    if (font->count != wanted->count) {
        fail_with_report(row, result, "the copy has other tables");
    }
    for (size_t i = 0; i < font->count; i++) {
        const span data = font->tables[i]->data;
        bytes *expected = &wanted->tables[i].data;
        if (strcmp(wanted->tables[i].tag, "head") == 0) {
            bytes_set_be(expected, HEAD_ADJUSTMENT_AT, span_be(data, HEAD_ADJUSTMENT_AT, 4), 4);
        }
        if (!span_equal(data, bytes_span(*expected))) {
            for (size_t at = 0; at < data.len; at++) {
                fprintf(stderr, "%02x%s", data.bytes[at], at % 2 ? " " : "");
            }
            fail_with_report(row, result, wanted->tables[i].tag);
        }
        assert_int_equal(font->tables[i]->tag, span_be(span_text(wanted->tables[i].tag), 0, 4));
    }
    read_draft_free(read);
}

static void expect_outcome(const copy_row *row, bytes font, bool converted, table_set *wanted) {
    char options[256];
    snprintf(options, sizeof options, "to=sfnt %s", row->options ? row->options : "");
    sanitized *result = sanitize_with(options, font);
    const bool refused = row->copy && strcmp(row->copy, REFUSED) == 0;
    if (refused ? result->verdict == VERDICT_PASS ||
                      !is_reason(row->reason, result->refusal.table, &result->refusal)
                : result->verdict != VERDICT_PASS) {
        fail_with_report(row, result, "another verdict");
    }
    if (!refused) {
        if (row->reason ? !change_for(result, row->reason) : result->changes.count != converted) {
            fail_with_report(row, result, "other changes");
        }
        expect_tables(row, result, wanted);
    }
    release(result);
    bytes_free(&font);
}

void expect_copy(table_set input, table_set copy, copy_row row) {
    expect_outcome(&row, sfnt_build(&input), false, &copy);
    if (row.reason) {
        expect_outcome(&row, woff_build(&input, (web_blocks){0}), true, &copy);
        expect_outcome(&row, woff2_build(&input, (web_blocks){0}), true, &copy);
    }
    tables_release(&input);
    tables_release(&copy);
}

static table_set font_from(outline_kind kind, const char *start, const char *edits) {
    table_set set = whole_font(kind == OF_TRUETYPE);
    apply_edits(&set, "head", start);
    apply_edits(&set, "head", strcmp(edits, REFUSED) == 0 ? "" : edits);
    return set;
}

void expect_copies(outline_kind kind, const char *start, const copy_row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_copy(font_from(kind, start, rows[i].input), font_from(kind, start, rows[i].copy),
                    rows[i]);
    }
}
