#include "walker/record.h"

enum { WORK_PER_RECORD = 8, WORK_PER_FIELD = 4 };

size_t field_size(const shape_field *field) {
    if (field->type != FIELD_RECORD) {
        return field->width;
    }
    size_t size = 0;
    for (size_t i = 0; i < field->target->field_count; i++) {
        size += field->target->fields[i].width;
    }
    return size;
}

bool field_is_walked(const shape_field *field) {
    if (field->type != FIELD_RECORD) {
        return field->type == FIELD_OFFSET;
    }
    bool walked = field->target->check != NULL;
    for (size_t i = 0; i < field->target->field_count; i++) {
        walked |= field->target->fields[i].type == FIELD_OFFSET;
    }
    return walked;
}

int64_t field_read(const walk *w, const shape_field *field, size_t at) {
    const span data = w->table->data;
    if (field->width == 8) {
        return (int64_t)signed_32(span_be(data, at, 4)) * ((int64_t)1 << 32) +
               span_be(data, at + 4, 4);
    }
    const int64_t stored = span_be(data, at, field->width);
    const int64_t sign = (int64_t)1 << (8 * field->width - 1);
    const bool has_sign = field->type == FIELD_SIGNED || field->type == FIELD_FIXED;
    return has_sign && stored >= sign ? stored - 2 * sign : stored;
}

/* ---- Reading ---- */

static int64_t count_items(walk *w, const record *r, size_t number) {
    const shape_field *field = &r->shape->fields[number];
    if (!field->count && !field->conditional) {
        return 1;
    }
    const shape_scope scope = {.w = w,
                               .values = r->values,
                               .context = r->context,
                               .size = (int64_t)(r->end - r->start),
                               .rest = r->read_to < r->end ? (int64_t)(r->end - r->read_to) : 0};
    return r->shape->count_of(&scope, number);
}

/* An array's count is the field whose name its expression starts with. */
static const field_value *count_field(const record *r, size_t array) {
    const char *expression = r->shape->fields[array].count;
    for (size_t i = 0; expression && i < array; i++) {
        const char *name = r->shape->fields[i].name;
        const size_t len = strlen(name);
        if (r->values[i].field && strncmp(expression, name, len) == 0 &&
            (expression[len] == '\0' || expression[len] == ' ')) {
            return &r->values[i];
        }
    }
    return NULL;
}

static const field_value *length_field(const record *r) {
    for (size_t i = 0; i < r->shape->field_count; i++) {
        if (r->values[i].field && r->values[i].field->type == FIELD_LENGTH) {
            return &r->values[i];
        }
    }
    return NULL;
}

static size_t end_after(size_t at, int64_t count, size_t size) {
    const uint64_t end = at + (uint64_t)count * size;
    return end < UINT32_MAX ? (size_t)end : UINT32_MAX;
}

/* Field `number`, of `count` items, leaves the record's bytes. */
static record_status blame_overrun(walk *w, record *r, size_t number, int64_t count) {
    const size_t size = field_size(&r->shape->fields[number]);
    const field_value *counter = count_field(r, number);
    if (counter) {
        walk_stop(w, walk_spot(w, counter), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
                  (int64_t)(r->end - r->read_to));
        return RECORD_FAULTY;
    }
    r->read_to = end_after(r->read_to, count, size);
    while (++number < r->shape->field_count) {
        const shape_field *field = &r->shape->fields[number];
        const int64_t items = count_items(w, r, number);
        r->read_to = end_after(r->read_to, items > 0 ? items : 0, field_size(field));
    }
    const field_value *length = length_field(r);
    if (!length) {
        return RECORD_CUT_SHORT;
    }
    walk_stop(w, walk_spot(w, length), RULE_TABLE_LENGTH_TOO_SMALL,
              (int64_t)(r->read_to - r->start));
    return RECORD_FAULTY;
}

