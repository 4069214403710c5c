/* What an executable PostScript name says about the code around it. */
#ifndef CFFGUARD_TYPE1_WORDS_H
#define CFFGUARD_TYPE1_WORDS_H

#include "core/span.h"

typedef enum {
    WORD_UNKNOWN,
    WORD_QUERY,     /* only looks or chooses: all that a "font already loaded?" guard needs */
    WORD_BUILD,     /* part of building a font's dictionaries */
    WORD_ATTRIBUTE, /* may stand between a value and its def or put */
    WORD_ASSIGN,
    WORD_READ, /* takes bytes from the program's own text */
    WORD_FILE, /* reaches outside the program */
} word_class;

word_class word_classify(span name);

#endif
