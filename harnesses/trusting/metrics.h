/* The metrics of glyphs. `glyphs` has a byte for each glyph of the font. */
#ifndef CFFGUARD_TRUSTING_METRICS_H
#define CFFGUARD_TRUSTING_METRICS_H

#include "harnesses/trusting/memory.h"

/* hhea and hmtx, or vhea and vmtx, which have the same layout. `metrics` may be absent. */
void tr_read_metrics(tr_bytes header, tr_bytes metrics, tr_bytes glyphs);

void tr_read_vorg(tr_bytes vorg, tr_bytes glyphs);

/* What hinting does to the metrics at each size. */
void tr_read_hdmx(tr_bytes hdmx, tr_bytes glyphs);
void tr_read_ltsh(tr_bytes ltsh, tr_bytes glyphs);
void tr_read_vdmx(tr_bytes vdmx);

#endif
