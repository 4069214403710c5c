/* A report arranged for people: findings grouped by rule, failures first. */
#ifndef CFFGUARD_REPORTS_VIEW_H
#define CFFGUARD_REPORTS_VIEW_H

#include "reports/phrase.h"
#include "reports/report.h"

typedef enum { LEVEL_ERROR, LEVEL_WARNING, LEVEL_NOTE } finding_level;

typedef struct {
    const cJSON *json;
    const char *rule;
    size_t position; /* in the report */
    rule_class class;
    finding_level level;
    reader_set refused_by;
} view_finding;

typedef struct {
    const char *rule, *class, *spec;
    rule_info info; /* zeroed for a rule that this version does not know */
    finding_level level;
    bool allowed;
    reader_set refused_by; /* for any of its findings */
    uint64_t count;        /* occurrences, listed or not */
    const view_finding *findings;
    size_t finding_count;
} finding_group;

typedef struct {
    const cJSON *json;
} view_font;

typedef struct {
    const cJSON *json, *evidence;
    const char *path, *format, *profile;
    uint64_t size;
    verdict verdict;
    view_font *fonts;
    size_t font_count;
    view_finding *findings;
    size_t finding_count;
    finding_group *groups;
    size_t group_count;
} report_view;

/* Borrows from the report. False without memory; the view is then empty. */
MUST_USE bool view_open(const input_report *report, report_view *out);
void view_close(report_view *view);

/* "error" for what fails the profile, "note" for advice, else "warning". */
const char *level_name(finding_level level);

/* Unknown classes count as advice. */
rule_class class_or_advice(const char *name);

/* The finding's font, or NULL. */
const cJSON *view_font_of(const report_view *view, const cJSON *found);

#endif
