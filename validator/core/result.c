#include "core/result.h"

#include <stdlib.h>

verdict result_verdict(const check_result *result) {
    if (result->out_of_memory) {
        return VERDICT_ERROR;
    }
    if (result->failed) {
        return VERDICT_FAIL;
    }
    return result->incomplete || result->reason_count ? VERDICT_UNCHECKED : VERDICT_PASS;
}

verdict result_font_verdict(const check_result *result, const font_record *font) {
    if (result->out_of_memory) {
        return VERDICT_ERROR;
    }
    if (font->failed) {
        return VERDICT_FAIL;
    }
    return font->unchecked || font->absent ? VERDICT_UNCHECKED : VERDICT_PASS;
}

const char *verdict_name(verdict value) {
    static const char *const names[] = {"pass", "fail", "error", "unchecked"};
    return names[value];
}

rule_outcome result_rule_outcome(const check_result *result, rule_id rule) {
    const stage_id stage = rule_get(rule).stage;
    bool found = result->occurrences[rule] > 0;
    for (rule_id variant = RULE_LISTED_END; variant < RULE_COUNT; variant++) {
        found |= result->occurrences[variant] > 0 && rule_listed_as(variant) == rule;
    }
    if (found) {
        return RULE_FAILED;
    }
    if (result->stage_cut[stage]) {
        return RULE_NOT_REACHED;
    }
    if (result->stage_skipped[stage]) {
        return RULE_NOT_CHECKED;
    }
    return result->stage_ran[stage] ? RULE_PASSED : RULE_NOT_APPLICABLE;
}

const char *result_finding_spec(const check_result *result, const finding *found) {
    const char tag[] = {(char)(found->table >> 24), (char)(found->table >> 16),
                        (char)(found->table >> 8), (char)found->table};
    const char *page = rule_table_clause(found->rule, tag);
    if (page) {
        return page;
    }
    const char *format = found->font == NO_ID ? "" : result->fonts[found->font].format;
    const span subject = span_of(found->subject.bytes, found->subject.len);
    for (const rule_clause *each = NULL; (each = rule_next_clause(found->rule, each));) {
        if (*each->format ? strcmp(each->format, format) == 0
                          : span_equal(span_text(each->subject), subject)) {
            return each->spec;
        }
    }
    return rule_get(found->rule).spec;
}

void result_free(check_result *result) {
    for (size_t i = 0; i < result->finding_count; i++) {
        free(result->findings[i].glyph_name.bytes);
        free(result->findings[i].subject.bytes);
        free(result->findings[i].field);
    }
    for (size_t i = 0; i < result->font_count; i++) {
        free(result->fonts[i].name.bytes);
    }
    for (size_t i = 0; i < result->stream_count; i++) {
        free(result->streams[i].label.bytes);
    }
    for (size_t i = 0; i < result->embedding_count; i++) {
        free(result->embeddings[i].font_name.bytes);
        free(result->embeddings[i].pages);
    }
    free(result->findings);
    free(result->fonts);
    free(result->streams);
    free(result->embeddings);
    free(result->unchecked_tables);
    *result = (check_result){0};
}
