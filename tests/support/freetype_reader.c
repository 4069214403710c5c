#include "tests/support/freetype_reader.h"

#include "tests/support/freetype_library.h"

#include <ft2build.h>
#include <stdlib.h>
#include FT_FREETYPE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H

enum { PIXELS = 16, MOST_AXES = 64, END_OF_AXIS = 0x10000, LONGEST_NAME = 65535 };

static freetype_refusal load_glyphs(FT_Face face, const char *step, FT_Int32 flags) {
    /* A bare CID-keyed font is addressed by CID, and need not have a glyph for each. */
    const bool has_gaps = FT_IS_CID_KEYED(face) && !FT_IS_SFNT(face);
    for (long glyph = 0; glyph < face->num_glyphs; glyph++) {
        const FT_Error error = FT_Load_Glyph(face, (FT_UInt)glyph, flags);
        if (error && !(has_gaps && error == FT_Err_Invalid_Argument)) {
            return (freetype_refusal){step, error, glyph};
        }
    }
    return (freetype_refusal){0};
}

static freetype_refusal load_varied(FT_Face face) {
    FT_Fixed coordinates[MOST_AXES];
    for (size_t i = 0; i < MOST_AXES; i++) {
        coordinates[i] = END_OF_AXIS;
    }
    const FT_Error error = FT_Set_Var_Blend_Coordinates(face, MOST_AXES, coordinates);
    return error ? (freetype_refusal){"varies the font", error, 0}
                 : load_glyphs(face, "loads a varied glyph", FT_LOAD_NO_AUTOHINT);
}

static freetype_refusal use_unhinted(FT_Face face) {
    return load_glyphs(face, "loads a glyph", FT_LOAD_NO_SCALE);
}

static freetype_refusal use(FT_Face face) {
    freetype_refusal refusal = use_unhinted(face);
    if (refusal.step) {
        return refusal;
    }
    const FT_Error error = FT_Set_Pixel_Sizes(face, 0, PIXELS);
    if (error) {
        return (freetype_refusal){"sizes the font", error, 0};
    }
    refusal = load_glyphs(face, "loads a hinted glyph", FT_LOAD_NO_AUTOHINT);
    return refusal.step || !FT_HAS_MULTIPLE_MASTERS(face) ? refusal : load_varied(face);
}

static freetype_refusal open_for(span font, freetype_refusal (*work)(FT_Face face)) {
    FT_Face face = NULL;
    const FT_Error error =
        FT_New_Memory_Face(freetype_library(), font.bytes, (FT_Long)font.len, 0, &face);
    if (error) {
        return (freetype_refusal){"opens the font", error, 0};
    }
    const freetype_refusal refusal = work(face);
    FT_Done_Face(face);
    return refusal;
}

freetype_refusal freetype_read(span font) {
    return open_for(font, use);
}

freetype_refusal freetype_read_unhinted(span font) {
    return open_for(font, use_unhinted);
}

static int add(void *font, point_kind kind, const FT_Vector *point) {
    outlines_add_point(font, kind, (double)point->x, (double)point->y);
    return 0;
}

static int move(const FT_Vector *to, void *font) {
    return add(font, POINT_MOVE, to);
}

static int line(const FT_Vector *to, void *font) {
    return add(font, POINT_LINE, to);
}

static int curve(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *font) {
    return add(font, POINT_CONTROL, first) + add(font, POINT_CONTROL, second) +
           add(font, POINT_CURVE, to);
}

static bool draw_glyph(FT_Face face, FT_UInt glyph, bool plain_matrix, outlines *drawn) {
    static const FT_Outline_Funcs funcs = {.move_to = move, .line_to = line, .cubic_to = curve};
    static char name[LONGEST_NAME + 1];
    const bool type1 = !FT_IS_SFNT(face);
    /* Only with this flag does FreeType leave the matrix out. */
    const FT_Int32 flags = type1 && plain_matrix ? FT_LOAD_NO_SCALE : FT_LOAD_NO_RECURSE;
    if (FT_Load_Glyph(face, glyph, flags) ||
        (type1 && FT_Get_Glyph_Name(face, glyph, name, sizeof name))) {
        return false;
    }
    const bool composite = face->glyph->format == FT_GLYPH_FORMAT_COMPOSITE;
    outlines_add_glyph(drawn, span_text(type1 ? name : ""))->left_out = composite;
    return composite || !FT_Outline_Decompose(&face->glyph->outline, &funcs, drawn);
}

outlines freetype_outlines(span font, const font_instance *instance, bool plain_matrix) {
    outlines drawn = {0};
    FT_Face face = NULL;
    if (FT_New_Memory_Face(freetype_library(), font.bytes, (FT_Long)font.len, 0, &face)) {
        return drawn;
    }
    FT_Fixed coordinates[INSTANCE_AXES];
    for (size_t i = 0; instance && i < INSTANCE_AXES; i++) {
        coordinates[i] = (FT_Fixed)(instance->axes[i] * END_OF_AXIS);
    }
    bool loads = !instance || !FT_Set_Var_Blend_Coordinates(face, INSTANCE_AXES, coordinates);
    for (long glyph = 0; loads && glyph < face->num_glyphs; glyph++) {
        loads = draw_glyph(face, (FT_UInt)glyph, plain_matrix, &drawn);
    }
    FT_Done_Face(face);
    return drawn;
}

bool freetype_is_2_12(void) {
    return FREETYPE_MAJOR == 2 && FREETYPE_MINOR == 12;
}
