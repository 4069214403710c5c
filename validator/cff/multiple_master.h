/* Multiple master fonts, which only the 1998 edition of TN 5176 has (its section 20). */
#ifndef CFFGUARD_CFF_MULTIPLE_MASTER_H
#define CFFGUARD_CFF_MULTIPLE_MASTER_H

#include "cff/dict.h"

/* Reads a MultipleMaster entry. False, with `out` zeroed, if no program can be run by it. */
MUST_USE bool masters_read_design(scan *s, const dict_entry *entry, cs_design *out);

/* Checks the axis names and the two conversion programs of a font whose design was read. */
void masters_check(scan *s, const cff_dict *top, const string_table *strings);

#endif
