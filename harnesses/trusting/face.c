#include "harnesses/trusting/face.h"

#include "harnesses/trusting/cff.h"
#include "harnesses/trusting/cmap.h"
#include "harnesses/trusting/headers.h"
#include "harnesses/trusting/metrics.h"
#include "harnesses/trusting/names.h"
#include "harnesses/trusting/tuples.h"

#include <string.h>

/* `at` is NULL if the font has no such table. */
static tr_bytes find(tr_face face, const char *tag) {
    for (size_t i = 0; i < face.count; i++) {
        if (memcmp(face.tables[i].tag, tag, 4) == 0) {
            return face.tables[i].data;
        }
    }
    return (tr_bytes){0};
}

/* A reader can do without these, and takes an empty one for a missing one. */
static const struct {
    const char *tag;
    void (*read)(tr_bytes table);
    void (*read_with_glyphs)(tr_bytes table, tr_bytes glyphs);
} optional_tables[] = {
    {"cmap", NULL, tr_read_cmap}, {"post", NULL, tr_read_post}, {"VORG", NULL, tr_read_vorg},
    {"name", tr_read_name, NULL}, {"OS/2", tr_read_os2, NULL},  {"gasp", tr_read_gasp, NULL},
    {"meta", tr_read_meta, NULL},
};

static void read_optional_tables(tr_face face, tr_bytes glyphs) {
    for (size_t i = 0; i < sizeof optional_tables / sizeof *optional_tables; i++) {
        const tr_bytes table = find(face, optional_tables[i].tag);
        if (table.len && optional_tables[i].read) {
            optional_tables[i].read(table);
        } else if (table.len) {
            optional_tables[i].read_with_glyphs(table, glyphs);
        }
    }
    if (find(face, "vhea").len) {
        const tr_bytes vmtx = find(face, "vmtx");
        tr_read_metrics(find(face, "vhea"), vmtx.len ? vmtx : (tr_bytes){0}, glyphs);
    }
}

void tr_read_tables(tr_face face, size_t glyph_count, bool truetype) {
    tr_heap heap = {0};
    if (find(face, "head").at) {
        tr_read_head(find(face, "head"), truetype);
    }
    const tr_bytes maxp = find(face, "maxp");
    const tr_bytes glyphs = tr_marks(&heap, maxp.at ? tr_read_maxp(maxp, truetype) : glyph_count);
    tr_use_range(glyphs, 0, 1); /* the glyph of every missing character */
    if (find(face, "hhea").at) {
        tr_read_metrics(find(face, "hhea"), find(face, "hmtx"), glyphs);
    }
    read_optional_tables(face, glyphs);
    tr_release(&heap);
}

void tr_read_face_variations(tr_face face) {
    tr_read_variations((tr_varied_font){.gvar = find(face, "gvar"),
                                        .cvar = find(face, "cvar"),
                                        .fvar = find(face, "fvar"),
                                        .cvt = find(face, "cvt "),
                                        .head = find(face, "head"),
                                        .maxp = find(face, "maxp"),
                                        .loca = find(face, "loca"),
                                        .glyf = find(face, "glyf")});
}

void tr_read_face(tr_face face, const tr_pen *pen) {
    const tr_bytes cff = find(face, "CFF ");
    const tr_bytes cff2 = find(face, "CFF2");
    if (cff.at) {
        tr_read_cff(cff, pen);
    }
    if (cff2.at) {
        tr_read_cff2(cff2, pen);
    }
    tr_read_tables(face, 0, find(face, "glyf").at != NULL);
}
