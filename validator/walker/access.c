/* What a description's check may do with the fields that it is given. */
#include "walker/record.h"

spot walk_spot(const walk *w, const field_value *field) {
    if (!field->field) {
        return (spot){0};
    }
    return (spot){.table = w->table,
                  .name = field->field->name,
                  .index = NO_ID,
                  .width = field->field->width,
                  .at = field->at,
                  .value = field->value};
}

void walk_report(const walk *w, const field_value *field, rule_id rule, int64_t limit) {
    spot_report(w->s, walk_spot(w, field), rule, limit);
}

static rule_id give_up(walk *w, rule_id rule) {
    w->cut |= !w->harmless_damage;
    w->reach = w->table->data.len;
    return w->harmless_damage ? w->harmless_damage : rule;
}

bool walk_stop(walk *w, spot where, rule_id rule, int64_t limit) {
    spot_report(w->s, where, give_up(w, rule), limit);
    return false;
}

void walk_stop_at_length(walk *w, rule_id rule, uint64_t needed) {
    table_report_length(w->s, w->table, give_up(w, rule), needed);
}

bool walk_charge(const walk *w, uint64_t work) {
    return table_charge(w->s, w->table, work);
}

bool walk_take(walk *w, uint64_t start, spot offset, spot length, rule_id rule, span *out) {
    const span data = w->table->data;
    if (!span_slice(data, start, (uint64_t)length.value, out)) {
        spot blamed = start >= data.len ? offset : length;
        blamed.value = (int64_t)start + length.value;
        return walk_stop(w, blamed, rule, (int64_t)data.len);
    }
    const size_t end = (size_t)start + out->len;
    w->reach = end > w->reach ? end : w->reach;
    return true;
}

void walk_check_name_id(const walk *w, spot id) {
    const span ids = w->facts->name.ids;
    if (scan_enter_if(w->s, STAGE_NAME_REFERENCES, w->facts->name.read) &&
        !(span_be(ids, (size_t)id.value / 8, 1) >> id.value % 8 & 1)) {
        spot_report(w->s, id, RULE_TABLE_NAME_ID_MISSING, 0);
    }
}

bool walk_revisit(walk *w, const field_value *offset, void *out) {
    if (offset->summary == NO_SUMMARY) {
        return false;
    }
    record r = {.shape = offset->field->target,
                .values = out,
                .start = w->base + (size_t)offset->value,
                .end = w->table->data.len};
    return record_read(w, &r) == RECORD_READ;
}

column walk_items(walk *w, const field_value *array) {
    const shape_field *field = array->field;
    if (!field) {
        return (column){.w = w};
    }
    return (column){.w = w,
                    .array = field,
                    .field = field,
                    .at = array->at,
                    .stride = field_size(field),
                    .count = field->count ? (uint32_t)array->value : 1};
}

column walk_column(walk *w, const field_value *array, size_t member) {
    column items = walk_items(w, array);
    if (array->field) {
        const shape_field *members = array->field->target->fields;
        items.field = &members[member];
        for (size_t i = 0; i < member; i++) {
            items.at += members[i].width;
        }
    }
    return items;
}

span walk_bytes(const walk *w, const field_value *value) {
    const shape_field *field = value->field;
    const uint64_t size =
        field ? (field->count ? (uint64_t)value->value : 1) * field_size(field) : 0;
    span bytes;
    return span_slice(w->table->data, value->at, size, &bytes) ? bytes : (span){0};
}

uint32_t column_overrun(const column *items) {
    const spot array = {.table = items->w->table,
                        .name = items->array ? items->array->name : NULL,
                        .index = NO_ID,
                        .at = items->at,
                        .value = items->count};
    return walk_stop(items->w, array, RULE_TABLE_ARRAY_OUT_OF_BOUNDS, 0);
}

spot column_spot(const column *items, uint32_t index) {
    const size_t at = items->at + index * items->stride;
    return (spot){.table = items->w->table,
                  .name = items->array->name,
                  .member = items->field == items->array ? NULL : items->field->name,
                  .index = items->array->count ? index : NO_ID,
                  .width = items->field->width,
                  .at = at,
                  .value = index < items->count ? field_read(items->w, items->field, at)
                                                : column_overrun(items)};
}

void column_report(const column *items, uint32_t index, rule_id rule, int64_t limit) {
    spot_report(items->w->s, column_spot(items, index), rule, limit);
}
