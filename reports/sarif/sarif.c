/* SARIF 2.1.0. Results are written as they come; what sums them up follows them. */
#include "reports/formats.h"
#include "reports/json_put.h"
#include "reports/sarif/fingerprint.h"
#include "reports/sarif/uri.h"

#include <inttypes.h>
#include <stdlib.h>

enum { ARTIFACTS, NOTIFICATIONS };

/* Writes the item, on a line of its own, and deletes it. */
static bool write_item(const json_writer *w, cJSON *item, FILE *out, uint64_t *count) {
    char *text = w->failed || !out ? NULL : cJSON_PrintUnformatted(item);
    if (text) {
        fprintf(out, "%s\n%s", (*count)++ ? "," : "", text);
    }
    cJSON_free(text);
    cJSON_Delete(item);
    return text != NULL;
}

static bool spool_item(document *doc, size_t which, const json_writer *w, cJSON *item) {
    return write_item(w, item, spool_stream(&doc->spools[which]), &doc->items[which]);
}

/* In a message, [text](target) is a link and {0} a placeholder; a font must not supply either. */
static void put_message(json_writer *w, cJSON *parent, const char *key, const phrase message) {
    char escaped[2 * sizeof message.text];
    char *end = escaped;
    for (const char *next = message.text; *next; next++) {
        if (*next == '[' || *next == ']' || (*next == '\\' && next[1] && strchr("[]\\", next[1]))) {
            *end++ = '\\';
        } else if (*next == '{' || *next == '}') {
            *end++ = *next;
        }
        *end++ = *next;
    }
    *end = '\0';
    json_put_string(w, json_put_object(w, parent, key), "text", escaped);
}

static cJSON *put_location(json_writer *w, cJSON *parent, const char *uri) {
    cJSON *location = json_put_object(w, json_put_array(w, parent, "locations"), NULL);
    cJSON *physical = json_put_object(w, location, "physicalLocation");
    json_put_string(w, json_put_object(w, physical, "artifactLocation"), "uri", uri);
    return location;
}

static void put_logical(json_writer *w, cJSON *places, const phrase *parent, const char *name,
                        const char *kind) {
    phrase qualified = *parent;
    phrase_add(&qualified, "/%s", name);
    cJSON *logical = json_put_object(w, places, NULL);
    json_put_string(w, logical, "name", name);
    json_put_string(w, logical, "fullyQualifiedName", qualified.text);
    json_put_string(w, logical, "kind", kind);
}

/* The glyph, then the field or else the table. */
static void put_logical_places(json_writer *w, cJSON *location, const report_view *view,
                               const cJSON *found) {
    const phrase glyph = describe_glyph(found);
    const phrase table = describe_table(found);
    if (!glyph.len && !table.len) {
        return;
    }
    cJSON *places = json_put_array(w, location, "logicalLocations");
    phrase parent = {0};
    phrase_add(&parent, "%s", field_text(view_font_of(view, found), "name"));
    if (glyph.len) {
        put_logical(w, places, &parent, glyph.text, "function");
    }
    if (table.len && field(found, "field")) {
        phrase_add(&parent, "/%s", table.text);
        put_logical(w, places, &parent, field_text(found, "field"), "member");
    } else if (table.len) {
        put_logical(w, places, &parent, table.text, "module");
    }
}

static void put_place(json_writer *w, cJSON *location, const report_view *view,
                      const cJSON *found) {
    /* GitHub requires lines and columns, which a font does not have. */
    static const char *const text_keys[] = {"startLine", "startColumn", "endLine", "endColumn"};
    cJSON *region = json_put_object(w, location ? location->child : NULL, "region");
    for (size_t i = 0; i < COUNT_OF(text_keys); i++) {
        json_put_number(w, region, text_keys[i], 1);
    }
    /* An offset into decoded data names no byte of the file. */
    if (!field(found, "stream")) {
        const uint64_t offset = field_count(found, "offset");
        const uint64_t length = finding_length(found);
        const uint64_t left = view->size > offset ? view->size - offset : 0;
        json_put_number(w, region, "byteOffset", (double)offset);
        json_put_number(w, region, "byteLength", length <= left ? (double)length : left > 0);
    }
    put_logical_places(w, location, view, found);
}

