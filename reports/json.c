#include "reports/json.h"

#include "reports/json_put.h"
#include "reports/wording.h"

static void put_embedding(json_writer *w, const check_result *result, cJSON *parent, uint32_t id,
                          size_t most_pages) {
    if (id == NO_ID) {
        return;
    }
    const embedding_record *embedding = &result->embeddings[id];
    cJSON *pdf = json_put_object(w, parent, "pdf");
    json_put_number(w, pdf, "object", embedding->object);
    json_put_number(w, pdf, "generation", embedding->generation);
    if (embedding->font_name.bytes) {
        json_put_text(w, pdf, "font", embedding->font_name);
    }
    cJSON *pages = json_put_array(w, pdf, "pages");
    for (size_t i = 0; i < embedding->page_count && i < most_pages; i++) {
        json_put_number(w, pages, NULL, embedding->pages[i]);
    }
}

static void put_font(json_writer *w, const check_result *result, cJSON *fonts,
                     const font_record *font) {
    cJSON *item = json_put_object(w, fonts, NULL);
    json_put_text(w, item, "name", font->name);
    json_put_string(w, item, "format", font->format);
    json_put_number(w, item, "glyphs", font->glyphs == NO_ID ? 0 : font->glyphs);
    json_put_string(w, item, "verdict", verdict_name(result_font_verdict(result, font)));
    if (font->same_as != NO_ID) {
        json_put_number(w, item, "same_as", font->same_as);
    }
    if (font->absent) {
        json_put_bool(w, item, "embedded", false);
    }
    put_embedding(w, result, item, font->embedding, SIZE_MAX);
}

static void put_place(json_writer *w, const check_result *result, cJSON *item,
                      const finding *found) {
    enum { PAGES_PER_FINDING = 20 }; /* the font's entry has them all */
    json_put_number(w, item, "offset", (double)found->offset);
    if (found->stream != NO_ID) {
        char name[MESSAGE_ROOM];
        word_stream(result, found->stream, name);
        json_put_string(w, item, "stream", name);
    }
    put_embedding(w, result, item, found->embedding, PAGES_PER_FINDING);
    if (found->font != NO_ID) {
        json_put_number(w, item, "font", found->font);
    }
    if (found->glyph != NO_ID) {
        cJSON *glyph = json_put_object(w, item, "glyph");
        json_put_number(w, glyph, "id", found->glyph);
        if (found->glyph_name.bytes) {
            json_put_text(w, glyph, "name", found->glyph_name);
        }
    }
    cJSON *calls = found->chain.depth ? json_put_array(w, item, "calls") : NULL;
    for (size_t i = 0; i < found->chain.depth; i++) {
        cJSON *call = json_put_object(w, calls, NULL);
        json_put_string(w, call, "subrs", found->chain.calls[i].global ? "global" : "local");
        json_put_number(w, call, "index", found->chain.calls[i].index);
    }
    if (found->table) {
        json_put_tag(w, item, "table", found->table);
    }
    if (found->field) {
        json_put_string(w, item, "field", found->field);
    }
}

static void put_finding(json_writer *w, const check_result *result, const check_options *options,
                        cJSON *findings, const finding *found) {
    const rule_info rule = rule_get(found->rule);
    cJSON *item = json_put_object(w, findings, NULL);
    json_put_string(w, item, "rule", rule.id);
    json_put_string(w, item, "class", rule_class_name(rule.class));
    json_put_bool(w, item, "fails", found->fails);
    if (options_override(options, found->rule) == OVERRIDE_ALLOW) {
        json_put_bool(w, item, "allowed", true);
    }
    json_put_readers(w, item, found->refused_by);
    json_put_number(w, item, "count", (double)found->count);
    if (found->omitted) {
        json_put_number(w, item, "omitted", (double)found->omitted);
    }
    char message[MESSAGE_ROOM];
    word_message(found, message);
    json_put_string(w, item, "message", message);
    json_put_string(w, item, "spec", result_finding_spec(result, found));
    put_place(w, result, item, found);
    if (strstr(rule.message, "{found")) {
        json_put_number(w, item, "found", found->found);
    }
    if (strstr(rule.message, "{limit")) {
        json_put_number(w, item, "limit", found->limit);
    }
}

static void put_counts(json_writer *w, const check_result *result, cJSON *report) {
    uint64_t totals[CLASS_COUNT] = {0};
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        totals[rule_get(rule).class] += result->occurrences[rule];
    }
    cJSON *counts = json_put_object(w, report, "counts");
    for (rule_class each = CLASS_UNSAFE; each <= CLASS_ADVICE; each++) {
        json_put_number(w, counts, rule_class_name(each), (double)totals[each]);
    }
}

static void put_unchecked(json_writer *w, const check_result *result, cJSON *report) {
    cJSON *tables = json_put_array(w, report, "unchecked");
    for (size_t i = 0; i < result->unchecked_table_count; i++) {
        json_put_tag(w, tables, NULL, result->unchecked_tables[i]);
    }
    const bool stopped = result->incomplete && result_verdict(result) == VERDICT_UNCHECKED;
    if (result->reason_count == 0 && !stopped) {
        return;
    }
    cJSON *reasons = json_put_array(w, report, "reasons");
    for (size_t i = 0; i < result->reason_count; i++) {
        json_put_string(w, reasons, NULL, result->reasons[i]);
    }
    if (stopped) {
        json_put_string(w, reasons, NULL,
                        "a finding that does not fail stopped part of the checking");
    }
}

