#include "core/scan.h"

static size_t digits_of(uint32_t number) {
    size_t digits = 1;
    for (; number >= 10; number /= 10) {
        digits++;
    }
    return digits;
}

static size_t name_length(const field_step *step) {
    const char *suffix = step->followed ? strstr(step->name, "Offset") : NULL;
    return suffix ? (size_t)(suffix - step->name) : strlen(step->name);
}

static size_t step_length(const field_step *step) {
    return (step->outer ? 1 : 0) + name_length(step) +
           (step->index == NO_ID ? 0 : digits_of(step->index) + 2);
}

static void put_before(char *out, size_t room, size_t *end, char letter) {
    if (--*end < room) {
        out[*end] = letter;
    }
}

/* The steps are linked outwards, so the path is written from its end. */
size_t field_path_write(const field_step *field, char *out, size_t room) {
    size_t length = 0;
    for (const field_step *step = field; step; step = step->outer) {
        length += step_length(step);
    }
    size_t end = length;
    for (const field_step *step = field; step && room; step = step->outer) {
        if (step->index != NO_ID) {
            put_before(out, room, &end, ']');
            uint32_t rest = step->index;
            for (size_t i = digits_of(rest); i > 0; i--, rest /= 10) {
                put_before(out, room, &end, (char)('0' + rest % 10));
            }
            put_before(out, room, &end, '[');
        }
        for (size_t i = name_length(step); i > 0; i--) {
            put_before(out, room, &end, step->name[i - 1]);
        }
        if (step->outer) {
            put_before(out, room, &end, '.');
        }
    }
    if (room) {
        out[length < room ? length : room - 1] = '\0';
    }
    return length;
}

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

void scan_observe_glyph_bytes(scan *s, span bytes) {
    const observer *listener = s->config->observer;
    if (listener && listener->glyph_bytes) {
        listener->glyph_bytes(listener->context, bytes);
    }
}

bool scan_observer_wants_program(scan *s) {
    const observer *listener = s->config->observer;
    return listener && listener->wants_program &&
           listener->wants_program(listener->context, &s->place);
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
