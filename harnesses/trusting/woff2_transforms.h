/* Rebuilds the tables that WOFF2 transforms, to the bytes of the reference decoder. */
#ifndef CFFGUARD_TRUSTING_WOFF2_TRANSFORMS_H
#define CFFGUARD_TRUSTING_WOFF2_TRANSFORMS_H

#include "harnesses/trusting/glyphs.h"

size_t tr_read_255_uint16(const uint8_t **at);
tr_outlines tr_rebuild_glyf(tr_heap *heap, tr_bytes transformed);
tr_bytes tr_rebuild_hmtx(tr_heap *heap, tr_bytes transformed, tr_outlines outlines, size_t metrics);

#endif
