/* Going down through a table's records and offsets. */
#include "walker/record.h"
#include "walker/visits.h"

enum { MOST_DEPTH = 72, MOST_VALUES = 768, WORK_PER_CHILD = 6 };

/* A record whose fields have been read, and whose children are being walked. */
typedef struct {
    record r;
    size_t base;
    field_step step;   /* the way to it from its parent */
    visit key;         /* no shape for the root and for a record in line */
    size_t slot;       /* of `summaries`, where its parent wants its own */
    size_t first_slot; /* of those of its children */
    size_t field;      /* the next child is this field's */
    uint32_t item;     /* and this item */
} frame;

typedef struct descent {
    walk *w;
    frame frames[MOST_DEPTH];
    size_t depth;
    field_value values[MOST_VALUES];
    size_t value_count;
    visit_set visits;
    int64_t *summaries; /* of the children so far of every open record */
    size_t summary_count, summary_room;
} descent;

/* False once the scan has halted. */
static bool add_slot(descent *d, size_t *slot) {
    if (d->summary_count == d->summary_room) {
        int64_t *grown =
            scan_grow(d->w->s, d->summaries, d->summary_count, &d->summary_room, sizeof *grown);
        if (!grown) {
            return false;
        }
        d->summaries = grown;
    }
    *slot = d->summary_count++;
    d->summaries[*slot] = NO_SUMMARY;
    return true;
}

static void place_at_top(descent *d) {
    d->w->s->place.field = d->depth > 1 ? &d->frames[d->depth - 1].step : NULL;
}

static void observe_subtable(const walk *w, const record *r) {
    bool narrowed = false;
    for (size_t i = 0; i < r->shape->field_count; i++) {
        narrowed |= r->shape->fields[i].type == FIELD_LENGTH;
    }
    scan_observe_structure(w->s,
                           (structure_event){.kind = r->shape->name,
                                             .label = table_label(w->table),
                                             .number = NO_ID,
                                             .offset = w->table->data.origin + r->start,
                                             .len = (narrowed ? r->end : r->read_to) - r->start});
}

/* Replaces a choice of formats by the one that the record has. */
static record_status choose_format(walk *w, record *r) {
    cursor in = {span_head(w->table->data, r->end), r->start};
    const size_t width = r->shape->format_width;
    uint32_t format = (uint32_t)r->context;
    if (width > 0 && !cur_read_be(&in, width, &format)) {
        r->read_to = r->start + width;
        return RECORD_CUT_SHORT;
    }
    for (size_t i = 0; i < r->shape->format_count; i++) {
        if (r->shape->formats[i].format == format) {
            r->shape = r->shape->formats[i].shape;
            return RECORD_READ;
        }
    }
    const spot where = {
        .table = w->table, .name = "format", .index = NO_ID, .at = r->start, .value = format};
    if (width > 0 && w->unknown_format_stops) {
        walk_stop(w, where, RULE_TABLE_FORMAT_UNREADABLE, 0);
        return RECORD_FAULTY;
    }
    /* Readers pass over a format that they do not know, so its bytes are no gap in the check. */
    if (width > 0) {
        spot_report(w->s, where, RULE_TABLE_FORMAT, 0);
    }
    w->in_part = true;
    w->reach = r->end > w->reach ? r->end : w->reach;
    return RECORD_FAULTY;
}

void walk_unfold(walk *w, uint64_t bytes) {
    const uint64_t countless = (uint64_t)1 << 50;
    w->unfolded = w->unfolded + bytes < countless ? w->unfolded + bytes : countless;
}

static bool is_too_deep(const descent *d, const record *r) {
    return d->depth == MOST_DEPTH || r->shape->field_count > MOST_VALUES - d->value_count;
}

