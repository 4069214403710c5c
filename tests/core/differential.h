/* Holds each engine of the fast path against the exact interpreter. */
#ifndef CFFGUARD_TESTS_DIFFERENTIAL_H
#define CFFGUARD_TESTS_DIFFERENTIAL_H

#include "charstring/fast/fast.h"
#include "tests/support/bytes.h"

enum { MOST_ITEMS = 1300, MOST_PRIVATES = 4, LOCAL_SETS = 3 };
enum { PART_GLYPHS, PART_GLOBAL, PART_LOCAL, PART_COUNT = PART_LOCAL + LOCAL_SETS };

typedef struct {
    size_t count;
    bytes items[MOST_ITEMS];
} item_list;

/* What the glyph checks see of a font. A CFF2 font gets TWO_REGION_STORE. */
typedef struct {
    bool cff2;
    uint32_t off_size; /* the least */
    uint32_t private_count;
    struct {
        uint32_t local_set, vsindex;
    } privates[MOST_PRIVATES];
    uint16_t private_of_glyph[MOST_ITEMS];
    item_list parts[PART_COUNT];
} trial_font;

/* Takes over `item`. */
void list_add(item_list *list, bytes item);

/* Frees the items, and leaves the lists empty. */
void trial_clear(trial_font *font);

/* A font as the library takes it. Each INDEX ends at a page that cannot be read. */
typedef struct {
    scan s;
    cs_font font;
    variation_store store;
    cs_subrs subrs[PART_COUNT];
    cs_private *privates;
    uint8_t *starts[PART_COUNT];
    uint8_t reached[PART_COUNT][MOST_ITEMS];
} loaded_font;

/* Only the latest font that was loaded can be run. */
void trial_load(const trial_font *font, const scan_config *config, loaded_font *out);
void trial_unload(loaded_font *loaded);

typedef struct {
    unsigned threads;
    uint64_t glyph_work; /* 0 for the default */
    /* Empties the glyphs at which the interpreter stops. Only then do `reached` marks count. */
    bool complete;
} trial_options;

typedef struct {
    glyph_proof by_engine[ENGINE_EXACT][MOST_ITEMS];
} trial_proofs;

/* Fails the test, naming `label`, if any proof or any report differs from the interpreter's. */
void trial_compare(const char *label, trial_font *font, trial_options options, trial_proofs *out);

#endif
