/* The JSON report. Every other format is rendered from it. */
#ifndef CFFGUARD_REPORTS_JSON_H
#define CFFGUARD_REPORTS_JSON_H

#include "policy/options.h"

#include <cjson/cJSON.h>

enum { REPORT_SCHEMA = 1 };

/* Both return NULL if memory ran out; release the report with cJSON_Delete(). `path` may be NULL.
 * Numbers are raw items, which print the same in every locale. */
cJSON *json_report(const check_result *result, const check_options *options, const char *path);

/* What a report says of its input, where that is not what `result` says. */
typedef struct {
    const char *path, *format;
    uint64_t size;
    verdict verdict;
    const char *problem; /* with the verdict error, or NULL */
} report_head;

cJSON *json_report_under(const report_head *head, const check_result *result,
                         const check_options *options);

/* For an input that could not be read. */
cJSON *json_error_report(const check_options *options, const char *path, const char *problem);

#endif
