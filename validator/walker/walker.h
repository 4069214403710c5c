/* Reads a table by its description (shape.h), without recursion. It owns bounds, null offsets,
 * formats, glyph IDs, order, reserved values, depth and work, and tells the observer of each field.
 * Offsets only lead forwards, so they cannot form a cycle. */
#ifndef CFFGUARD_WALKER_WALKER_H
#define CFFGUARD_WALKER_WALKER_H

#include "walker/facts.h"
#include "walker/shape.h"

/* Start from (walk){.s, .table, .facts}. */
struct walk {
    scan *s;
    const sfnt_table *table; /* whole, in every container */
    font_facts *facts;
    void *state; /* the checker's own */

    /* A block from scan_alloc() that its facts point into. It lasts as long as they do. */
    void *kept;

    /* Where damage endangers no reader: the one rule of every fault that would stop the walk. */
    rule_id harmless_damage;

    /* Set where some reader takes a format that we do not know for one of its own. */
    bool unknown_format_stops;

    /* Set where OTS demands that a subtable lie after the record that leads to it. */
    bool subtables_follow;

    /* For a record's check. */
    int64_t context; /* what WITH() gave it */
    int64_t summary; /* the check may set it; every offset that leads here then has it */
    size_t base;     /* from which the record's offsets count */

    bool cut;     /* a fault left bytes unchecked */
    bool in_part; /* some bytes have no rules, so the table is still listed as unchecked */
    size_t reach; /* the end of the last byte that belongs to a field */

    /* The bytes of all records, with a shared one counted each time that an offset leads to it. */
    uint64_t unfolded;

    struct descent *descent; /* private to walker.c */
};

/* Walks the table, which starts with a record of this shape. */
void walk_table(walk *w, const shape *root);

/* Around a table that is read wholly by hand. Leaving reports the bytes beyond `reach`. */
MUST_USE scan_place walk_enter(const walk *w);
void walk_leave(const walk *w, scan_place outer);

/* ---- For the checks of descriptions ---- */

spot walk_spot(const walk *w, const field_value *field);
void walk_report(const walk *w, const field_value *field, rule_id rule, int64_t limit);

/* For a fault that leaves bytes unchecked. Returns false. */
bool walk_stop(walk *w, spot where, rule_id rule, int64_t limit);
void walk_stop_at_length(walk *w, rule_id rule, uint64_t needed);

MUST_USE bool walk_charge(const walk *w, uint64_t work);

/* Adds to `unfolded`. A check does so for records of no bytes, which readers still go through. */
void walk_unfold(walk *w, uint64_t bytes);

/* Takes bytes that an offset and a length describe. If they leave the table, `rule` is reported at
 * the offset or at the length, whichever is to blame. Give scan_use() those that are then read. */
MUST_USE bool walk_take(walk *w, uint64_t start, spot offset, spot length, rule_id rule, span *out);

/* What the check of one item's target left, for an array of offsets or of checked records. */
int64_t walk_summary(const walk *w, const field_value *array, uint32_t index);

/* Walks the subtable at an offset that no description can place, counted from `base`, and returns
 * its summary. NULL is a fault. Checks run inside this call, so `target` must not lead back to the
 * check that calls it. */
int64_t walk_follow(walk *w, size_t base, spot offset, const shape *target, int64_t context);

/* The name table must have a string with this ID. */
void walk_check_name_id(const walk *w, spot id);

/* Reads again the fields of the subtable that an offset has led to, into the struct of its shape.
 * False if there is none, or if it had no summary. */
MUST_USE bool walk_revisit(walk *w, const field_value *offset, void *out);

/* Tells the observer of a string that a hand-written loop has found. */
void walk_observe_text(const walk *w, spot where, span text);

/* ---- Arrays, for hand-written loops ---- */

/* The numbers of an array, or one member of each of its records. All of it lies in the table. */
typedef struct {
    walk *w;
    const shape_field *array, *field; /* the same for an array of numbers */
    size_t at, stride;
    uint32_t count;
} column;

column walk_items(walk *w, const field_value *array);
column walk_column(walk *w, const field_value *array, size_t member);

/* The bytes of a field or of a whole array. */
span walk_bytes(const walk *w, const field_value *value);

/* The item as stored, without a sign. Reading past the array is a finding that stops the walk. */
uint32_t column_overrun(const column *items);
static inline uint32_t column_at(const column *items, uint32_t index) {
    return index < items->count ? span_be(items->w->table->data, items->at + index * items->stride,
                                          items->field->width)
                                : column_overrun(items);
}

/* Holds each item to the constraints of `field`. The walker does so for every field it describes.
 */
void column_judge(const column *items);

spot column_spot(const column *items, uint32_t index);
void column_report(const column *items, uint32_t index, rule_id rule, int64_t limit);

#endif
