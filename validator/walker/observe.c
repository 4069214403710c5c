/* What the walker tells the observer. */
#include "walker/record.h"

/* An array has up to 65,535 items in an ordinary font, and its first few show what it holds. */
enum { SHOWN_NUMBERS = 16, SHOWN_RECORDS = 64 };

static double shown_value(const shape_field *field, int64_t value) {
    if (field->type == FIELD_VERSION) {
        return (double)(value >> 16) + (double)(value & 0xFFFF) / 0x1000 / 10;
    }
    const double one = field->width == 2 ? 0x4000 : 0x10000;
    return field->type == FIELD_FIXED ? (double)value / one : (double)value;
}

static void observe_at(const walk *w, spot where, entry_event event) {
    scan_place *place = &w->s->place;
    const field_step field = {.outer = place->field, .name = where.name, .index = where.index};
    const field_step member = {.outer = &field, .name = where.member, .index = NO_ID};
    event.key = span_text(where.member ? where.member : where.name);
    event.offset = w->table->data.origin + where.at;
    place->field = where.member ? &member : &field;
    scan_observe_entry(w->s, event);
    place->field = field.outer;
}

void walk_observe_text(const walk *w, spot where, span text) {
    if (w->s->config->observer) {
        observe_at(w, where, (entry_event){.text = text});
    }
}

static void observe_number(const walk *w, const shape_field *field, spot where) {
    const double value = shown_value(field, where.value);
    entry_event event = {.description = field};
    if (field->type != FIELD_TAG || !span_slice(w->table->data, where.at, 4, &event.text)) {
        event.values = &value;
        event.value_count = 1;
    }
    observe_at(w, where, event);
}

static void observe_array(walk *w, const field_value *array) {
    const shape_field *field = array->field;
    const uint32_t count = (uint32_t)array->value;
    double values[SHOWN_NUMBERS];
    entry_event event = {.values = values, .description = field, .array = true, .count = count};
    while (field->width && field->type != FIELD_TAG && event.value_count < SHOWN_NUMBERS &&
           event.value_count < count) {
        const size_t at = array->at + event.value_count * field->width;
        values[event.value_count++] = shown_value(field, field_read(w, field, at));
    }
    observe_at(w, walk_spot(w, array), event);
    const column items = walk_items(w, array);
    for (uint32_t i = 0; field->type == FIELD_TAG && i < count && i < SHOWN_RECORDS; i++) {
        observe_number(w, field, column_spot(&items, i));
    }
}

static void observe_plain_records(walk *w, const field_value *array) {
    for (uint32_t i = 0; i < array->value && i < SHOWN_RECORDS; i++) {
        for (size_t member = 0; member < array->field->target->field_count; member++) {
            const column items = walk_column(w, array, member);
            observe_number(w, items.field, column_spot(&items, i));
        }
    }
}

void record_observe(walk *w, const record *r) {
    for (size_t i = 0; i < r->shape->field_count; i++) {
        const field_value *value = &r->values[i];
        const shape_field *field = value->field;
        if (field && field->count) {
            observe_array(w, value);
        } else if (field && field->type != FIELD_RECORD) {
            observe_number(w, field, walk_spot(w, value));
        }
        if (field && field->type == FIELD_RECORD && !field_is_walked(field)) {
            observe_plain_records(w, value);
        }
    }
}
