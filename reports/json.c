#include "reports/json.h"

#include "reports/wording.h"

#include <stdlib.h>

/* Remembers a failed allocation, so that the code below reads as the document does. */
typedef struct {
    const check_result *result;
    const check_options *options;
    bool failed;
} writer;

/* Keys are string constants; a NULL key appends to an array. */
static cJSON *put(writer *w, cJSON *parent, const char *key, cJSON *item) {
    if (!(key ? cJSON_AddItemToObjectCS(parent, key, item) : cJSON_AddItemToArray(parent, item))) {
        cJSON_Delete(item);
        w->failed = true;
        return NULL;
    }
    return item;
}

static void put_string(writer *w, cJSON *parent, const char *key, const char *text) {
    put(w, parent, key, cJSON_CreateString(text));
}

static void put_number(writer *w, cJSON *parent, const char *key, double value) {
    char text[NUMBER_ROOM];
    word_number(value, text);
    put(w, parent, key, cJSON_CreateRaw(text));
}

static void put_text(writer *w, cJSON *parent, const char *key, kept_text text) {
    char shown[TEXT_ROOM];
    word_text(text, shown);
    put_string(w, parent, key, shown);
}

static void put_bytes(writer *w, cJSON *parent, const char *key, span bytes) {
    char *shown = malloc(bytes.len * 4 + 1);
    if (!shown) {
        w->failed = true;
        return;
    }
    word_bytes(bytes, shown);
    put_string(w, parent, key, shown);
    free(shown);
}

static void put_embedding(writer *w, cJSON *parent, uint32_t id, size_t most_pages) {
    if (id == NO_ID) {
        return;
    }
    const embedding_record *embedding = &w->result->embeddings[id];
    cJSON *pdf = put(w, parent, "pdf", cJSON_CreateObject());
    put_number(w, pdf, "object", embedding->object);
    put_number(w, pdf, "generation", embedding->generation);
    if (embedding->font_name.bytes) {
        put_text(w, pdf, "font", embedding->font_name);
    }
    cJSON *pages = put(w, pdf, "pages", cJSON_CreateArray());
    for (size_t i = 0; i < embedding->page_count && i < most_pages; i++) {
        put_number(w, pages, NULL, embedding->pages[i]);
    }
}

static void put_font(writer *w, cJSON *fonts, const font_record *font) {
    cJSON *item = put(w, fonts, NULL, cJSON_CreateObject());
    put_text(w, item, "name", font->name);
    put_string(w, item, "format", font->format);
    put_number(w, item, "glyphs", font->glyphs == NO_ID ? 0 : font->glyphs);
    put_string(w, item, "verdict", verdict_name(result_font_verdict(w->result, font)));
    if (font->same_as != NO_ID) {
        put_number(w, item, "same_as", font->same_as);
    }
    if (font->absent) {
        put(w, item, "embedded", cJSON_CreateFalse());
    }
    put_embedding(w, item, font->embedding, SIZE_MAX);
}

static void put_place(writer *w, cJSON *item, const finding *found) {
    enum { PAGES_PER_FINDING = 20 }; /* the font's entry has them all */
    put_number(w, item, "offset", (double)found->offset);
    if (found->stream != NO_ID) {
        char name[MESSAGE_ROOM];
        word_stream(w->result, found->stream, name);
        put_string(w, item, "stream", name);
    }
    put_embedding(w, item, found->embedding, PAGES_PER_FINDING);
    if (found->font != NO_ID) {
        put_number(w, item, "font", found->font);
    }
    if (found->glyph != NO_ID) {
        cJSON *glyph = put(w, item, "glyph", cJSON_CreateObject());
        put_number(w, glyph, "id", found->glyph);
        if (found->glyph_name.bytes) {
            put_text(w, glyph, "name", found->glyph_name);
        }
    }
    cJSON *calls = found->chain.depth ? put(w, item, "calls", cJSON_CreateArray()) : NULL;
    for (size_t i = 0; i < found->chain.depth; i++) {
        cJSON *call = put(w, calls, NULL, cJSON_CreateObject());
        put_string(w, call, "subrs", found->chain.calls[i].global ? "global" : "local");
        put_number(w, call, "index", found->chain.calls[i].index);
    }
}

