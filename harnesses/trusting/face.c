#include "harnesses/trusting/face.h"

#include "harnesses/trusting/bitmaps.h"
#include "harnesses/trusting/cff.h"
#include "harnesses/trusting/cmap.h"
#include "harnesses/trusting/colour.h"
#include "harnesses/trusting/design_space.h"
#include "harnesses/trusting/headers.h"
#include "harnesses/trusting/layout.h"
#include "harnesses/trusting/metrics.h"
#include "harnesses/trusting/names.h"
#include "harnesses/trusting/svg.h"
#include "harnesses/trusting/tuples.h"
#include "harnesses/trusting/typesetting.h"

#include <string.h>

tr_face_table *tr_find_table(tr_face face, const char *tag) {
    for (size_t i = 0; i < face.count; i++) {
        if (memcmp(face.tables[i].tag, tag, 4) == 0) {
            return &face.tables[i];
        }
    }
    return NULL;
}

/* `at` is NULL if the font has no such table. */
static tr_bytes find(tr_face face, const char *tag) {
    const tr_face_table *table = tr_find_table(face, tag);
    return table ? table->data : (tr_bytes){0};
}

/* A reader can do without these. Most take an empty one for a missing one, but some go to the
 * offset of certain tables whatever their length. */
static const struct {
    const char *tag;
    bool read_if_empty;
    void (*read)(tr_bytes table);
    void (*read_with_glyphs)(tr_bytes table, tr_bytes glyphs);
} optional_tables[] = {
    {"cmap", true, NULL, tr_read_cmap},  {"post", true, NULL, tr_read_post},
    {"name", true, tr_read_name, NULL},  {"OS/2", true, tr_read_os2, NULL},
    {"meta", true, tr_read_meta, NULL},  {"VORG", false, NULL, tr_read_vorg},
    {"hdmx", false, NULL, tr_read_hdmx}, {"LTSH", false, NULL, tr_read_ltsh},
    {"VDMX", false, tr_read_vdmx, NULL}, {"gasp", false, tr_read_gasp, NULL},
    {"SVG ", false, NULL, tr_read_svg},
};

static void read_optional_tables(tr_face face, tr_bytes glyphs) {
    for (size_t i = 0; i < sizeof optional_tables / sizeof *optional_tables; i++) {
        const tr_bytes table = find(face, optional_tables[i].tag);
        if (!table.at || (!table.len && !optional_tables[i].read_if_empty)) {
            continue;
        }
        if (optional_tables[i].read) {
            optional_tables[i].read(table);
        } else {
            optional_tables[i].read_with_glyphs(table, glyphs);
        }
    }
    if (find(face, "vhea").len) {
        const tr_bytes vmtx = find(face, "vmtx");
        tr_read_metrics(find(face, "vhea"), vmtx.len ? vmtx : (tr_bytes){0}, glyphs);
    }
}

static tr_bytes colour_or_plain(tr_face face, const char *colour, const char *plain) {
    return find(face, find(face, colour).len ? colour : plain);
}

/* Like FreeType, it chooses the index and the data each on its own. */
static void read_bitmaps(tr_face face, tr_bytes glyphs) {
    const tr_bytes index = colour_or_plain(face, "CBLC", "EBLC");
    const tr_bytes data = colour_or_plain(face, "CBDT", "EBDT");
    if (index.len && data.len) {
        tr_read_strikes(index, data, glyphs);
    }
    if (find(face, "EBSC").len) {
        tr_read_ebsc(find(face, "EBSC"));
    }
    if (find(face, "sbix").len) {
        tr_read_sbix(find(face, "sbix"), glyphs);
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
    const tr_shaper shaper =
        tr_read_layout(find(face, "GDEF"), find(face, "GSUB"), find(face, "GPOS"), glyphs);
    tr_read_kern(find(face, "kern"), glyphs);
    tr_read_base(find(face, "BASE"), glyphs);
    tr_read_jstf(shaper, find(face, "JSTF"), find(face, "GSUB"), find(face, "GPOS"));
    tr_read_math(shaper, find(face, "MATH"));
    tr_read_colours(find(face, "CPAL"), find(face, "COLR"), glyphs);
    read_bitmaps(face, glyphs);
    tr_read_design_space((tr_design_space){find(face, "fvar"), find(face, "avar"),
                                           find(face, "STAT"), find(face, "HVAR"),
                                           find(face, "VVAR"), find(face, "MVAR")},
                         glyphs.len);
    tr_release(&heap);
}

tr_outlines tr_face_outlines(tr_face face) {
    return (tr_outlines){.glyf = find(face, "glyf"),
                         .loca = find(face, "loca"),
                         .glyphs = tr_read_maxp(find(face, "maxp"), true),
                         .long_offsets = tr_field(find(face, "head"), 50, 2) != 0};
}

void tr_read_face_outlines(tr_face face) {
    tr_opcodes defined = {0};
    tr_read_program(find(face, "fpgm"), false, &defined);
    tr_read_program(find(face, "prep"), false, &defined);
    /* A font of bitmaps may have an empty glyf, with a loca that no reader looks at. */
    if (find(face, "glyf").len) {
        tr_read_glyphs(tr_face_outlines(face), find(face, "maxp"), &defined);
    }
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
    const bool truetype = find(face, "glyf").at != NULL;
    tr_read_tables(face, 0, truetype);
    if (truetype) {
        tr_read_face_outlines(face);
        tr_read_face_variations(face);
    }
}