/* GitHub reads no other kind of fingerprint. */
static void put_fingerprint(json_writer *w, cJSON *result, fingerprint print) {
    char text[2 * NUMBER_ROOM];
    snprintf(text, sizeof text, "%016" PRIx64 ":%zu", print.hash, print.ordinal);
    json_put_string(w, json_put_object(w, result, "partialFingerprints"), "primaryLocationLineHash",
                    text);
}

static bool write_result(document *doc, const report_view *view, const char *uri,
                         const finding_group *group, const view_finding *shown, fingerprint print) {
    const cJSON *found = shown->json;
    json_writer writer = {0};
    json_writer *w = &writer;
    cJSON *result = cJSON_CreateObject();
    const rule_tally *rule = overview_rule(&doc->all, group->rule);
    json_put_string(w, result, "ruleId", group->rule);
    if (strcmp(rule->id, group->rule) == 0) {
        json_put_number(w, result, "ruleIndex", (double)rule->first_use);
    }
    json_put_string(w, result, "level", level_name(shown->level));
    phrase message = {0};
    phrase_add(&message, "%s (%s)", field_text(found, "message"),
               describe_place(view, found, true).text);
    if (shown->refused_by) {
        phrase_add(&message, "; refused by %s", describe_readers(shown->refused_by).text);
    }
    put_message(w, result, "message", message);
    put_place(w, put_location(w, result, uri), view, found);
    put_fingerprint(w, result, print);
    if (field_count(found, "count") > 1) {
        json_put_number(w, result, "occurrenceCount", (double)field_count(found, "count"));
    }
    /* SARIF wants the array on every result of a run, or on none. */
    cJSON *suppressions = json_put_array(w, result, "suppressions");
    if (field_flag(found, "allowed")) {
        json_put_string(w, json_put_object(w, suppressions, NULL), "kind", "external");
    }
    cJSON *properties = json_put_object(w, result, "properties");
    json_put_string(w, properties, "class", field_text(found, "class"));
    json_put_string(w, properties, "spec", field_text(found, "spec"));
    json_put_number(w, properties, "offset", (double)field_count(found, "offset"));
    static const char *const optional[] = {"stream", "table", "field"};
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        if (field(found, optional[i])) {
            json_put_string(w, properties, optional[i], field_text(found, optional[i]));
        }
    }
    json_put_readers(w, properties, shown->refused_by);
    return write_item(w, result, doc->out, &doc->written);
}

static bool spool_artifact(document *doc, const report_view *view, const char *uri) {
    json_writer w = {0};
    cJSON *artifact = cJSON_CreateObject();
    json_put_string(&w, json_put_object(&w, artifact, "location"), "uri", uri);
    if (view->verdict != VERDICT_ERROR) {
        json_put_number(&w, artifact, "length", (double)view->size);
    }
    if (field(view->evidence, "sha256")) {
        json_put_string(&w, json_put_object(&w, artifact, "hashes"), "sha-256",
                        field_text(view->evidence, "sha256"));
    }
    cJSON *properties = json_put_object(&w, artifact, "properties");
    json_put_string(&w, properties, "verdict", verdict_name(view->verdict));
    /* Artifacts must differ, even if a file is given twice. */
    json_put_number(&w, properties, "input", (double)doc->all.inputs);
    return spool_item(doc, ARTIFACTS, &w, artifact);
}

static bool spool_notification(document *doc, const char *level, const phrase text,
                               const char *uri) {
    if (!text.len) {
        return true;
    }
    json_writer w = {0};
    cJSON *notification = cJSON_CreateObject();
    json_put_string(&w, notification, "level", level);
    put_message(&w, notification, "message", text);
    if (uri) {
        put_location(&w, notification, uri);
    }
    return spool_item(doc, NOTIFICATIONS, &w, notification);
}

static void start_log(FILE *out) {
    fputs("{\"$schema\":\"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
          "sarif-schema-2.1.0.json\",\"version\":\"2.1.0\",\"runs\":[{\"results\":[",
          out);
}

