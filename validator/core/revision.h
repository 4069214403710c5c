/* What a check tells a caller that mends and copies a font: which bytes count, and what is wrong.
 * Unlike an observer, it leaves every fast path on. */
#ifndef CFFGUARD_CORE_REVISION_H
#define CFFGUARD_CORE_REVISION_H

#include "core/observer.h"

enum { USAGE_BLOCK_SIZE = 64 };

/* Marking takes constant time, however long the range is and however often it comes. */
typedef struct {
    uint64_t bits; /* one for each byte of the block, from the lowest */
    size_t end;    /* all bytes from the block's start up to here are used too */
} usage_block;

/* The bytes of one table that were checked and that something refers to. */
typedef struct {
    usage_block *blocks; /* usage_blocks_for(len) of them, zeroed at first */
    size_t len;
} usage_map;

static inline size_t usage_blocks_for(size_t len) {
    return len / USAGE_BLOCK_SIZE + 1;
}

void usage_mark(usage_map *map, size_t at, uint64_t len);

/* Call it after the last mark. Then the bits say all. */
void usage_settle(usage_map *map);

static inline bool usage_has(const usage_map *map, size_t at) {
    return map->blocks[at / USAGE_BLOCK_SIZE].bits >> at % USAGE_BLOCK_SIZE & 1;
}

/* Items, as of a CFF INDEX, which must keep their place and stay well formed when unused. */
typedef enum { SPARE_SUBROUTINE, SPARE_STRING } spare_kind;

typedef struct {
    void *context;
    /* Every fault, also those that the cap leaves out. */
    void (*fault)(void *context, const scan_place *place, const fault *raised, bool fails);
    /* The box of the current TrueType glyph's points, where its header has another. */
    void (*glyph_box)(void *context, const scan_place *place, const int16_t box[4]);
    /* An item that may be unused. `number` is its place in the INDEX. */
    void (*spare)(void *context, spare_kind kind, uint32_t number, span item);
} reviser;

#endif
