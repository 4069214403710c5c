/* One record on its own: reading its fields, judging them, and announcing them. */
#ifndef CFFGUARD_WALKER_RECORD_H
#define CFFGUARD_WALKER_RECORD_H

#include "walker/walker.h"

typedef struct {
    const shape *shape;
    field_value *values;
    int64_t context;
    size_t start, end; /* it may fill these bytes of the table; a length field moves `end` */
    size_t read_to;    /* the end of its last field */
} record;

typedef enum {
    RECORD_READ,
    RECORD_CUT_SHORT, /* whoever led here is to blame; `read_to` is what its fields need */
    RECORD_FAULTY,    /* a finding has said why */
} record_status;

MUST_USE record_status record_read(walk *w, record *r);

/* Holds each field to its constraints, and the fields of its records column by column. */
void record_judge(walk *w, const record *r);

void record_observe(walk *w, const record *r);

/* The bytes of one item. */
size_t field_size(const shape_field *field);

/* False for numbers, and for a plain record: one that holds only numbers and has no check. */
bool field_is_walked(const shape_field *field);

/* The number at `at`, which the caller has found to lie in the table. */
int64_t field_read(const walk *w, const shape_field *field, size_t at);

#endif
