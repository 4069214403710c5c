/* Compares a font with its copy in FreeType and HarfBuzz, and prints the result as JSON. */
#include "tests/sanitize/same_shaping.h"
#include "tests/support/same_drawing.h"

#include <harfbuzz/hb-ot.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include FT_TRUETYPE_TABLES_H

typedef struct {
    FT_Face drawn;
    hb_face_t *shaped;
} member;

typedef struct {
    drawing_difference drawing;
    shaping_difference shaping;
} differences;

/* HarfBuzz reads neither WOFF nor WOFF2, so it gets the tables from FreeType. */
static hb_blob_t *fetch_table(hb_face_t *shaped, hb_tag_t tag, void *drawn) {
    (void)shaped;
    FT_ULong size = 0;
    FT_Byte *table = FT_Load_Sfnt_Table(drawn, tag, 0, NULL, &size) ? NULL : malloc(size);
    if (!table || FT_Load_Sfnt_Table(drawn, tag, 0, table, &size)) {
        free(table);
        return NULL;
    }
    return hb_blob_create((char *)table, (unsigned)size, HB_MEMORY_MODE_WRITABLE, table, free);
}

static member open_member(bytes file, long index) {
    FT_Face drawn = drawing_open(bytes_span(file), index);
    return (member){drawn, drawn ? hb_face_create_for_tables(fetch_table, drawn, NULL) : NULL};
}

static void close_member(member font) {
    hb_face_destroy(font.shaped);
    FT_Done_Face(font.drawn);
}

static span content_of(hb_blob_t *blob) {
    return span_of(hb_blob_get_data(blob, NULL), hb_blob_get_length(blob));
}

/* Releases both. */
static bool same_blobs(hb_blob_t *a, hb_blob_t *b) {
    const bool same = span_equal(content_of(a), content_of(b));
    hb_blob_destroy(a);
    hb_blob_destroy(b);
    return same;
}

/* The members of a collection mostly share their glyphs, and those are drawn once. */
static bool has_glyphs_of(member font, member previous) {
    bool same = previous.drawn != NULL;
    for (const char *tag = "CFF CFF2glyflocamaxphmtxvmtxgvarfpgmprepcvt COLRCPALCBDTEBDTsbixSVG ";
         same && *tag; tag += 4) {
        same = same_blobs(hb_face_reference_table(font.shaped, hb_tag_from_string(tag, 4)),
                          hb_face_reference_table(previous.shaped, hb_tag_from_string(tag, 4)));
    }
    return same;
}

static void compare_glyphs(const member fonts[2], bool hinted, drawing_difference *found) {
    const long compared = found->compared;
    *found = drawing_compare(fonts[0].drawn, fonts[1].drawn, (drawing_extent){hinted, LONG_MAX});
    found->compared += compared;
    for (hb_codepoint_t glyph = 0; !found->what && glyph < fonts[0].drawn->num_glyphs; glyph++) {
        if (!same_blobs(hb_ot_color_glyph_reference_svg(fonts[0].shaped, glyph),
                        hb_ot_color_glyph_reference_svg(fonts[1].shaped, glyph))) {
            found->what = "SVG document";
            found->glyph = glyph;
        }
    }
}

static differences compare_files(const bytes files[2], bool hinted) {
    differences found = {0};
    member previous[2] = {0};
    for (long index = 0, count = 1; index < count && !found.drawing.what; index++) {
        const member fonts[] = {open_member(files[0], index), open_member(files[1], index)};
        if (fonts[0].drawn && fonts[1].drawn) {
            count = fonts[0].drawn->num_faces;
            if (!has_glyphs_of(fonts[0], previous[0]) || !has_glyphs_of(fonts[1], previous[1])) {
                compare_glyphs(fonts, hinted, &found.drawing);
            }
            shaping_compare(fonts[0].shaped, fonts[1].shaped, &found.shaping);
        } else {
            found.drawing.what = fonts[0].drawn ? "the copy does not open" : "it does not open";
        }
        for (size_t side = 0; side < 2; side++) {
            close_member(previous[side]);
            previous[side] = fonts[side];
        }
    }
    close_member(previous[0]);
    close_member(previous[1]);
    return found;
}

static void print_tally(const char *direction, shaping_tally tally) {
    printf(", \"%s\": {\"glyphs\": %ld, \"changed\": %ld, \"moved\": %ld, \"furthest\": %ld}",
           direction, tally.glyphs, tally.changed, tally.moved, tally.furthest);
}

int main(int argc, char **argv) {
    const bool hinted = argc == 3;
    if (!hinted && (argc != 4 || strcmp(argv[3], "--unhinted") != 0)) {
        fprintf(stderr, "usage: %s ORIGINAL COPY [--unhinted]\n", argv[0]);
        return 2;
    }
    bytes files[] = {bytes_read_file(argv[1]), bytes_read_file(argv[2])};
    const differences found = compare_files(files, hinted);
    FT_Face first = drawing_open(bytes_span(files[0]), 0);
    printf("{\"em\": %d, \"drawn\": %ld, \"differs\": \"%s\", \"glyph\": %ld",
           first ? first->units_per_EM : 0, found.drawing.compared,
           found.drawing.what ? found.drawing.what : "", found.drawing.glyph);
    print_tally("horizontal", found.shaping.horizontal);
    print_tally("vertical", found.shaping.vertical);
    puts("}");
    FT_Done_Face(first);
    bytes_free(&files[0]);
    bytes_free(&files[1]);
    return 0;
}
