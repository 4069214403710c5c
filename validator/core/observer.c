#include "core/scan.h"

void scan_observe_structure(scan *s, structure_event event) {
    const observer *listener = s->config->observer;
    if (listener && listener->structure) {
        listener->structure(listener->context, &s->place, &event);
    }
}

void scan_observe_entry(scan *s, entry_event event) {
    const observer *listener = s->config->observer;
    if (listener && listener->entry) {
        listener->entry(listener->context, &s->place, &event);
    }
}

void scan_observe_field(scan *s, const char *name, size_t offset, double value) {
    if (s->config->observer) {
        scan_observe_entry(
            s, (entry_event){
                   .key = span_text(name), .offset = offset, .values = &value, .value_count = 1});
    }
}

bool scan_observer_wants_glyph(scan *s) {
    const observer *listener = s->config->observer;
    return listener && listener->wants_glyph && listener->wants_glyph(listener->context, &s->place);
}

void scan_observe_token(scan *s, token_event event) {
    const observer *listener = s->config->observer;
    if (listener && listener->token) {
        listener->token(listener->context, &s->place, &event);
    }
}

void scan_observe_path(scan *s, path_event event) {
    const observer *listener = s->config->observer;
    if (listener && listener->path) {
        listener->path(listener->context, &s->place, &event);
    }
}
