/* Tells a report from other JSON. Members that this version does not know are left alone. */
#ifndef CFFGUARD_REPORTS_STORED_SHAPE_H
#define CFFGUARD_REPORTS_STORED_SHAPE_H

#include "reports/stored.h"

/* Sets the verdict of a sound report, or else the problem. */
MUST_USE bool shape_check(const cJSON *report, verdict *out, stored_problem *problem);

#endif
