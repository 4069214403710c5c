#include "reports/evidence/events.h"

#include "check.h"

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

phrase describe_entry_event(const entry_event *event) {
    phrase p = {0};
    phrase_bytes(&p, event->key);
    for (size_t i = 0; i < event->value_count && p.len < sizeof p.text; i++) {
        char number[NUMBER_ROOM];
        display_number(event->values[i], number);
        phrase_add(&p, " %s%s", i ? "" : "= ", number);
    }
    if (event->text.bytes) {
        phrase_add(&p, " %s\"", event->value_count ? "" : "= ");
        phrase_bytes(&p, event->text);
        phrase_add(&p, "\"");
    }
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
