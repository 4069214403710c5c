#include "harnesses/support/event_probe.h"

#include "harnesses/support/harness.h"

static void read_all(event_probe *probe, span text) {
    if (text.len) {
        probe->sum += text.bytes[0] + text.bytes[text.len - 1];
    }
}

static void reach(event_probe *probe, const scan_place *place, size_t offset, size_t len) {
    REQUIRE(len <= SIZE_MAX - offset, "an event lies inside its stream");
    read_all(probe, place->glyph_name);
    if (place->stream == NO_ID || place->stream < PROBED_STREAMS) {
        uint64_t *end =
            place->stream == NO_ID ? &probe->input_reach : &probe->stream_reach[place->stream];
        *end = offset + len > *end ? offset + len : *end;
    }
}

static void see_structure(void *context, const scan_place *place, const structure_event *event) {
    read_all(context, span_text(event->kind));
    read_all(context, event->label);
    reach(context, place, event->offset, event->len);
}

static void see_entry(void *context, const scan_place *place, const entry_event *event) {
    event_probe *probe = context;
    read_all(probe, event->key);
    read_all(probe, event->text);
    for (size_t i = 0; i < event->value_count; i++) {
        probe->sum += event->values[i];
    }
    reach(probe, place, event->offset, 0);
}

static bool want_glyph(void *context, const scan_place *place) {
    read_all(context, place->glyph_name);
    return true;
}

static void see_token(void *context, const scan_place *place, const token_event *event) {
    event_probe *probe = context;
    read_all(probe, event->bytes);
    reach(probe, place, event->bytes.origin, event->bytes.len);
    probe->deepest_stack =
        event->stack_depth > probe->deepest_stack ? event->stack_depth : probe->deepest_stack;
    REQUIRE(place->chain.depth <= MAX_CALL_DEPTH, "calls nest no deeper than the limit");
}

static void see_path(void *context, const scan_place *place, const path_event *event) {
    event_probe *probe = context;
    probe->sum += event->x[0] + event->y[0];
    read_all(probe, place->glyph_name);
}

static void see_fault(void *context, const scan_place *place, const fault *raised) {
    read_all(context, raised->subject);
    reach(context, place, raised->offset, 0);
}

observer event_probe_observer(event_probe *probe) {
    return (observer){.context = probe,
                      .structure = see_structure,
                      .entry = see_entry,
                      .wants_glyph = want_glyph,
                      .token = see_token,
                      .path = see_path,
                      .fault = see_fault};
}

void require_events_inside_streams(const event_probe *probe, const check_result *result) {
    REQUIRE(probe->input_reach <= result->size, "an event lies inside its stream");
    for (size_t i = 0; i < result->stream_count && i < PROBED_STREAMS; i++) {
        REQUIRE(probe->stream_reach[i] <= result->streams[i].size,
                "an event lies inside its stream");
    }
}
