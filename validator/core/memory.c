#include "core/storage.h"

#include <stdlib.h>

/* Precedes each metered block, so that releasing it gives its bytes back. */
typedef union {
    size_t size;
    max_align_t alignment;
} block_header;

void scan_out_of_memory(scan *s) {
    s->result.out_of_memory = true;
    scan_halt(s);
}

void *storage_resize(scan *s, void *block, size_t size) {
    const scan_config *config = s->config;
    void *resized = config->reallocate ? config->reallocate(config->allocator_context, block, size)
                                       : realloc(block, size);
    if (!resized) {
        scan_out_of_memory(s);
    }
    return resized;
}

static size_t room_above(size_t used) {
    return used < 8 ? 16 : used * 2;
}

void *storage_grow(scan *s, void *array, size_t used, size_t *room, size_t size) {
    if (used < *room) {
        return array;
    }
    void *grown = storage_resize(s, array, room_above(used) * size);
    if (grown) {
        *room = room_above(used);
    }
    return grown;
}

kept_text storage_keep(scan *s, span text) {
    const span head = span_head(text, MAX_KEPT_TEXT);
    uint8_t *copy = text.bytes ? storage_resize(s, NULL, head.len + 1) : NULL;
    if (!copy) {
        return (kept_text){0};
    }
    memcpy(copy, head.bytes, head.len);
    return (kept_text){.bytes = copy, .len = (uint16_t)head.len, .cut = head.len < text.len};
}

void *scan_resize(scan *s, void *block, size_t count, size_t size) {
    block_header *header = block ? (block_header *)block - 1 : NULL;
    const uint64_t others = s->memory - (header ? header->size : 0);
    const uint64_t limit = s->config->limits.memory;
    size_t wanted = 0;
    if (__builtin_mul_overflow(count, size, &wanted) || wanted > SIZE_MAX / 2 ||
        wanted > limit - others) {
        scan_stop(s, (fault){.rule = RULE_LIMIT_MEMORY, .limit = (double)limit});
        scan_halt(s);
        return NULL;
    }
    header = storage_resize(s, header, sizeof *header + wanted);
    if (!header) {
        return NULL;
    }
    header->size = wanted;
    s->memory = others + wanted;
    return header + 1;
}

void *scan_alloc(scan *s, size_t count, size_t size) {
    void *block = scan_resize(s, NULL, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *scan_grow(scan *s, void *array, size_t used, size_t *room, size_t size) {
    if (used < *room) {
        return array;
    }
    void *grown = scan_resize(s, array, room_above(used), size);
    if (grown) {
        *room = room_above(used);
    }
    return grown;
}

void scan_free(scan *s, void *block) {
    if (block) {
        block_header *header = (block_header *)block - 1;
        s->memory -= header->size;
        free(header);
    }
}

uint64_t scan_memory_left(const scan *s) {
    return s->config->limits.memory - s->memory;
}
