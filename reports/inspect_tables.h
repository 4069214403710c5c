/* The lines that `inspect` gives the subtables and fields of an OpenType table. A subtable is
 * indented under what points to it, and its fields are named from there on. */
#ifndef CFFGUARD_REPORTS_INSPECT_TABLES_H
#define CFFGUARD_REPORTS_INSPECT_TABLES_H

#include "reports/text.h"

/* Set `t` and zero the rest. */
typedef struct {
    terminal t;
    uint32_t table;
    uint64_t events; /* of that table */
    /* The numbers of one record share a line, which stays open for the next. */
    phrase open_record;
    size_t open_width;
} table_listing;

/* Counts an event whose place has a field. False once its table has had its share, so that one
 * hostile table cannot push the others out of the listing. */
bool table_listing_admits(table_listing *listing, const scan_place *place);

/* Starts the subtable's line, up to its name. */
void table_listing_subtable(table_listing *listing, const scan_place *place,
                            const structure_event *event);
void table_listing_field(table_listing *listing, const scan_place *place, const entry_event *event);

/* Call it before printing anything else. */
void table_listing_end(table_listing *listing);

#endif
