/* Wraps tables in a container. All that a container holds besides them is computed here: its
 * directory, search fields, padding, sizes and checksums, head's checksumAdjustment among them.
 * The same draft gives the same bytes, and so does the draft that is read back from those. */
#ifndef CFFGUARD_WRITER_WRITER_H
#define CFFGUARD_WRITER_WRITER_H

#include "writer/draft.h"

typedef enum { WRAPPING_SFNT, WRAPPING_WOFF, WRAPPING_WOFF2 } wrapping_id;

/* Every font needs at least one table. WOFF cannot hold a collection, and WOFF2 should not be given
 * a DSIG. WOFF2 sets bit 11 of head's flags, and may pack the same glyphs into other bytes.
 *
 * False if the scan has halted, for want of memory or over a limit; `out` is then empty. No work
 * is charged, since the time is bounded by the size. */
MUST_USE bool writer_wrap(scan *s, const draft *fonts, wrapping_id wrapping, byte_block *out);

#endif
