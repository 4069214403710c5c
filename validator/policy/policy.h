/* Policy files: the settings as one JSON object. */
#ifndef CFFGUARD_POLICY_POLICY_H
#define CFFGUARD_POLICY_POLICY_H

#include "policy/options.h"
#include "policy/problem.h"

/* Sets what the policy names and leaves the rest. After false, the options are as they were. */
MUST_USE bool policy_load(check_options *options, span saved, problem *why);

#endif
