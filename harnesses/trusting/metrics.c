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

void tr_read_hdmx(tr_bytes hdmx, tr_bytes glyphs) {
    const size_t size = tr_field(hdmx, 4, 4);
    for (size_t i = 0; i < tr_field(hdmx, 2, 2); i++) {
        tr_use_range(hdmx, 8 + i * size, size);
        tr_use_index(1 + glyphs.len, size);
    }
}

void tr_read_ltsh(tr_bytes ltsh, tr_bytes glyphs) {
    tr_use_range(ltsh, 4, tr_field(ltsh, 2, 2));
    tr_use_index(glyphs.len - 1, tr_field(ltsh, 2, 2));
}

void tr_read_vdmx(tr_bytes vdmx) {
    const size_t ratios = tr_field(vdmx, 4, 2);
    for (size_t i = 0; i < ratios; i++) {
        const size_t group = tr_field(vdmx, 6 + 4 * ratios + 2 * i, 2);
        tr_use_range(vdmx, group, 4 + 6 * tr_field(vdmx, group, 2));
    }
}
