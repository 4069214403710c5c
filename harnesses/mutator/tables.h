/* The tables of an OpenType font, whichever container holds them. */
#ifndef CFFGUARD_HARNESSES_TABLES_H
#define CFFGUARD_HARNESSES_TABLES_H

#include "harnesses/mutator/edit_state.h"

/* Loose tables are the input of a target that runs table checkers alone. They follow the settings,
 * each after its tag and a 16-bit length. A length that is too large takes all that is left. */
typedef enum { WRAP_SFNT, WRAP_WOFF, WRAP_WOFF2, WRAP_LOOSE } wrapping;
enum { LOOSE_ENTRY_SIZE = 6 };

typedef struct {
    uint32_t tag;
    span data;
    uint32_t transform; /* WOFF2: the two top bits of the flags */
} font_table;

enum { MAX_TABLES = 32 };

typedef struct {
    wrapping wrap;
    uint32_t flavor;
    size_t members; /* fonts of a collection, which share every table; 0 for a lone font */
    font_table tables[MAX_TABLES];
    size_t count;
    span metadata, private_data;
    uint32_t settings, glyphs; /* of loose tables: all four bytes, and the count among them */
} table_set;

static inline uint32_t tag_of(const char *name) {
    return span_be(span_text(name), 0, 4);
}

/* The tags that WOFF2 abbreviates, as far as the last that has a checker. */
enum { KNOWN_TAGS = 49, SPELLED_TAG = 63 };
uint32_t known_tag(size_t index);
uint32_t null_transform(uint32_t tag);
bool is_transformed(const font_table *table);

/* Of a collection, the first font is read. */
bool tables_take_apart(edit_state *e, span data, table_set *set);
void tables_take_loose(span data, table_set *set);
span tables_lay_out(edit_state *e, const table_set *set);

#endif
