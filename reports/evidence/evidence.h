/* What a report shows beyond its findings. It comes from a second run of the parsers, so that a
 * plain check pays nothing for it. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_EVIDENCE_H
#define CFFGUARD_REPORTS_EVIDENCE_EVIDENCE_H

#include "reports/report.h"

/* Adds to `report`, which json_report() made of `result`. False if memory ran out. */
MUST_USE bool evidence_add(cJSON *report, const check_result *result, const scan_config *config,
                           span input, evidence_level level);

#endif
