#include "reports/view.h"

#include <stdlib.h>

const char *level_name(finding_level level) {
    static const char *const names[] = {"error", "warning", "note"};
    return names[level];
}

rule_class class_or_advice(const char *name) {
    rule_class class = CLASS_ADVICE;
    return rule_class_find(name, &class) ? class : CLASS_ADVICE;
}

static int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

/* A rule's class can depend on the font's format, and whether it fails on the table. The gravest
 * finding speaks for the group. */
static int by_rule(const void *left, const void *right) {
    const view_finding *a = left;
    const view_finding *b = right;
    int order = strcmp(a->rule, b->rule);
    order = order ? order : compare_sizes(a->level, b->level);
    order = order ? order : compare_sizes(a->class, b->class);
    return order ? order : compare_sizes(a->position, b->position);
}

static int by_urgency(const void *left, const void *right) {
    const finding_group *a = left;
    const finding_group *b = right;
    int order = compare_sizes(a->level, b->level);
    order = order ? order : compare_sizes(class_or_advice(a->class), class_or_advice(b->class));
    return order ? order : compare_sizes(a->findings->position, b->findings->position);
}

static reader_set refusers_in(const cJSON *found) {
    reader_set readers = BY_NONE;
    FOR_EACH(name, field(found, "refused_by")) {
        for (unsigned i = 0; i < READER_COUNT; i++) {
            readers |= (reader_set)((strcmp(item_text(name), reader_name(i)) == 0) << i);
        }
    }
    return readers;
}

static view_finding view_of_finding(const cJSON *found, size_t position) {
    const rule_class class = class_or_advice(field_text(found, "class"));
    const finding_level passing = class == CLASS_ADVICE ? LEVEL_NOTE : LEVEL_WARNING;
    return (view_finding){.json = found,
                          .rule = field_text(found, "rule"),
                          .position = position,
                          .class = class,
                          .level = field_flag(found, "fails") ? LEVEL_ERROR : passing,
                          .refused_by = refusers_in(found)};
}

static finding_group start_group(const view_finding *first) {
    const char *class = field_text(first->json, "class");
    return (finding_group){
        .rule = first->rule,
        .class = class,
        .spec = field_text(first->json, "spec"),
        .info = rule_get(rule_find(first->rule)),
        .level = first->level,
        .allowed = field_flag(first->json, "allowed"),
        .findings = first,
    };
}

static void group_findings(report_view *view) {
    qsort(view->findings, view->finding_count, sizeof *view->findings, by_rule);
    finding_group *group = NULL;
    for (size_t i = 0; i < view->finding_count; i++) {
        const view_finding *found = &view->findings[i];
        if (!group || strcmp(group->rule, found->rule) != 0) {
            group = &view->groups[view->group_count++];
            *group = start_group(found);
        }
        group->finding_count++;
        group->count += field_count(found->json, "count");
        group->refused_by |= found->refused_by;
    }
    qsort(view->groups, view->group_count, sizeof *view->groups, by_urgency);
}

bool view_open(const input_report *report, report_view *out) {
    const cJSON *json = report->json;
    const cJSON *input = field(json, "input");
    const size_t findings = (size_t)field_size(json, "findings");
    *out = (report_view){
        .json = json,
        .evidence = field(json, "evidence"),
        .path = field_text(input, "path"),
        .format = field_text(input, "format"),
        .profile = field_text(json, "profile"),
        .size = field_count(input, "size"),
        .verdict = report->verdict,
        .fonts = calloc((size_t)field_size(json, "fonts") + 1, sizeof *out->fonts),
        .findings = calloc(findings + 1, sizeof *out->findings),
        .groups = calloc(findings + 1, sizeof *out->groups),
    };
    if (!out->fonts || !out->findings || !out->groups) {
        view_close(out);
        return false;
    }
    FOR_EACH(font, field(json, "fonts")) {
        out->fonts[out->font_count++].json = font;
    }
    FOR_EACH(found, field(json, "findings")) {
        const size_t position = out->finding_count++;
        out->findings[position] = view_of_finding(found, position);
    }
    group_findings(out);
    return true;
}

void view_close(report_view *view) {
    free(view->fonts);
    free(view->findings);
    free(view->groups);
    *view = (report_view){0};
}

const cJSON *view_font_of(const report_view *view, const cJSON *found) {
    const cJSON *font = field(found, "font");
    return font && item_count(font) < view->font_count ? view->fonts[item_count(font)].json : NULL;
}
