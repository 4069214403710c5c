#include "harnesses/trusting/headers.h"

void tr_read_head(tr_bytes head, bool truetype) {
    enum { UNITS_PER_EM_AT = 18, LOCA_FORMAT_AT = 50, SIZE = 54 };
    tr_use_range(head, 0, SIZE);
    if (tr_field(head, UNITS_PER_EM_AT, 2) == 0) {
        tr_undefined("scale");
    }
    if (truetype && tr_field(head, LOCA_FORMAT_AT, 2) > 1) {
        tr_undefined("format of loca");
    }
}

size_t tr_read_maxp(tr_bytes maxp, bool truetype) {
    enum { GLYPH_COUNT_AT = 4, WITH_MAXIMA = 0x00010000, SIZE_WITH_MAXIMA = 32 };
    if (tr_field(maxp, 0, 4) >= WITH_MAXIMA) {
        tr_use_range(maxp, 0, SIZE_WITH_MAXIMA);
    } else if (truetype) {
        tr_undefined("size of the rasterizer's buffers");
    }
    return tr_field(maxp, GLYPH_COUNT_AT, 2);
}

/* Version 0 has 78 bytes, but readers know that Apple's form of it stops at 68. */
void tr_read_os2(tr_bytes os2) {
    enum { LATEST = 5 };
    static const size_t sizes[LATEST + 1] = {68, 86, 96, 96, 96, 100};
    const size_t version = tr_field(os2, 0, 2);
    tr_use_range(os2, 0, sizes[version < LATEST ? version : LATEST]);
}

void tr_read_gasp(tr_bytes gasp) {
    tr_use_range(gasp, 4, 4 * tr_field(gasp, 2, 2));
}
