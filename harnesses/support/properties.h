/* What must hold of results, whatever the input. Each function aborts if it does not. */
#ifndef CFFGUARD_HARNESSES_PROPERTIES_H
#define CFFGUARD_HARNESSES_PROPERTIES_H

#include "policy/options.h"

#include <cjson/cJSON.h>

void require_sound_result(const check_result *result, const scan_config *config);

/* Everything that does not depend on the policy is equal, work included. */
void require_same_findings(const check_result *a, const check_result *b, const char *property);

/* The findings in tables are equal, apart from their places in the file. */
void require_same_table_findings(const check_result *a, const check_result *b,
                                 const char *property);

bool has_finding_of(const check_result *result, rule_class class);
bool exceeds_a_limit(const check_result *result);

/* The report prints as one line of showable text, which parses back with the result's verdict.
 * Returns the parsed report; release it with cJSON_Delete(). */
cJSON *require_json_parses_back(const cJSON *report, const check_result *result);

/* Valid UTF-8 with no control characters but those in `allowed`. */
void require_showable(span text, const char *allowed);

#endif