static void put_overrides(json_writer *w, const check_options *options, cJSON *settings,
                          const char *key, rule_override wanted) {
    cJSON *names = NULL;
    for (rule_class each = CLASS_UNSAFE; each <= CLASS_ADVICE; each++) {
        if (options->class_overrides[each] == wanted) {
            names = names ? names : json_put_array(w, settings, key);
            json_put_string(w, names, NULL, rule_class_name(each));
        }
    }
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        if (options->rule_overrides[rule] == wanted) {
            names = names ? names : json_put_array(w, settings, key);
            json_put_string(w, names, NULL, rule_get(rule).id);
        }
    }
}

static void put_changed_limits(json_writer *w, const check_options *options, cJSON *settings) {
    const scan_limits *set = &options->scan.limits;
    const scan_limits usual = scan_default_limits();
    const struct {
        const char *key;
        uint64_t set, usual;
    } rows[] = {
        {"input_size", set->input_size, usual.input_size},
        {"decoded_size", set->decoded_size, usual.decoded_size},
        {"work", set->work, usual.work},
        {"glyph_work", set->glyph_work, usual.glyph_work},
        {"memory", set->memory, usual.memory},
        {"locations", set->locations, usual.locations},
        {"pdf_seconds", options->pdf_seconds, 0},
    };
    cJSON *limits = NULL;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (rows[i].set != rows[i].usual) {
            limits = limits ? limits : json_put_object(w, settings, "limits");
            json_put_number(w, limits, rows[i].key, (double)rows[i].set);
        }
    }
}

/* Whatever differs from the defaults and can change a report. */
static void put_settings(json_writer *w, const check_options *options, cJSON *report) {
    cJSON *settings = json_put_object(w, report, "settings");
    if (options->scan.edition == EDITION_1998) {
        json_put_string(w, settings, "edition", "1998");
    }
    put_overrides(w, options, settings, "allow", OVERRIDE_ALLOW);
    put_overrides(w, options, settings, "deny", OVERRIDE_DENY);
    if (options->scan.scope != SCOPE_ALL) {
        json_put_string(w, settings, "scope", scope_name(options->scan.scope));
    }
    if (options->scan.require_checked) {
        json_put_bool(w, settings, "require_checked", true);
    }
    if (options->scan.skip_truetype) {
        json_put_bool(w, settings, "skip_truetype", true);
    }
    if (options->scan.allow_fontless_pdf) {
        json_put_bool(w, settings, "allow_fontless_pdf", true);
    }
    if (options->scan.fail_fast) {
        json_put_bool(w, settings, "fail_fast", true);
    }
    put_changed_limits(w, options, settings);
    if (settings && !settings->child) {
        cJSON_Delete(cJSON_DetachItemViaPointer(report, settings));
    }
}

cJSON *json_report_under(const report_head *head, const check_result *result,
                         const check_options *options) {
    json_writer *w = &(json_writer){0};
    cJSON *report = cJSON_CreateObject();
    json_put_number(w, report, "schema", REPORT_SCHEMA);
    cJSON *tool = json_put_object(w, report, "tool");
    json_put_string(w, tool, "name", "cffguard");
    json_put_string(w, tool, "version", CFFGUARD_BUILD_VERSION);
    json_put_string(w, report, "profile", profile_name(options->profile));
    put_settings(w, options, report);
    cJSON *input = json_put_object(w, report, "input");
    json_put_bytes(w, input, "path", span_text(head->path ? head->path : "-"));
    json_put_number(w, input, "size", (double)head->size);
    json_put_string(w, input, "format", head->format);
    json_put_string(w, report, "verdict", verdict_name(head->verdict));
    if (head->problem) {
        json_put_bytes(w, report, "error", span_text(head->problem));
    }
    put_counts(w, result, report);
    cJSON *fonts = json_put_array(w, report, "fonts");
    for (size_t i = 0; i < result->font_count; i++) {
        put_font(w, result, fonts, &result->fonts[i]);
    }
    put_unchecked(w, result, report);
    cJSON *findings = json_put_array(w, report, "findings");
    for (size_t i = 0; i < result->finding_count; i++) {
        put_finding(w, result, options, findings, &result->findings[i]);
    }
    if (w->failed) {
        cJSON_Delete(report);
        return NULL;
    }
    return report;
}

cJSON *json_report(const check_result *result, const check_options *options, const char *path) {
    const report_head head = {path, result->format, result->size, result_verdict(result),
                              result->out_of_memory ? "out of memory" : NULL};
    return json_report_under(&head, result, options);
}

cJSON *json_error_report(const check_options *options, const char *path, const char *problem) {
    const report_head head = {path, "unknown", 0, VERDICT_ERROR, problem};
    return json_report_under(&head, &(check_result){0}, options);
}
