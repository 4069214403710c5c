#include "harnesses/support/event_probe.h"

#include "harnesses/support/harness.h"
#include "walker/record.h"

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

static void note_table(event_probe *probe, const scan_place *place, const structure_event *event) {
    if (probe->table_count < PROBED_TABLES) {
        probe->tables[probe->table_count] = (probed_table){
            span_be(event->label, 0, 4), place->stream, event->offset, event->offset + event->len};
    }
    probe->table_count++;
}

static void require_inside_table(const event_probe *probe, const scan_place *place, size_t offset,
                                 size_t len) {
    bool inside = !place->table || probe->table_count > PROBED_TABLES;
    for (size_t i = 0; !inside && i < probe->table_count; i++) {
        const probed_table *table = &probe->tables[i];
        inside = table->tag == place->table && table->stream == place->stream &&
                 offset >= table->start && offset + len <= table->end;
    }
    REQUIRE(inside, "an event lies inside its table");
}

/* The bytes of a described field, or of all the items of its array. */
static size_t entry_size(const entry_event *event) {
    const size_t items = event->array ? event->count : 1;
    return event->description ? items * field_size(event->description) : 0;
}

static void see_structure(void *context, const scan_place *place, const structure_event *event) {
    read_all(context, span_text(event->kind));
    read_all(context, event->label);
    reach(context, place, event->offset, event->len);
    if (strcmp(event->kind, "table") == 0) {
        note_table(context, place, event);
    }
    require_inside_table(context, place, event->offset, event->len);
}

static void see_entry(void *context, const scan_place *place, const entry_event *event) {
    event_probe *probe = context;
    read_all(probe, event->key);
    read_all(probe, event->text);
    for (size_t i = 0; i < event->value_count; i++) {
        probe->sum += event->values[i];
    }
    reach(probe, place, event->offset, 0);
    require_inside_table(probe, place, event->offset, entry_size(event));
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

static void see_fault(void *context, const scan_place *place, const fault *raised, bool fails) {
    (void)fails;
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
