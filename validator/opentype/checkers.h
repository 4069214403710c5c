/* Which checker reads which table, and what it needs first. */
#ifndef CFFGUARD_OPENTYPE_CHECKERS_H
#define CFFGUARD_OPENTYPE_CHECKERS_H

#include "walker/walker.h"

enum {
    NEEDS_GLYPHS = 1,
    NEEDS_H_METRICS = 2,
    NEEDS_V_METRICS = 4,
    NEEDS_LOCA_FORMAT = 8,
    NEEDS_LOCA = 16,
    NEEDS_OUTLINES = 32,
    NEEDS_AXES = 64,
    NEEDS_CONTROL_VALUES = 128,
};

enum { MOST_READ = 4 };

/* In the order in which a row reads best. */
typedef struct { // NOLINT(clang-analyzer-optin.performance.Padding)
    char tag[5];
    stage_id stage;

    /* Reads the table, once for all the fonts that share it, and writes its part of the facts. */
    void (*check)(walk *w);
    size_t facts_at, facts_size;

    /* Holds those facts against the tables before it, for each font, in constant time. */
    void (*agree)(scan *s, const sfnt_table *table, font_facts *facts);

    char reads[MOST_READ][5];  /* the tables whose facts `check` reads, beyond their counts */
    unsigned needs;            /* the counts that `check` reads, which must be known */
    stage_id postscript_stage; /* its rules under SCOPE_POSTSCRIPT, if it has any */
    bool truetype;             /* only read with glyf, and not under --skip-truetype */
    bool shapes_text;          /* not read in a PDF, whose text is already shaped */
    bool read_if_empty;        /* by readers that go to its offset and ignore its length */
} table_checker;

enum { CHECKER_COUNT = 48 };
extern const table_checker checkers[];

/* NULL for a table that has none. */
const table_checker *checker_of(uint32_t tag);

#endif
