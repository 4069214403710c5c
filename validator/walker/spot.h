/* A field of a table as a finding names it. A spot outlasts the walk that found it. */
#ifndef CFFGUARD_WALKER_SPOT_H
#define CFFGUARD_WALKER_SPOT_H

#include "container/sfnt_table.h"

/* "name", "name[index]" or "name[index].member", below the scan's current field. */
typedef struct {
    const sfnt_table *table; /* NULL if the field was not read */
    const char *name, *member;
    uint32_t index;
    uint8_t width;  /* in bytes, if a description gives it; or 0 */
    bool tolerated; /* passed on to the fault */
    size_t at;      /* from the start of the table */
    int64_t value;
} spot;

/* The finding's {found} is the spot's value, and its {subject} the field's name. Like the others
 * here, it does nothing for a rule outside the scan's scope. */
void spot_report(scan *s, spot where, rule_id rule, int64_t limit);

/* The same with another subject. */
void spot_report_text(scan *s, spot where, rule_id rule, int64_t limit, span subject);

/* Charges for work on the table, whichever stream the scan is in. */
MUST_USE bool table_charge(scan *s, const sfnt_table *table, uint64_t work);

/* A fault of the table's length or presence, at that field of its directory entry. */
void table_report_length(scan *s, const sfnt_table *table, rule_id rule, uint64_t needed);
void table_report_tag(scan *s, const sfnt_table *table, rule_id rule, span subject);

#endif
