/* Gives one field a value on a limit or just past it, or changes the items of one array. */
#include "harnesses/mutator/fields.h"
#include "harnesses/mutator/step.h"
#include "walker/record.h"

static size_t place_of(const field_run *run, size_t item) {
    return run->at + item * run->stride + run->member_at;
}

/* Of a date, which has eight bytes, the first four are edited. */
static size_t width_of(const field_run *run) {
    return run->field->width < 4 ? run->field->width : 4;
}

static int64_t value_of(span data, const field_run *run, size_t item) {
    return span_be(data, place_of(run, item), width_of(run));
}

static span with_value(edit_state *e, span data, const field_run *run, size_t item, int64_t value) {
    return set_field(e, data, place_of(run, item), width_of(run), value);
}

/* The ends of an array have checks of their own. */
static size_t pick_item(edit_state *e, const field_run *run) {
    const size_t ends[] = {0, run->count ? run->count - 1 : 0};
    return one_in(e, 2) ? PICK(e, ends) : below(e, run->count);
}

/* An array's count is the field whose name its expression starts with. */
static bool counts(const field_run *counter, const field_run *items) {
    const size_t len = strlen(counter->field->name);
    const char *expression = items->array ? items->array->count : "";
    return !counter->array && counter->start == items->start &&
           strncmp(expression, counter->field->name, len) == 0 &&
           (expression[len] == '\0' || expression[len] == ' ');
}

/* What one item adds to its count, which may be in bytes. */
static int64_t count_unit(const table_fields *t, const field_run *counter, const field_run *items) {
    return items->count ? value_of(t->data, counter, 0) / (int64_t)items->count : 1;
}

/* ---- Limits. The field gets one of these, or a value beside it. ---- */

static int64_t room_from(edit_state *e, const table_fields *t, const field_run *run, size_t at) {
    return (int64_t)(one_in(e, 2) ? t->data.len : run->end) - (int64_t)at;
}

static bool count_that_fits(edit_state *e, const table_fields *t, const field_run *counter,
                            int64_t *out) {
    for (const field_run *items = t->runs; items < t->runs + t->count; items++) {
        if (counts(counter, items)) {
            *out = room_from(e, t, items, items->at) / (int64_t)items->stride *
                   count_unit(t, counter, items);
            return true;
        }
    }
    return false;
}

/* The place of another subtable, or the last at which the first fields of this one fit. */
static int64_t offset_limit(edit_state *e, const table_fields *t, const field_run *run) {
    const shape *target = run->field->target;
    if (one_in(e, 3)) {
        return (int64_t)t->runs[below(e, t->count)].start - (int64_t)run->start;
    }
    int64_t last = room_from(e, t, run, run->start) - (target->formats ? 2 : 0);
    for (size_t i = 0; i < target->field_count && !target->fields[i].count; i++) {
        last -= (int64_t)field_size(&target->fields[i]);
    }
    return last;
}

static bool described_limit(edit_state *e, const table_fields *t, const field_run *run,
                            int64_t *out) {
    const shape_field *field = run->field;
    if (field->range_rule) {
        *out = one_in(e, 2) ? field->least : field->most;
    } else if (field->type == FIELD_GLYPH) {
        *out = t->glyphs;
    } else if (field->type == FIELD_LENGTH) {
        *out = (int64_t)t->data.len - (int64_t)run->start;
    } else if (field->type == FIELD_OFFSET) {
        *out = offset_limit(e, t, run);
    } else {
        return count_that_fits(e, t, run, out);
    }
    return true;
}

/* A hand-written loop may take a plain number for a glyph, a size, an offset or the end of a range.
 * It may also add two numbers, so one is given what the other leaves. */
static int64_t likely_limit(edit_state *e, const table_fields *t, const field_run *run,
                            size_t item) {
    const field_run *other = &t->runs[below(e, t->count)];
    const int64_t others = value_of(t->data, other, item < other->count ? item : 0);
    const int64_t values = (int64_t)1 << 8 * width_of(run);
    const int64_t limits[] = {0,
                              values / 2,
                              t->glyphs,
                              t->glyphs - others,
                              room_from(e, t, run, run->start),
                              room_from(e, t, run, run->start) - others,
                              room_from(e, t, run, place_of(run, item)),
                              others,
                              value_of(t->data, other, item ? item - 1 : 0),
                              telling_number(e)};
    return PICK(e, limits);
}

