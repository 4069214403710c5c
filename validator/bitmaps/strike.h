/* What the parts of this folder share. */
#ifndef CFFGUARD_BITMAPS_STRIKE_H
#define CFFGUARD_BITMAPS_STRIKE_H

#include "bitmaps/bitmaps.h"

enum { WORK_PER_IMAGE = 24, COLOUR_DEPTH = 32 };

/* SbitLineMetrics, with the direction before each name, since a record in line holds no other. */
#define LINE_METRICS(way)                                                                          \
    I8(way##Ascender), I8(way##Descender), U8(way##WidthMax), I8(way##CaretSlopeNumerator),        \
        I8(way##CaretSlopeDenominator), I8(way##CaretOffset), I8(way##MinOriginSB),                \
        I8(way##MinAdvanceSB), I8(way##MaxBeforeBL), I8(way##MinAfterBL), I8(way##Pad1),           \
        I8(way##Pad2)

#define PPEM_NOT_ZERO RANGE(1, UINT16_MAX, RULE_BITMAPS_PPEM_ZERO)

typedef struct {
    uint8_t width, height;
} pixel_size;

/* ---- Image formats ---- */

typedef enum { BYTE_ROWS, BIT_ROWS, COMPONENTS, PNG_DATA } image_content;

typedef struct {
    const char *name;
    image_content content;
    uint8_t number;
    uint8_t metrics_size; /* 0 if the index has the metrics */
    uint8_t header_size;  /* the metrics, and any count or length */
} image_format;

/* NULL for a format that OpenType does not define. */
const image_format *image_format_find(int64_t number);

/* The header, and the pixels of a format that stores them plainly. */
uint32_t image_least_size(const image_format *format, pixel_size size, uint32_t depth);

/* The data of a glyph's image has `unused` bytes from `at` on that mean nothing. */
void image_check_unused(const walk *w, size_t at, size_t unused);

/* ---- The index ---- */

/* An index subtable whose own fields are sound. Its numbers lie in the index table. */
typedef struct bitmap_range {
    const image_format *format;
    uint32_t strike, record;
    uint32_t count, first_glyph, last_glyph;
    uint32_t data_offset, data_offset_at;
    uint32_t image_size, image_size_at; /* without an array of offsets */
    uint32_t offsets_at, glyphs_at;     /* 0 for an array that the format does not have */
    uint8_t offset_width, stride;
    uint8_t depth;
    pixel_size size; /* without an array of offsets */
} bitmap_range;

uint32_t range_glyph(const sfnt_table *index, const bitmap_range *range, uint32_t item);

/* From the start of the data table. `item` may equal the count, for the end of the last image. */
uint64_t range_offset(const sfnt_table *index, const bitmap_range *range, uint32_t item);

/* Reports, in the index, the field that puts an image beyond the table that `w` walks. */
void range_stop_at(walk *w, const sfnt_table *index, const bitmap_range *range, uint32_t item);

/* EBLC's or CBLC's, whichever family the table is of. */
bitmap_index_facts *index_facts_of(const walk *w);

/* Sets bit 256 * ppemX + ppemY for each strike. */
MUST_USE bool index_list_sizes(const walk *w, const bitmap_index_facts *index, uint8_t *bits);

/* Only the major version tells the two families apart, and readers take either in both. */
void bitmaps_check_version(const walk *w, const field_value *major);

/* ---- Composites ---- */

/* The image of one glyph. */
typedef struct {
    uint64_t cost; /* to a reader that draws it */
    uint32_t at, components_at;
    uint16_t glyph, components;
    pixel_size size;
    bool absent;            /* its range lists the glyph, but with no bytes */
    bool damaged;           /* a finding has said so, and nothing more is known */
    uint8_t state, nesting; /* private to composites.c */
} strike_image;

typedef struct {
    strike_image *images;
    size_t count, room;
    size_t ranges; /* that a reader searches for each component */
    bool whole;    /* no fault hides any of its images */
} strike_images;

/* The scan's place is the strike. */
void composites_check(walk *w, const strike_images *strike);

/* ---- PNG ---- */

/* `data` lies in the table, and the scan's place is the glyph. `metrics` is NULL in sbix, which has
 * none, and which allows every chunk. */
void png_check(walk *w, span data, const pixel_size *metrics);

#endif