/* Reads and judges a record, and makes it the top one. `way` is the field that leads to it. */
static bool enter(descent *d, frame next, spot way) {
    walk *w = d->w;
    record *r = &next.r;
    w->s->place.field = d->depth ? &next.step : NULL;
    record_status status = RECORD_READ;
    while (status == RECORD_READ && r->shape->formats) {
        status = choose_format(w, r);
    }
    const bool too_deep = status == RECORD_READ && is_too_deep(d, r);
    if (status == RECORD_READ && !too_deep) {
        r->values = &d->values[d->value_count];
        status = record_read(w, r);
    }
    w->s->place.field = next.step.outer;
    if (too_deep) {
        return walk_stop(w, way, RULE_TABLE_TOO_DEEP, (int64_t)d->depth);
    }
    if (status == RECORD_CUT_SHORT && d->depth == 0) {
        walk_stop_at_length(w, RULE_OPENTYPE_TABLE_TOO_SHORT, r->read_to);
    } else if (status == RECORD_CUT_SHORT) {
        way.value = (int64_t)r->read_to;
        walk_stop(w, way, RULE_TABLE_OFFSET_OUT_OF_BOUNDS, (int64_t)r->end);
    }
    if (status != RECORD_READ) {
        return false;
    }
    next.key.unfolded = w->unfolded;
    d->value_count += r->shape->field_count;
    next.first_slot = d->summary_count;
    d->frames[d->depth++] = next;
    place_at_top(d);
    /* A record in line was judged with its parent. */
    const bool in_line = !next.key.shape && d->depth > 1;
    if (w->s->config->observer && !in_line) {
        observe_subtable(w, r);
    }
    if (w->s->config->observer) {
        record_observe(w, r);
    }
    if (!in_line) {
        walk_unfold(w, r->read_to - r->start);
        record_judge(w, r);
    }
    return true;
}

/* The size of the open record from whose start an offset counts, or 0 if it counts from elsewhere.
 */
static size_t header_size(const descent *d, size_t base) {
    size_t depth = d->depth;
    while (depth > 1 && !d->frames[depth - 1].key.shape) {
        depth--;
    }
    const record *r = &d->frames[depth - 1].r;
    return r->start == base ? r->read_to - base : 0;
}

/* `next` has the base and the end of the record that holds the offset. */
static void follow(descent *d, frame next, spot offset, bool nullable) {
    walk *w = d->w;
    const uint64_t start = next.base + (uint64_t)offset.value;
    if (offset.value == 0) {
        if (!nullable) {
            walk_stop(w, offset, RULE_TABLE_OFFSET_NULL, 0);
        }
        return;
    }
    if (start > next.r.end) {
        offset.value = (int64_t)start;
        walk_stop(w, offset, RULE_TABLE_OFFSET_OUT_OF_BOUNDS, (int64_t)next.r.end);
        return;
    }
    const int64_t header = w->subtables_follow ? (int64_t)header_size(d, next.base) : 0;
    const uint64_t unfolded = w->unfolded;
    const field_step *outer = w->s->place.field;
    next.base = next.r.start = (size_t)start;
    next.step.followed = true;
    next.key = (visit){.shape = next.r.shape,
                       .context = next.r.context,
                       .start = (uint32_t)start,
                       .end = (uint32_t)next.r.end,
                       .summary = NO_SUMMARY};
    const visit *earlier = visits_find(w, &d->visits, &next.key);
    if (earlier) {
        d->summaries[next.slot] = earlier->summary;
        walk_unfold(w, earlier->unfolded);
    } else if (!enter(d, next, offset)) {
        visits_add(w, &d->visits, &next.key);
    }
    /* An empty array may lie anywhere, and a subtable that cannot be read has its own finding. */
    if (offset.value < header && w->unfolded > unfolded) {
        const field_step *inner = w->s->place.field;
        w->s->place.field = outer;
        spot_report(w->s, offset, RULE_TABLE_OFFSET_INTO_HEADER, header);
        w->s->place.field = inner;
    }
}

/* Goes into the next child of the top record. False if it has no more. */
static bool enter_child(descent *d, frame *top) {
    walk *w = d->w;
    for (; top->field < top->r.shape->field_count; top->field++, top->item = 0) {
        field_value *value = &top->r.values[top->field];
        const shape_field *field = value->field;
        const column items = walk_items(w, value);
        if (top->item == items.count || !field_is_walked(field)) {
            continue;
        }
        size_t slot = 0;
        if (!walk_charge(w, WORK_PER_CHILD) || !add_slot(d, &slot)) {
            return true;
        }
        const uint32_t item = top->item++;
        value->first_summary = slot - item;
        const shape_scope scope = {.w = w, .values = top->r.values, .context = top->r.context};
        const uint32_t index = field->count ? item : NO_ID;
        const size_t at = items.at + item * items.stride;
        const frame next = {
            .r = {.shape = field->target,
                  .context = top->r.shape->context_of(&scope, top->field),
                  .start = at,
                  .end = top->r.end},
            .base = top->base,
            .step = {.outer = w->s->place.field, .name = field->name, .index = index},
            .slot = slot};
        if (field->type == FIELD_OFFSET) {
            follow(d, next, column_spot(&items, item), field->nullable);
        } else {
            enter(d, next,
                  (spot){.table = w->table, .name = field->name, .index = index, .at = at});
        }
        return true;
    }
    return false;
}

