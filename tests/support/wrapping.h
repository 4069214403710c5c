/* Puts a bare CFF or CFF2 program into an OpenType font that other readers have no quarrel with. */
#ifndef CFFGUARD_TESTS_WRAPPING_H
#define CFFGUARD_TESTS_WRAPPING_H

#include "tests/support/sfnt_builder.h"

/* The other tables agree with the glyphs and axes that cffguard finds in the program. */
table_set tables_to_suit(span program);

bytes opentype_to_suit(span program);

#endif
