/* Valid fonts that several tests start from. Each ends with a byte that it cannot do without. */
#ifndef CFFGUARD_TESTS_CFF_SAMPLES_H
#define CFFGUARD_TESTS_CFF_SAMPLES_H

#include "tests/support/cff_builder.h"

/* Put together from the values that TN 5176 Appendix D and the CFF2 annex list. */
extern const cff_recipe cff_example, cff2_example;

/* Between them, these hold every kind of structure. */
extern const cff_recipe name_keyed_sample, cid_keyed_sample, font_set_sample, variable_sample;

#endif
