/* The VariationStore of CFF2 (5.4.3.13): a length, and an ItemVariationStore without items. */
#ifndef CFFGUARD_CFF_CFF2_STORE_H
#define CFFGUARD_CFF_CFF2_STORE_H

#include "charstring/variation_store.h"

/* Reads the store at the cursor and moves past it. Call variation_store_free() either way. */
MUST_USE bool cff2_store_read(scan *s, cursor *c, variation_store *out);

#endif
