/* The report of a sanitized font: a check's report, with the changes or the refusal. */
#ifndef CFFGUARD_REPORTS_SANITIZED_H
#define CFFGUARD_REPORTS_SANITIZED_H

#include "reports/json.h"
#include "reports/wording.h"
#include "sanitize/sanitize.h"

/* As json_report(). */
cJSON *json_sanitized(const sanitized *result, const char *path);

/* A rule's id, or a ground's. */
const char *cause_id(const cause *why);
void word_cause(const cause *why, char out[MESSAGE_ROOM]);

#endif
