/* The font names of a Name INDEX (TN 5176 section 7). */
#ifndef CFFGUARD_CFF_NAMES_H
#define CFFGUARD_CFF_NAMES_H

#include "cff_base/index.h"

/* Start from (name_order){0}. */
typedef struct {
    span previous; /* the last name that is not deleted */
    uint32_t deleted;
} name_order;

/* Call it for each name in turn, with that font current. */
void names_check(scan *s, const cff_index *names, uint32_t number, name_order *order);

#endif
