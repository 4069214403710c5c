/* An observer that asks for every event and reads all that each one points at. */
#ifndef CFFGUARD_HARNESSES_EVENT_PROBE_H
#define CFFGUARD_HARNESSES_EVENT_PROBE_H

#include "core/observer.h"

enum { PROBED_STREAMS = 16, PROBED_TABLES = 64 };

typedef struct {
    uint32_t tag, stream;
    size_t start, end;
} probed_table;

/* Start from (event_probe){0}. */
typedef struct {
    uint64_t input_reach, stream_reach[PROBED_STREAMS]; /* the furthest end of any event */
    probed_table tables[PROBED_TABLES];
    size_t table_count; /* of all that were announced, which may be more */
    size_t deepest_stack;
    double sum;
} event_probe;

observer event_probe_observer(event_probe *probe);
void require_events_inside_streams(const event_probe *probe, const check_result *result);

#endif
