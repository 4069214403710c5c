/* Builds PNG images and the tables that hold bitmaps. Marks are carried over. */
#ifndef CFFGUARD_TESTS_BITMAP_BUILDER_H
#define CFFGUARD_TESTS_BITMAP_BUILDER_H

#include "tests/support/bytes.h"

/* Chunks for png_build(). The pixels are one transparent dot, whatever the header says. */
#define PNG_HEADER(width, height) "'IHDR' " width " " height " 08 06 000000 |"
#define PNG_DOT PNG_HEADER("00000001", "00000001")
#define PNG_PIXELS "'IDAT' 789c6360000200000500 01 |"
#define PNG_END PNG_PIXELS "'IEND'"

/* The signature, and the |-separated chunks, each its type and content in hex. A chunk that starts
 * with < has its length marked, and one that starts with ! has a wrong, marked CRC. */
bytes png_build(const char *chunks);

/* The hex `header`, the length of `png` if `counted`, and `png`, which it takes over. */
bytes png_after(const char *header, bool counted, bytes png);

typedef struct {
    bytes index, data;
} strike_tables;

/* One strike, of CBLC and CBDT if `depth` is 32 and otherwise of EBLC and EBDT. It has one image
 * for each glyph from 0 on, in a range of its own. Takes over the images. */
strike_tables strike_build(uint32_t depth, const uint32_t *formats, bytes *images, size_t count);

/* One strike, with an image for each of the font's glyphs. Takes over the images. */
bytes sbix_build(bytes *images, size_t glyphs);

#endif
