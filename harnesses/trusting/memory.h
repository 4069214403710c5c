/* The trusting reader checks nothing. Each of its arrays is a block of exactly its size, so that
 * AddressSanitizer stops the first step outside one. */
#ifndef CFFGUARD_TRUSTING_MEMORY_H
#define CFFGUARD_TRUSTING_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *at;
    size_t len;
} tr_bytes;

/* Blocks that are released together. Start from (tr_heap){0}. */
typedef struct {
    void **blocks;
    size_t count, room;
} tr_heap;

/* Zeroed, so that an entry that was never set is a null pointer. */
void *tr_array(tr_heap *heap, size_t count, size_t size);
void *tr_copy(tr_heap *heap, const void *from, size_t count, size_t size);
tr_bytes tr_copy_bytes(tr_heap *heap, const uint8_t *from, size_t len);
void tr_release(tr_heap *heap);

/* Big-endian fields of up to four bytes. Each read moves past its field. */
uint32_t tr_read(const uint8_t **at, size_t width);
int32_t tr_read_signed(const uint8_t **at, size_t width);

/* An array that is only indexed, such as the glyphs of a font: a byte for each item. */
tr_bytes tr_marks(tr_heap *heap, size_t count);

/* These reach into a block by an offset from the font. A far offset could land in another block, so
 * a range that leaves the block is first made to touch the byte just past it. */
void tr_use_range(tr_bytes block, size_t at, size_t len);
size_t tr_field(tr_bytes block, size_t at, size_t width);
tr_bytes tr_slice(tr_heap *heap, tr_bytes block, size_t at, size_t len);

/* For an array of which only the length matters, where a block for each would be slow. */
void tr_use_index(size_t index, size_t count);

/* Reads an item that a real reader would go on to use. */
void tr_use(const void *item);

/* Where a real reader would jump through a hole in its table of operators or formats. */
_Noreturn void tr_undefined(const char *what);

#endif