static void put_finding(writer *w, cJSON *findings, const finding *found) {
    const rule_info *rule = rule_get(found->rule);
    cJSON *item = put(w, findings, NULL, cJSON_CreateObject());
    put_string(w, item, "rule", rule->id);
    put_string(w, item, "class", rule_class_name(rule->class));
    put(w, item, "fails", cJSON_CreateBool(w->options->scan.fails[found->rule]));
    if (options_override(w->options, found->rule) == OVERRIDE_ALLOW) {
        put(w, item, "allowed", cJSON_CreateTrue());
    }
    put_number(w, item, "count", (double)found->count);
    if (found->omitted) {
        put_number(w, item, "omitted", (double)found->omitted);
    }
    char message[MESSAGE_ROOM];
    word_message(found, message);
    put_string(w, item, "message", message);
    put_string(w, item, "spec", rule->spec);
    put_place(w, item, found);
    if (strstr(rule->message, "{found}")) {
        put_number(w, item, "found", found->found);
    }
    if (strstr(rule->message, "{limit}")) {
        put_number(w, item, "limit", found->limit);
    }
}

static void put_counts(writer *w, cJSON *report) {
    uint64_t totals[CLASS_COUNT] = {0};
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        totals[rule_get(rule)->class] += w->result->occurrences[rule];
    }
    cJSON *counts = put(w, report, "counts", cJSON_CreateObject());
    for (rule_class each = CLASS_UNSAFE; each <= CLASS_ADVICE; each++) {
        put_number(w, counts, rule_class_name(each), (double)totals[each]);
    }
}

static void put_unchecked(writer *w, cJSON *report) {
    const check_result *result = w->result;
    cJSON *tables = put(w, report, "unchecked", cJSON_CreateArray());
    for (size_t i = 0; i < result->unchecked_table_count; i++) {
        const uint32_t tag = result->unchecked_tables[i];
        uint8_t bytes[] = {(uint8_t)(tag >> 24), (uint8_t)(tag >> 16), (uint8_t)(tag >> 8),
                           (uint8_t)tag};
        put_text(w, tables, NULL, (kept_text){.bytes = bytes, .len = sizeof bytes});
    }
    const bool stopped = result->incomplete && result_verdict(result) == VERDICT_UNCHECKED;
    if (result->reason_count == 0 && !stopped) {
        return;
    }
    cJSON *reasons = put(w, report, "reasons", cJSON_CreateArray());
    for (size_t i = 0; i < result->reason_count; i++) {
        put_string(w, reasons, NULL, result->reasons[i]);
    }
    if (stopped) {
        put_string(w, reasons, NULL, "a finding that does not fail stopped part of the checking");
    }
}

static cJSON *build(writer *w, const char *path, const char *problem) {
    const check_result *result = w->result;
    cJSON *report = cJSON_CreateObject();
    put_number(w, report, "schema", REPORT_SCHEMA);
    cJSON *tool = put(w, report, "tool", cJSON_CreateObject());
    put_string(w, tool, "name", "cffguard");
    put_string(w, tool, "version", CFFGUARD_BUILD_VERSION);
    put_string(w, report, "profile", profile_name(w->options->profile));
    cJSON *input = put(w, report, "input", cJSON_CreateObject());
    put_bytes(w, input, "path", span_text(path ? path : "-"));
    put_number(w, input, "size", (double)result->size);
    put_string(w, input, "format", result->format);
    put_string(w, report, "verdict",
               verdict_name(problem ? VERDICT_ERROR : result_verdict(result)));
    if (problem) {
        put_bytes(w, report, "error", span_text(problem));
    }
    put_counts(w, report);
    cJSON *fonts = put(w, report, "fonts", cJSON_CreateArray());
    for (size_t i = 0; i < result->font_count; i++) {
        put_font(w, fonts, &result->fonts[i]);
    }
    put_unchecked(w, report);
    cJSON *findings = put(w, report, "findings", cJSON_CreateArray());
    for (size_t i = 0; i < result->finding_count; i++) {
        put_finding(w, findings, &result->findings[i]);
    }
    if (w->failed) {
        cJSON_Delete(report);
        return NULL;
    }
    return report;
}

cJSON *json_report(const check_result *result, const check_options *options, const char *path) {
    writer w = {.result = result, .options = options};
    return build(&w, path, result->out_of_memory ? "out of memory" : NULL);
}

cJSON *json_error_report(const check_options *options, const char *path, const char *problem) {
    const check_result nothing = {.format = "unknown"};
    writer w = {.result = &nothing, .options = options};
    return build(&w, path, problem);
}
