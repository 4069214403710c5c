#include "harnesses/mutator/fields.h"
#include "harnesses/mutator/loose_tables.h"
#include "walker/record.h"

enum { MOST_RUNS = 512, MOST_WORK = 1 << 15 };

typedef struct {
    uint32_t tag;
    table_fields found;
    size_t start, end; /* of the subtable that was announced last */
} finder;

/* A font may have two tables of one tag, and only one of them is checked. */
static bool is_in_table(const finder *f, const scan_place *place, size_t offset) {
    const span data = f->found.data;
    return place->table == f->tag && offset >= data.origin && offset <= span_end(data);
}

static void see_structure(void *context, const scan_place *place, const structure_event *event) {
    finder *f = context;
    if (is_in_table(f, place, event->offset)) {
        f->start = event->offset - f->found.data.origin;
        f->end = f->start + event->len;
    }
}

static void add_run(finder *f, field_run run) {
    if (f->found.count < MOST_RUNS) {
        f->found.runs[f->found.count++] = run;
    }
}

/* Such a field comes with its array, which stands for all of its items. */
static bool is_member_of_item(const field_step *field) {
    return field->outer && field->outer->index != NO_ID && !field->outer->followed;
}

static void see_entry(void *context, const scan_place *place, const entry_event *event) {
    finder *f = context;
    const shape_field *field = event->description;
    if (!field || !is_in_table(f, place, event->offset) || is_member_of_item(place->field)) {
        return;
    }
    field_run run = {.field = field,
                     .array = event->array ? field : NULL,
                     .at = event->offset - f->found.data.origin,
                     .stride = field_size(field),
                     .count = event->array ? event->count : 1,
                     .start = f->start,
                     .end = f->end};
    if (field->type != FIELD_RECORD) {
        add_run(f, run);
        return;
    }
    for (size_t member = 0; member < field->target->field_count; member++) {
        run.field = &field->target->fields[member];
        add_run(f, run);
        run.member_at += run.field->width;
    }
}

table_fields fields_find(edit_state *e, const table_set *set, const font_table *table) {
    finder f = {
        .tag = table->tag,
        .found = {.data = table->data, .runs = edit_alloc(e, MOST_RUNS * sizeof(field_run))}};
    const observer listener = {.context = &f, .structure = see_structure, .entry = see_entry};
    scan_config config = {.limits = scan_default_limits(), .observer = &listener};
    config.limits.work = MOST_WORK;
    config.limits.locations = 1;
    scan s;
    scan_begin(&s, &config, table->data.len);
    const font_kind kind = {.charstrings = set->wrap == WRAP_LOOSE ? set->glyphs : NO_ID};
    f.found.glyphs = loose_tables_check(&s, set, kind).glyphs;
    scan_finish(&s);
    result_free(&s.result);
    return f.found;
}
