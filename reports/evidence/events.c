#include "reports/evidence/events.h"

#include "check.h"
#include "walker/shape.h"

phrase describe_structure_event(const structure_event *event) {
    phrase p = {0};
    phrase_add(&p, "%s", event->kind);
    if (event->number != NO_ID) {
        phrase_add(&p, " %s", plain(event->number).text);
    }
    if (event->label.len) {
        phrase_add(&p, " '");
        phrase_bytes(&p, event->label);
        phrase_add(&p, "'");
    }
    return p;
}

static void add_value(phrase *p, const shape_field *described, double value) {
    char text[NUMBER_ROOM];
    if (described && described->type == FIELD_FIXED) {
        display_fixed(value, text);
    } else {
        display_number(value, text);
    }
    phrase_add(p, " %s", text);
    /* The specification numbers the bits of a set of flags. */
    if (described && described->type == FIELD_BITS && value > 0) {
        phrase_add(p, " (0x%0*X)", 2 * described->width, (unsigned)value);
    }
}

phrase describe_entry_value(const entry_event *event) {
    phrase p = {0};
    if (event->array && event->value_count == 0) {
        const bool records = event->description->type == FIELD_RECORD;
        phrase_add(&p, ": %s", counted(event->count, records ? "record" : "value").text);
    }
    if (event->value_count || event->text.bytes) {
        phrase_add(&p, " =");
    }
    for (size_t i = 0; i < event->value_count && p.len < sizeof p.text; i++) {
        add_value(&p, event->description, event->values[i]);
    }
    if (event->value_count && event->count > event->value_count) {
        phrase_add(&p, " ... (%s)", counted(event->count, "value").text);
    }
    if (event->text.bytes) {
        phrase_add(&p, " \"");
        phrase_bytes(&p, event->text);
        phrase_add(&p, "\"");
    }
    return p;
}

phrase describe_entry_event(const entry_event *event) {
    phrase p = {0};
    phrase_bytes(&p, event->key);
    phrase_add(&p, "%s", describe_entry_value(event).text);
    return p;
}

bool replay(const scan_config *config, span input, const observer *listener) {
    scan_config observed = *config;
    observed.observer = listener;
    observed.threads = 1;
    check_result result;
    check_input(&observed, input, &result);
    const bool complete = !result.out_of_memory;
    result_free(&result);
    return complete;
}
