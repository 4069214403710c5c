/* Hands the hint entries of a DICT to the checks that CFF shares with Type 1. */
#ifndef CFFGUARD_CFF_DICT_HINTS_H
#define CFFGUARD_CFF_DICT_HINTS_H

#include "cff/dict.h"

void dict_check_hints(scan *s, const cff_dict *dict);

/* For an entry that is misplaced, or replaced by a later one. It has no effect on the glyphs, but a
 * reader may still copy it to an array of fixed size. Does nothing unless `key` is a hint. */
void dict_check_dropped_hint(scan *s, dict_key key, const dict_entry *entry);

#endif
