/* Finds what a mistyped name was meant to be. */
#ifndef CFFGUARD_POLICY_NEAREST_H
#define CFFGUARD_POLICY_NEAREST_H

#include "policy/problem.h"

/* Set `typed`, zero the rest, and offer each candidate. */
typedef struct {
    const char *typed;
    const char *best;  /* NULL while nothing comes close */
    const char *rival; /* the first other one that is just as close */
    size_t cost;
} nearest;

/* `candidate` must outlive the search. */
void nearest_offer(nearest *search, const char *candidate);

/* "unknown KIND 'typed'; did you mean 'best'?", or `help` if nothing is close. Returns false. */
bool nearest_refuse(const nearest *search, const char *kind, const char *help, problem *out);

#endif
