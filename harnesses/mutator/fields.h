/* Where the fields of a table lie. The validator's walker tells, from the table's description, so
 * the mutator has no code for any one table. */
#ifndef CFFGUARD_HARNESSES_FIELDS_H
#define CFFGUARD_HARNESSES_FIELDS_H

#include "harnesses/mutator/tables.h"
#include "walker/shape.h"

/* One number, an array of numbers, or one member of each record of an array. Places count from the
 * start of the table. */
typedef struct {
    const shape_field *field;
    const shape_field *array; /* that holds the field, or NULL */
    size_t at, member_at;     /* of the first item, and of the field in each item */
    size_t stride, count;
    size_t start, end; /* of the subtable that holds it */
} field_run;

typedef struct {
    span data;
    uint32_t glyphs;
    field_run *runs; /* within a subtable, in the order of their places */
    size_t count;
} table_fields;

/* Finds none in a table that has no description, or whose header is cut short. */
table_fields fields_find(edit_state *e, const table_set *set, const font_table *table);

/* Edits one field. Returns the whole table, which must have some. */
span fields_edit(edit_state *e, const table_fields *table);

#endif
