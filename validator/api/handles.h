/* What the public options handle holds. */
#ifndef CFFGUARD_API_HANDLES_H
#define CFFGUARD_API_HANDLES_H

#include "cffguard.h"
#include "policy/options.h"
#include "policy/problem.h"

struct cffguard_options {
    check_options settings;
    problem refusal;
};

#endif
