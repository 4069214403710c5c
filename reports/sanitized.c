#include "reports/sanitized.h"

#include "reports/json_put.h"

const char *cause_id(const cause *why) {
    return why->rule ? rule_get(why->rule).id : ground_get(why->ground).id;
}

void word_cause(const cause *why, char out[MESSAGE_ROOM]) {
    cause own = *why;
    const finding values = {
        .found = why->found, .limit = why->limit, .subject = {own.subject, own.subject_len, false}};
    word_template(why->rule ? rule_get(why->rule).message : ground_get(why->ground).message,
                  &values, out);
}

static void put_cause(json_writer *w, cJSON *item, const cause *why) {
    char message[MESSAGE_ROOM];
    word_cause(why, message);
    json_put_string(w, item, "rule", cause_id(why));
    json_put_string(w, item, "message", message);
    if (why->rule && why->glyph != NO_ID) {
        json_put_number(w, json_put_object(w, item, "glyph"), "id", why->glyph);
    }
    if (why->field[0]) {
        json_put_string(w, item, "field", why->field);
    }
}

static void put_change(json_writer *w, cJSON *changes, const change *made) {
    cJSON *item = json_put_object(w, changes, NULL);
    json_put_string(w, item, "action", deed_get(made->deed).action);
    json_put_string(w, item, "description", deed_get(made->deed).text);
    if (made->table) {
        json_put_tag(w, item, "table", made->table);
    }
    json_put_number(w, item, "count", (double)made->count);
    put_cause(w, item, &made->why);
    if (change_effect(made)) {
        json_put_string(w, item, "effect", change_effect(made));
    }
}

static void put_tags(json_writer *w, cJSON *parent, const char *key, const tag_list *list) {
    cJSON *tags = list->count ? json_put_array(w, parent, key) : NULL;
    for (size_t i = 0; i < list->count; i++) {
        json_put_tag(w, tags, NULL, list->tags[i]);
    }
}

static void put_outcome(json_writer *w, cJSON *report, const sanitized *result) {
    if (result->verdict == VERDICT_PASS) {
        cJSON *output = json_put_object(w, report, "output");
        json_put_number(w, output, "size", (double)result->output.len);
        json_put_string(w, output, "format", result->checked.format);
        put_tags(w, output, "kept", &result->kept);
    } else if (!result->checked.out_of_memory) {
        cJSON *refusal = json_put_object(w, report, "refusal");
        if (result->refusal.table) {
            json_put_tag(w, refusal, "table", result->refusal.table);
        }
        put_cause(w, refusal, &result->refusal);
    }
    cJSON *changes = json_put_array(w, report, "changes");
    for (size_t i = 0; i < result->changes.count; i++) {
        put_change(w, changes, &result->changes.items[i]);
    }
}

cJSON *json_sanitized(const sanitized *result, const char *path) {
    char refusal[MESSAGE_ROOM];
    const char *problem = NULL;
    if (result->checked.out_of_memory) {
        problem = "out of memory";
    } else if (result->verdict == VERDICT_ERROR) {
        word_cause(&result->refusal, refusal);
        problem = refusal;
    }
    const report_head head = {path, result->input_format, result->input_size, result->verdict,
                              problem};
    cJSON *report = json_report_under(&head, &result->checked, &result->options);
    json_writer w = {0};
    put_outcome(&w, report, result);
    if (w.failed) {
        cJSON_Delete(report);
        return NULL;
    }
    return report;
}
