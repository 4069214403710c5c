#include "tests/support/same_drawing.h"

#include "tests/support/freetype_library.h"

#include <stdlib.h>
#include FT_COLOR_H
#include FT_MULTIPLE_MASTERS_H

enum { PIXELS = 16, MOST_AXES = 64, END_OF_AXIS = 0x10000, INSTANCES = 3 };

/* Appends some numbers. */
#define RECORD(out, ...) bytes_put(out, (int64_t[]){__VA_ARGS__}, sizeof((int64_t[]){__VA_ARGS__}))

/* Appends all that FreeType says of a glyph. False if it cannot load it. */
typedef bool (*recorder)(FT_Face face, FT_UInt glyph, bytes *out);

typedef struct {
    FT_Face faces[2];
    drawing_extent extent;
    drawing_difference found;
} comparison;

FT_Face drawing_open(span font, long member) {
    FT_Face face = NULL;
    return FT_New_Memory_Face(freetype_library(), font.bytes, (FT_Long)font.len, member, &face)
               ? NULL
               : face;
}

static bool record_outline(FT_Face face, FT_UInt glyph, long flags, bytes *out) {
    if (FT_Load_Glyph(face, glyph, (FT_Int32)(flags | FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT))) {
        return false;
    }
    const FT_Outline *outline = &face->glyph->outline;
    const FT_Glyph_Metrics *metrics = &face->glyph->metrics;
    RECORD(out, metrics->horiAdvance, FT_HAS_VERTICAL(face) ? metrics->vertAdvance : 0);
    if (outline->n_points > 0) {
        RECORD(out, FT_HAS_VERTICAL(face) ? metrics->vertBearingY : 0);
        bytes_put(out, outline->points, (size_t)outline->n_points * sizeof *outline->points);
        bytes_put(out, outline->contours, (size_t)outline->n_contours * sizeof *outline->contours);
    }
    for (long i = 0; i < outline->n_points; i++) {
        bytes_put_be(out, FT_CURVE_TAG((uint32_t)outline->tags[i]), 1);
    }
    return true;
}

static bool record_unscaled(FT_Face face, FT_UInt glyph, bytes *out) {
    return record_outline(face, glyph, FT_LOAD_NO_SCALE, out);
}

static bool record_hinted(FT_Face face, FT_UInt glyph, bytes *out) {
    return record_outline(face, glyph, FT_LOAD_DEFAULT, out);
}

static bool record_layers(FT_Face face, FT_UInt glyph, bytes *out) {
    FT_LayerIterator layers = {0};
    FT_UInt layer = 0;
    FT_UInt colour = 0;
    while (FT_Get_Color_Glyph_Layer(face, glyph, &layer, &colour, &layers)) {
        RECORD(out, layer, colour);
    }
    return out->len > 0;
}

static bool record_palette(FT_Face face, FT_UInt palette, bytes *out) {
    FT_Palette_Data data;
    FT_Color *colours = NULL;
    if (FT_Palette_Data_Get(face, &data) || FT_Palette_Select(face, (FT_UShort)palette, &colours)) {
        return false;
    }
    bytes_put(out, colours, data.num_palette_entries * sizeof *colours);
    return true;
}

static bool record_bitmap(FT_Face face, FT_UInt glyph, bytes *out) {
    if (FT_Load_Glyph(face, glyph, FT_LOAD_COLOR | FT_LOAD_SBITS_ONLY)) {
        return false;
    }
    const FT_GlyphSlotRec *slot = face->glyph;
    const FT_Bitmap *image = &slot->bitmap;
    RECORD(out, slot->advance.x, slot->bitmap_left, slot->bitmap_top, image->width, image->rows,
           image->pixel_mode);
    if (image->buffer) {
        bytes_put(out, image->buffer, image->rows * (size_t)abs(image->pitch));
    }
    return true;
}

static void differ_if(comparison *c, bool differs, const char *what, long glyph) {
    if (differs && !c->found.what) {
        c->found.what = what;
        c->found.glyph = glyph;
    }
}

static void compare_items(comparison *c, const char *what, recorder record, long count) {
    bytes original = {0};
    bytes copy = {0};
    for (long item = 0; item < count && item < c->extent.most_glyphs && !c->found.what; item++) {
        original.len = copy.len = 0;
        if (record(c->faces[0], (FT_UInt)item, &original)) {
            c->found.compared++;
            differ_if(c,
                      !record(c->faces[1], (FT_UInt)item, &copy) ||
                          !span_equal(bytes_span(original), bytes_span(copy)),
                      what, item);
        }
    }
    bytes_free(&original);
    bytes_free(&copy);
}

/* `error` is what setting up each face gave. */
static void compare_glyphs(comparison *c, const char *what, recorder record,
                           const FT_Error error[2]) {
    if (!error[0]) {
        differ_if(c, error[1], what, 0);
        compare_items(c, what, record, c->faces[0]->num_glyphs);
    }
}

static void compare_outlines(comparison *c, bool varied) {
    compare_items(c, varied ? "varied outline" : "outline", record_unscaled,
                  c->faces[0]->num_glyphs);
    if (c->extent.hinted && FT_IS_SCALABLE(c->faces[0])) {
        compare_glyphs(c, varied ? "varied hinted outline" : "hinted outline", record_hinted,
                       (FT_Error[]){FT_Set_Pixel_Sizes(c->faces[0], 0, PIXELS),
                                    FT_Set_Pixel_Sizes(c->faces[1], 0, PIXELS)});
    }
}

/* All axes at their greatest, all at their least, and each somewhere between. */
static void compare_instance(comparison *c, int instance) {
    FT_Fixed axes[MOST_AXES];
    for (long i = 0; i < MOST_AXES; i++) {
        const FT_Fixed between = END_OF_AXIS / (i % 2 ? -2 - i % 3 : 2 + i % 3);
        axes[i] = (FT_Fixed[INSTANCES]){END_OF_AXIS, -END_OF_AXIS, between}[instance];
    }
    if (!FT_Set_Var_Blend_Coordinates(c->faces[0], MOST_AXES, axes)) {
        differ_if(c, FT_Set_Var_Blend_Coordinates(c->faces[1], MOST_AXES, axes), "axes", 0);
        compare_outlines(c, true);
    }
}

drawing_difference drawing_compare(FT_Face original, FT_Face copy, drawing_extent extent) {
    comparison c = {.faces = {original, copy}, .extent = extent};
    FT_Palette_Data palettes = {0};
    FT_Palette_Data_Get(original, &palettes);
    compare_outlines(&c, false);
    compare_items(&c, "palette", record_palette, palettes.num_palettes);
    compare_items(&c, "layers", record_layers, original->num_glyphs);
    for (int strike = 0; strike < original->num_fixed_sizes; strike++) {
        compare_glyphs(
            &c, "bitmap", record_bitmap,
            (FT_Error[]){FT_Select_Size(original, strike), FT_Select_Size(copy, strike)});
    }
    for (int instance = 0; FT_HAS_MULTIPLE_MASTERS(original) && instance < INSTANCES; instance++) {
        compare_instance(&c, instance);
    }
    return c.found;
}
