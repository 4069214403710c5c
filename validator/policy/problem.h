/* Why a setting or a command was refused, in words for whoever typed it. */
#ifndef CFFGUARD_POLICY_PROBLEM_H
#define CFFGUARD_POLICY_PROBLEM_H

#include "display/display.h"

enum { PROBLEM_ROOM = TEXT_ROOM + 512 };

typedef struct {
    char text[PROBLEM_ROOM];
} problem;

/* Returns false, for `return problem_set(...)`. */
bool problem_set(problem *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

typedef struct {
    char text[TEXT_ROOM];
} shown_text;

/* Untrusted text made safe to print. shown(x).text lasts to the end of its expression. */
shown_text shown(const char *untrusted);

#endif
