/* An observer that asks for every event and reads all that each one points at. */
#ifndef CFFGUARD_HARNESSES_WITNESS_H
#define CFFGUARD_HARNESSES_WITNESS_H

#include "core/observer.h"

enum { WITNESSED_STREAMS = 16 };

/* Start from (witness){0}. */
typedef struct {
    uint64_t input_reach, stream_reach[WITNESSED_STREAMS]; /* the furthest end of any event */
    size_t deepest_stack;
    double sum;
} witness;

observer witness_observer(witness *w);
void require_events_inside_streams(const witness *w, const check_result *result);

#endif
