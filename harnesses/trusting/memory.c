#include "harnesses/trusting/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#endif

enum { FIRST_ROOM = 16, EMPTY_BLOCK = 16 };

static void *allocated(void *block) {
    if (!block) {
        tr_undefined("size of an array");
    }
    return block;
}

void *tr_array(tr_heap *heap, size_t count, size_t size) {
    if (heap->count == heap->room) {
        heap->room = heap->room ? 2 * heap->room : FIRST_ROOM;
        heap->blocks = allocated(reallocarray(heap->blocks, heap->room, sizeof *heap->blocks));
    }
    void *block = allocated(count ? calloc(count, size) : malloc(EMPTY_BLOCK));
    /* Asked for no bytes, AddressSanitizer would lend one. */
    if (!count) {
        ASAN_POISON_MEMORY_REGION(block, EMPTY_BLOCK);
    }
    heap->blocks[heap->count++] = block;
    return block;
}

void *tr_copy(tr_heap *heap, const void *from, size_t count, size_t size) {
    return memcpy(tr_array(heap, count, size), from, count * size);
}

tr_bytes tr_copy_bytes(tr_heap *heap, const uint8_t *from, size_t len) {
    return (tr_bytes){tr_copy(heap, from, len, 1), len};
}

void tr_release(tr_heap *heap) {
    while (heap->count) {
        free(heap->blocks[--heap->count]);
    }
    free(heap->blocks);
    *heap = (tr_heap){0};
}

uint32_t tr_read(const uint8_t **at, size_t width) {
    uint8_t field[4] = {0};
    for (size_t i = 0; i < width; i++) {
        field[sizeof field - width + i] = *(*at)++;
    }
    return (uint32_t)field[0] << 24 | (uint32_t)field[1] << 16 | (uint32_t)field[2] << 8 | field[3];
}

int32_t tr_read_signed(const uint8_t **at, size_t width) {
    const int64_t sign = (int64_t)1 << (8 * width - 1);
    return (int32_t)((tr_read(at, width) ^ sign) - sign);
}

tr_bytes tr_marks(tr_heap *heap, size_t count) {
    return (tr_bytes){tr_array(heap, count, 1), count};
}

void tr_use_range(tr_bytes block, size_t at, size_t len) {
    if (len && (at >= block.len || len > block.len - at)) {
        tr_use(block.at + block.len);
    }
}

size_t tr_field(tr_bytes block, size_t at, size_t width) {
    tr_use_range(block, at, width);
    const uint8_t *field = block.at + at;
    return tr_read(&field, width);
}

tr_bytes tr_slice(tr_heap *heap, tr_bytes block, size_t at, size_t len) {
    tr_use_range(block, at, len);
    return tr_copy_bytes(heap, block.at + at, len);
}

void tr_use_index(size_t index, size_t count) {
    if (index >= count) {
        tr_undefined("item of an array");
    }
}

void tr_use(const void *item) {
    (void)*(const volatile uint8_t *)item;
}

void tr_undefined(const char *what) {
    fprintf(stderr, "BROKEN PROPERTY: the trusting reader meets an undefined %s\n", what);
    abort();
}