static bool narrow(walk *w, record *r, const field_value *length) {
    const int64_t room = (int64_t)(r->end - r->start);
    const int64_t read = (int64_t)(r->read_to - r->start);
    if (length->value > room) {
        return walk_stop(w, walk_spot(w, length), RULE_TABLE_LENGTH_OUT_OF_BOUNDS, room);
    }
    if (length->value < read) {
        return walk_stop(w, walk_spot(w, length), RULE_TABLE_LENGTH_TOO_SMALL, read);
    }
    r->end = r->start + (size_t)length->value;
    w->reach = r->end > w->reach ? r->end : w->reach;
    return true;
}

record_status record_read(walk *w, record *r) {
    const size_t fields = r->shape->field_count;
    if (!walk_charge(w, WORK_PER_RECORD + WORK_PER_FIELD * fields)) {
        return RECORD_FAULTY;
    }
    for (size_t i = 0; i < fields; i++) {
        r->values[i] = (field_value){.summary = NO_SUMMARY};
    }
    r->read_to = r->start;
    for (size_t i = 0; i < fields; i++) {
        const shape_field *field = &r->shape->fields[i];
        const int64_t count = count_items(w, r, i);
        if (count < 0) {
            continue;
        }
        const size_t size = field_size(field);
        if (count > UINT32_MAX || (uint64_t)count * size > r->end - r->read_to) {
            return blame_overrun(w, r, i, count);
        }
        field_value *value = &r->values[i];
        const bool is_number = !field->count && field->type != FIELD_RECORD;
        value->field = field;
        value->at = r->read_to;
        value->value = is_number ? field_read(w, field, value->at) : count;
        r->read_to += (size_t)count * size;
        if (field->type == FIELD_LENGTH && !narrow(w, r, value)) {
            return RECORD_FAULTY;
        }
    }
    w->reach = r->read_to > w->reach ? r->read_to : w->reach;
    const field_value *last = &r->values[fields - 1];
    scan_use_range(w->s, r->start,
                   (last->field && last->field->pooled ? last->at : r->read_to) - r->start);
    return RECORD_READ;
}

/* ---- Judging ---- */

static bool has_constraint(const shape_field *field) {
    return field->range_rule || field->bits_rule || field->order_rule || field->is_name_id ||
           field->type == FIELD_GLYPH || field->for_ots;
}

void column_judge(const column *items) {
    const shape_field *field = items->field;
    walk *w = items->w;
    if (!has_constraint(field) || !walk_charge(w, items->count)) {
        return;
    }
    const int64_t glyphs = w->facts->counts.glyphs;
    const int64_t most_for_ots = glyphs - (field->for_ots == COUNT_BELOW_GLYPHS);
    int64_t previous = INT64_MIN;
    for (uint32_t i = 0; i < items->count; i++) {
        const int64_t value = field_read(w, field, items->at + i * items->stride);
        if (field->range_rule && (value < field->least || value > field->most)) {
            column_report(items, i, field->range_rule,
                          value < field->least ? field->least : field->most);
        }
        if (value & field->forbidden_bits) {
            column_report(items, i, field->bits_rule, value & field->forbidden_bits);
        }
        if (field->type == FIELD_GLYPH && value >= glyphs) {
            column_report(items, i, RULE_TABLE_GLYPH_OUT_OF_RANGE, glyphs);
        }
        if (field->for_ots && value > most_for_ots) {
            column_report(items, i, RULE_TABLE_OVER_GLYPH_COUNT, most_for_ots);
        }
        if (field->is_name_id && value != field->no_name) {
            walk_check_name_id(w, column_spot(items, i));
        }
        if (field->order_rule && value <= previous) {
            column_report(items, i, field->order_rule, previous);
        }
        previous = value;
    }
}

void record_judge(walk *w, const record *r) {
    for (size_t i = 0; i < r->shape->field_count; i++) {
        const field_value *value = &r->values[i];
        const shape_field *field = value->field;
        if (field && field->type != FIELD_RECORD) {
            const column items = walk_items(w, value);
            column_judge(&items);
        } else if (field) {
            for (size_t member = 0; member < field->target->field_count; member++) {
                const column items = walk_column(w, value, member);
                column_judge(&items);
            }
        }
    }
}