int64_t walk_summary(const walk *w, const field_value *array, uint32_t index) {
    const shape_field *field = array->field;
    const bool has_one =
        field && field_is_walked(field) && index < (field->count ? array->value : 1);
    return has_one ? w->descent->summaries[array->first_summary + index] : NO_SUMMARY;
}

static void leave(descent *d, frame *top) {
    walk *w = d->w;
    w->context = top->r.context;
    w->base = top->base;
    w->summary = 0;
    if (top->r.shape->check) {
        for (size_t i = 0; i < top->r.shape->field_count; i++) {
            top->r.values[i].summary = walk_summary(w, &top->r.values[i], 0);
        }
        top->r.shape->check(w, top->r.values);
    }
    d->summaries[top->slot] = top->key.summary = w->summary;
    if (top->key.shape) {
        top->key.unfolded = w->unfolded - top->key.unfolded;
        visits_add(w, &d->visits, &top->key);
    }
    d->summary_count = top->first_slot;
    d->value_count -= top->r.shape->field_count;
    d->depth--;
    place_at_top(d);
}

/* Walks on until only `depth` records are open. */
static void descend(descent *d, size_t depth) {
    while (d->depth > depth && !d->w->s->halted) {
        frame *top = &d->frames[d->depth - 1];
        if (!enter_child(d, top)) {
            leave(d, top);
        }
    }
}

int64_t walk_follow(walk *w, size_t base, spot offset, const shape *target, int64_t context) {
    descent *d = w->descent;
    const walk caller = *w;
    const field_step *outer = w->s->place.field;
    const field_step array = {.outer = outer, .name = offset.name, .index = offset.index};
    const field_step member = {.outer = &array, .name = offset.member, .index = NO_ID};
    const size_t depth = d->depth;
    const size_t values = d->value_count;
    frame next = {.r = {.shape = target, .context = context, .end = d->frames[depth - 1].r.end},
                  .base = base,
                  .step = offset.member ? member : array};
    if (w->s->halted || !add_slot(d, &next.slot)) {
        return NO_SUMMARY;
    }
    follow(d, next, offset, false);
    descend(d, depth);
    d->depth = depth;
    d->value_count = values;
    d->summary_count = next.slot;
    w->s->place.field = outer;
    w->context = caller.context;
    w->summary = caller.summary;
    w->base = caller.base;
    return d->summaries[next.slot];
}

/* Many tools count a table's padding in its length. */
static void check_reach(const walk *w) {
    span tail;
    if (span_from(w->table->data, w->reach, &tail) && tail.len > 0 &&
        (tail.len > 3 || span_be(tail, 0, tail.len))) {
        const spot where = {.table = w->table, .at = w->reach, .value = (int64_t)tail.len};
        spot_report(w->s, where, RULE_TABLE_TRAILING_BYTES, 0);
    }
}

scan_place walk_enter(const walk *w) {
    const scan_place outer = w->s->place;
    w->s->place.stream = w->table->stream;
    w->s->place.table = table_tag(w->table);
    return outer;
}

void walk_leave(const walk *w, scan_place outer) {
    w->s->place = outer;
    if (!w->cut) {
        check_reach(w);
    }
}

void walk_table(walk *w, const shape *root) {
    const scan_place outer = walk_enter(w);

    /* Its arrays are filled as it goes down. */
    descent d;
    d.w = w;
    d.depth = d.value_count = d.summary_count = d.summary_room = 0;
    d.visits = (visit_set){0};
    d.summaries = NULL;
    w->descent = &d;
    frame first = {.r = {.shape = root, .end = w->table->data.len}};
    if (add_slot(&d, &first.slot)) {
        enter(&d, first, (spot){.table = w->table});
        descend(&d, 0);
    }
    w->descent = NULL;
    scan_free(w->s, d.summaries);
    scan_free(w->s, d.visits.slots);
    walk_leave(w, outer);
}
