#include "core/revision.h"

static uint64_t bits_below(size_t count) {
    return count < USAGE_BLOCK_SIZE ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

void usage_mark(usage_map *map, size_t at, uint64_t len) {
    if (at >= map->len) {
        return;
    }
    const size_t end = len < map->len - at ? at + (size_t)len : map->len;
    const size_t start = at - at % USAGE_BLOCK_SIZE;
    usage_block *block = &map->blocks[at / USAGE_BLOCK_SIZE];
    block->bits |= bits_below(end - start) & ~bits_below(at - start);
    if (end - start > USAGE_BLOCK_SIZE && end > block[1].end) {
        block[1].end = end;
    }
}

void usage_settle(usage_map *map) {
    size_t end = 0;
    for (size_t start = 0; start < map->len; start += USAGE_BLOCK_SIZE) {
        usage_block *block = &map->blocks[start / USAGE_BLOCK_SIZE];
        end = block->end > end ? block->end : end;
        block->bits |= end > start ? bits_below(end - start) : 0;
    }
}