static int64_t bit_among(edit_state *e, uint32_t bits) {
    uint32_t chosen = 0;
    for (size_t i = 0, seen = 0; i < 32; i++) {
        chosen = bits & 1U << i && one_in(e, ++seen) ? 1U << i : chosen;
    }
    return chosen;
}

static int64_t new_value(edit_state *e, const table_fields *t, const field_run *run, size_t item) {
    const int64_t value = value_of(t->data, run, item);
    if (e->steps && one_in(e, 2)) {
        return value + up_or_down(e);
    }
    if (run->field->forbidden_bits && one_in(e, 2)) {
        return value ^ bit_among(e, run->field->forbidden_bits);
    }
    if (one_in(e, 8)) {
        return value ^ (int64_t)1 << below(e, 8 * width_of(run));
    }
    int64_t limit = 0;
    if (one_in(e, 4) || !described_limit(e, t, run, &limit)) {
        limit = likely_limit(e, t, run, item);
    }
    return limit + (int64_t)below(e, 3) - 1;
}

/* ---- Arrays ---- */

static span swap_neighbours(edit_state *e, span data, const field_run *run) {
    const size_t at = run->at + below(e, run->count - 1) * run->stride;
    const span first = clip(data, at, run->stride);
    return replace(e, replace(e, data, at, run->stride, span_text("")), at + run->stride, 0, first);
}

/* Mends each length and offset that reaches across `at`, where `growth` bytes come or go. */
static span mend_distances(edit_state *e, const table_fields *t, span data, size_t at,
                           int64_t growth) {
    enum { MOST_MENDED = 32 };
    size_t mended = 0;
    for (const field_run *run = t->runs; run < t->runs + t->count; run++) {
        const bool is_distance =
            run->field->type == FIELD_LENGTH || run->field->type == FIELD_OFFSET;
        for (size_t item = 0; is_distance && item < run->count && mended < MOST_MENDED; item++) {
            if (run->start <= at && at < run->start + (size_t)value_of(t->data, run, item)) {
                data = with_value(e, data, run, item, value_of(data, run, item) + growth);
                mended++;
            }
        }
    }
    return data;
}

/* Arrays of one count grow together. Each is met once, at its first member. */
static bool grows_with(const field_run *run, const field_run *chosen) {
    return run->array && run->member_at == 0 && run->start == chosen->start &&
           run->count == chosen->count && strcmp(run->array->count, chosen->array->count) == 0;
}

/* Doubles or drops an item, and keeps the rest of the table true. */
static span resize_array(edit_state *e, const table_fields *t, const field_run *chosen) {
    const size_t item = pick_item(e, chosen);
    const int64_t step = up_or_down(e);
    span data = t->data;
    for (const field_run *run = t->runs; run < t->runs + t->count; run++) {
        if (counts(run, chosen)) {
            const int64_t count = value_of(t->data, run, 0) + step * count_unit(t, run, chosen);
            data = with_value(e, data, run, 0, count);
        } else if (grows_with(run, chosen)) {
            data = mend_distances(e, t, data, place_of(run, item), step * (int64_t)run->stride);
        }
    }
    /* From the last array to the first, so that the places of the others stay true. */
    for (size_t i = t->count; i > 0; i--) {
        const field_run *run = &t->runs[i - 1];
        if (grows_with(run, chosen)) {
            const span stored = clip(data, place_of(run, item), run->stride);
            data = replace(e, data, place_of(run, item), run->stride,
                           repeat(e, stored, step > 0 ? 2 : 0));
        }
    }
    return data;
}

span fields_edit(edit_state *e, const table_fields *table) {
    const field_run *run = &table->runs[below(e, table->count)];
    const size_t item = pick_item(e, run);
    const size_t kind = below(e, 16);
    if (kind == 0 || !run->count) {
        return span_head(table->data, place_of(run, item) + below(e, run->field->width + 1U));
    }
    if (kind < 3 && run->count > 1) {
        return swap_neighbours(e, table->data, run);
    }
    if (kind < 6 && run->array) {
        return resize_array(e, table, run);
    }
    return with_value(e, table->data, run, item, new_value(e, table, run, item));
}
