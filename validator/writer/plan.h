/* The tables that a container stores, each of them once, and the writers that work from them. */
#ifndef CFFGUARD_WRITER_PLAN_H
#define CFFGUARD_WRITER_PLAN_H

#include "container/sfnt_table.h"
#include "writer/buffer.h"
#include "writer/draft.h"

enum {
    HEAD_TAG = SFNT_TAG('h', 'e', 'a', 'd'),
    GLYF_TAG = SFNT_TAG('g', 'l', 'y', 'f'),
    LOCA_TAG = SFNT_TAG('l', 'o', 'c', 'a'),
    COLLECTION_VERSION = 0x00010000,
};

typedef struct {
    uint32_t tag;
    span data;
    uint32_t offset, checksum; /* in the sfnt, once that is written */

    /* A glyf whose loca comes next has what its fonts say of the two. Otherwise, or if the fonts
     * disagree, `glyphs` is 0. */
    uint32_t glyphs, index_format;
} planned_table;

typedef struct {
    scan *s;
    const draft *fonts;
    planned_table *tables; /* in the order in which the fonts first name them */
    size_t count;
    size_t *indexes; /* into `tables`, for each table of each font in turn */
    size_t records;  /* the number of those */
} plan;

/* With `in_pairs`, each loca follows its glyf, and fonts that share only one of the two get a copy
 * each. Call plan_free() whatever the answer. */
MUST_USE bool plan_make(plan *p, scan *s, const draft *fonts, bool in_pairs);
void plan_free(plan *p);

/* Of the sfnt: where its first table starts, and its size. */
uint64_t plan_directories_size(const plan *p);
uint64_t plan_sfnt_size(const plan *p);

/* Halts the scan unless a field of the container can hold `found`. `what` is a string constant. */
bool plan_fits(const plan *p, const char *what, uint64_t found, uint64_t most);

/* The first font's fontRevision, which serves as the version of a web font. */
uint32_t plan_revision(const plan *p);

/* Each fills an empty buffer, or halts the scan. */
void write_sfnt(plan *p, buffer *out);
void write_woff(plan *p, buffer *out);
void write_woff2(plan *p, buffer *out);

#endif
