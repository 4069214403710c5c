/* The JSON report. Every other format is rendered from it. */
#ifndef CFFGUARD_REPORTS_JSON_H
#define CFFGUARD_REPORTS_JSON_H

#include "policy/options.h"

#include <cjson/cJSON.h>

enum { REPORT_SCHEMA = 1 };

/* Both return NULL if memory ran out; release the report with cJSON_Delete(). `path` may be NULL.
 * Numbers are raw items, which print the same in every locale. */
cJSON *json_report(const check_result *result, const check_options *options, const char *path);

/* For an input that could not be read. */
cJSON *json_error_report(const check_options *options, const char *path, const char *problem);

#endif
