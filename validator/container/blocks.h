/* How the blocks of a file lie: bounds, overlap, alignment, padding and bytes left over. */
#ifndef CFFGUARD_CONTAINER_BLOCKS_H
#define CFFGUARD_CONTAINER_BLOCKS_H

#include "container/sfnt_table.h"

/* The rule that a format has for each fault. */
typedef struct {
    rule_id out_of_bounds, overlap, misaligned, padding, unpadded, unused;
    rule_id aliased; /* RULE_NONE if blocks cannot be shared, even whole */
} block_rules;

typedef struct {
    span label;
    uint64_t offset, len;        /* counted from the start of the file */
    size_t offset_at, length_at; /* where those are stored */
    bool aligned, padded;        /* it must start, and end, on a multiple of 4 */
    sfnt_table *table;           /* NULL for other blocks */
    bool *readable;              /* set, if not NULL, once the bytes are known to be its own */
} file_block;

typedef struct {
    scan *s;
    span file;
    const block_rules *rules;
    file_block *blocks; /* after blocks_check(): the readable ones, in file order */
    size_t count, room;
    bool partial; /* a block is lost, so that bytes may only seem unused */
} block_list;

/* Reports a block that leaves the file, and returns false. */
bool blocks_add(block_list *list, file_block block);
void blocks_add_table(block_list *list, sfnt_table *table, size_t offset_at, size_t stored_at);

/* Any two blocks that it leaves readable are disjoint or identical, which keeps later work linear.
 * Readable tables get their stored bytes as `data`. */
void blocks_check(block_list *list);
void blocks_free(block_list *list);

#endif