bool sarif_add(document *doc, const report_view *view) {
    if (doc->all.inputs == 1) {
        start_log(doc->out);
    }
    file_uri uri;
    uri_of_path(view->path, &uri);
    fingerprint *prints = fingerprints_of(view, uri.text);
    bool done = prints && spool_artifact(doc, view, uri.text) &&
                spool_notification(doc, view->verdict == VERDICT_ERROR ? "error" : "warning",
                                   describe_reasons(view), uri.text);
    for (size_t i = 0; i < view->group_count; i++) {
        const finding_group *group = &view->groups[i];
        for (size_t j = 0; done && j < group->finding_count; j++) {
            const view_finding *found = &group->findings[j];
            done = write_result(doc, view, uri.text, group, found, prints[found->position]);
        }
    }
    free(prints);
    return done;
}

static phrase phrase_of(const char *text) {
    phrase p = {0};
    phrase_add(&p, "%s", text);
    return p;
}

static void put_rule(json_writer *w, cJSON *rule, const rule_tally *tally) {
    static const char *const levels[] = {"error", "error", "warning", "note"};
    json_put_string(w, rule, "id", tally->id);
    json_put_string(w, json_put_object(w, rule, "defaultConfiguration"), "level",
                    levels[tally->class]);
    cJSON *properties = json_put_object(w, rule, "properties");
    cJSON *tags = json_put_array(w, properties, "tags");
    json_put_string(w, tags, NULL, rule_class_name(tally->class));
    if (tally->class == CLASS_UNSAFE) {
        json_put_string(w, tags, NULL, "security");
    }
    /* GitHub requires all three texts. */
    static const rule_info unknown = {.spec = "a rule of another version",
                                      .why = "Another version of cffguard stored this finding.",
                                      .fix = "Ask that version to explain the rule."};
    const rule_info *info = tally->info.id ? &tally->info : &unknown;
    phrase title = {0};
    phrase_add(&title, "%s (%s)", tally->id, info->spec);
    put_message(w, rule, "shortDescription", title);
    put_message(w, rule, "fullDescription", phrase_of(info->why));
    put_message(w, rule, "help", phrase_of(info->fix));
    if (tally->info.id) {
        json_put_string(w, properties, "spec", info->spec);
    }
}

static bool write_tool(const document *doc) {
    const overview *all = &doc->all;
    uint16_t by_use[MOST_TALLIES] = {0};
    for (size_t i = 0; i < all->rule_count; i++) {
        if (all->rules[i].inputs) {
            by_use[all->rules[i].first_use] = (uint16_t)i;
        }
    }
    json_writer w = {0};
    cJSON *tool = cJSON_CreateObject();
    cJSON *driver = json_put_object(&w, tool, "driver");
    json_put_string(&w, driver, "name", "cffguard");
    json_put_string(&w, driver, "version", CFFGUARD_BUILD_VERSION);
    cJSON *rules = json_put_array(&w, driver, "rules");
    for (size_t i = 0; i < all->rules_with_findings; i++) {
        put_rule(&w, json_put_object(&w, rules, NULL), &all->rules[by_use[i]]);
    }
    cJSON *setups = json_put_array(&w, json_put_object(&w, tool, "properties"), "checkedWith");
    for (size_t i = 0; i < all->setup_count; i++) {
        json_put_string(&w, setups, NULL, all->setups[i].text.text);
    }
    return write_item(&w, tool, doc->out, &(uint64_t){0});
}

bool sarif_finish(document *doc) {
    FILE *out = doc->out;
    const overview *all = &doc->all;
    if (all->inputs == 0) {
        start_log(out);
    }
    fputs("],\n\"artifacts\":[", out);
    bool done = spool_drain(&doc->spools[ARTIFACTS], out);
    fprintf(out,
            "],\n\"invocations\":[{\"executionSuccessful\":%s,\"toolExecutionNotifications\":[",
            overview_verdict(all) == VERDICT_ERROR ? "false" : "true");
    done =
        done && spool_notification(doc, all->damaged ? "error" : "note", overview_gaps(all), NULL);
    done = done && spool_drain(&doc->spools[NOTIFICATIONS], out);
    fputs("]}],\n\"tool\":", out);
    done = done && write_tool(doc);
    fputs("}]}\n", out);
    return done;
}
