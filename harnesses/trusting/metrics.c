#include "harnesses/trusting/metrics.h"

enum { METRIC_COUNT_AT = 34 };

void tr_read_metrics(tr_bytes header, tr_bytes metrics, tr_bytes glyphs) {
    const size_t count = tr_field(header, METRIC_COUNT_AT, 2);
    if (!metrics.at) {
        return;
    }
    tr_heap heap = {0};
    uint32_t *advances = tr_array(&heap, glyphs.len, sizeof *advances);
    const uint8_t *at = metrics.at;
    for (size_t glyph = 0; glyph < count || glyph < glyphs.len; glyph++) {
        advances[glyph] = glyph < count ? tr_read(&at, 2) : (advances + glyph)[-1];
        tr_read(&at, 2); /* the side bearing */
    }
    tr_release(&heap);
}

void tr_read_vorg(tr_bytes vorg, tr_bytes glyphs) {
    enum { COUNT_AT = 6, HEADER_SIZE = 8, RECORD_SIZE = 4 };
    const size_t count = tr_field(vorg, COUNT_AT, 2);
    tr_use_range(vorg, HEADER_SIZE, RECORD_SIZE * count);
    for (size_t i = 0; i < count; i++) {
        tr_use_range(glyphs, tr_field(vorg, HEADER_SIZE + RECORD_SIZE * i, 2), 1);
    }
}
