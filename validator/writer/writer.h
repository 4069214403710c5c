/* Wraps tables in a container. All that a container holds besides them is computed here: its
 * directory, search fields, padding, sizes and checksums, head's checksumAdjustment among them.
 * The same draft gives the same bytes, and so does the draft that is read back from those. */
#ifndef CFFGUARD_WRITER_WRITER_H
#define CFFGUARD_WRITER_WRITER_H

#include "writer/draft.h"

typedef enum { WRAPPING_SFNT, WRAPPING_WOFF, WRAPPING_WOFF2 } wrapping_id;

/* WOFF cannot hold a collection. False if the scan has halted, for want of memory or over a limit;
 * `out` is then empty. */
MUST_USE bool writer_wrap(scan *s, const draft *fonts, wrapping_id wrapping, byte_block *out);

#endif
