/* Rebuilds one glyph from the streams of a transformed glyf table: WOFF 2.0, section 5.1. */
#ifndef CFFGUARD_CONTAINER_WOFF2_GLYPH_H
#define CFFGUARD_CONTAINER_WOFF2_GLYPH_H

#include "container/woff2_points.h"
#include "container/woff2_rebuilder.h"

/* In the order of the table. */
typedef enum {
    CONTOUR_STREAM,
    POINT_STREAM,
    FLAG_STREAM,
    GLYPH_STREAM,
    COMPOSITE_STREAM,
    BOX_STREAM,
    INSTRUCTION_STREAM,
    STREAM_COUNT
} glyph_stream;

typedef struct {
    rebuilder glyf;
    cursor streams[STREAM_COUNT];
    span box_bitmap, overlap_bitmap;
    triplet_form forms[TRIPLET_FORMS];
    void *scratch; /* from scan_resize() */
    size_t scratch_points;
} glyph_decoder;

/* The specification's name. */
const char *glyph_stream_name(glyph_stream which);

/* Takes the next bytes of a stream, or reports that it has run out. */
MUST_USE bool glyph_stream_take(glyph_decoder *d, glyph_stream which, size_t size, span *out);

/* Appends glyph `glyf.glyph`, padded to four bytes. After false, the streams have no meaning. */
MUST_USE bool glyph_rebuild(glyph_decoder *d);

#endif
