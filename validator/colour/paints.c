/* The paint tables of COLR. Each check adds its paint to the graph. */
#include "colour/colr.h"

enum { OPAQUE = 0x4000, EXTEND_PAD = 0, EXTEND_REFLECT = 2 };

#define ALPHA RANGE(0, OPAQUE, RULE_COLR_ALPHA)
#define EXTEND RANGE(EXTEND_PAD, EXTEND_REFLECT, RULE_COLR_EXTEND)

static void add(walk *w, paint added) {
    colr_state *colr = w->state;
    graph_add(w, &colr->graph, added);
}

static uint32_t cost_of_deltas(const walk *w, uint64_t fields) {
    const colr_state *colr = w->state;
    return cost_of_steps(fields * colr->store.most_steps);
}

static void add_transformation(walk *w, const field_value *child, uint32_t variable_fields) {
    add(w, (paint){.children = 1,
                   .links = {graph_paint_of(child->summary)},
                   .cost = cost_of_deltas(w, variable_fields),
                   .bounds = BOUNDED_IF_ALL});
}

static void require_store(walk *w, const field_value *format) {
    const colr_state *colr = w->state;
    if (!colr->has_store) {
        walk_report(w, format, RULE_COLR_STORE_MISSING, 0);
    }
}

/* In most variable paints, every field between the offset and varIndexBase varies. */
#define VARIABLE_FIELDS(Name) (MEMBER(Name, varIndexBase) - 2)
#define CHECK_VARIATION(Name)                                                                      \
    require_store(w, &t->format);                                                                  \
    colr_check_variation(w, walk_spot(w, &t->varIndexBase), VARIABLE_FIELDS(Name))

/* ---- Links that are no offsets ---- */

CHECKED_SHAPE(PaintColrLayers, check_layers,
    U8(format),
    U8(numLayers),
    U32(firstLayerIndex));

static void check_layers(walk *w, const PaintColrLayers *t) {
    add(w, (paint){.kind = LINK_IS_FIRST_LAYER,
                   .link_at = (uint32_t)t->firstLayerIndex.at,
                   .links = {(uint32_t)t->firstLayerIndex.value},
                   .children = (uint8_t)t->numLayers.value,
                   .bounds = BOUNDED_IF_ALL});
}

CHECKED_SHAPE(PaintColrGlyph, check_colour_glyph,
    U8(format),
    GLYPH16(glyphID));

static void check_colour_glyph(walk *w, const PaintColrGlyph *t) {
    add(w, (paint){.kind = LINK_IS_GLYPH,
                   .link_at = (uint32_t)t->glyphID.at,
                   .links = {(uint32_t)t->glyphID.value}});
}

/* ---- Solid fills ---- */

CHECKED_SHAPE(PaintSolid, check_solid,
    U8(format),
    U16(paletteIndex),
    F2DOT14(alpha, ALPHA));

static void check_solid(walk *w, const PaintSolid *t) {
    colr_check_colours(walk_items(w, &t->paletteIndex));
    add(w, (paint){.bounds = BOUNDED_NEVER});
}

CHECKED_SHAPE(PaintVarSolid, check_variable_solid,
    U8(format),
    U16(paletteIndex),
    F2DOT14(alpha, ALPHA),
    U32(varIndexBase));

static void check_variable_solid(walk *w, const PaintVarSolid *t) {
    colr_check_colours(walk_items(w, &t->paletteIndex));
    CHECK_VARIATION(PaintVarSolid);
    add(w, (paint){.cost = cost_of_deltas(w, VARIABLE_FIELDS(PaintVarSolid)),
                   .bounds = BOUNDED_NEVER});
}

/* ---- Colour lines. The summary is the number of stops, and this flag. ---- */

enum { LINE_REPEATS = 0x10000, VARIABLE_FIELDS_OF_STOP = 2 };

static void check_stops(walk *w, const field_value *count, column colours) {
    if (count->value == 0) {
        walk_report(w, count, RULE_COLR_NO_STOPS, 0);
    }
    colr_check_colours(colours);
    w->summary = count->value;
}

SHAPE(ColorStop,
    F2DOT14(stopOffset),
    U16(paletteIndex),
    F2DOT14(alpha, ALPHA));

CHECKED_SHAPE(ColorLine, check_line,
    U8(extend, EXTEND),
    U16(numStops),
    ARRAY(numStops, RECORD(colorStops, ColorStop)));

static void check_line(walk *w, const ColorLine *t) {
    check_stops(w, &t->numStops, walk_column(w, &t->colorStops, MEMBER(ColorStop, paletteIndex)));
    const column offsets = walk_column(w, &t->colorStops, MEMBER(ColorStop, stopOffset));
    if (t->extend.value == EXTEND_PAD || t->extend.value > EXTEND_REFLECT) {
        return;
    }
    w->summary |= LINE_REPEATS;
    uint32_t alike = 1;
    while (alike < offsets.count && column_at(&offsets, alike) == column_at(&offsets, 0)) {
        alike++;
    }
    if (walk_charge(w, alike) && alike == offsets.count) {
        walk_report(w, &t->extend, RULE_COLR_LINE_DEGENERATE, 0);
    }
}

SHAPE(VarColorStop,
    F2DOT14(stopOffset),
    U16(paletteIndex),
    F2DOT14(alpha, ALPHA),
    U32(varIndexBase));

CHECKED_SHAPE(VarColorLine, check_variable_line,
    U8(extend, EXTEND),
    U16(numStops),
    ARRAY(numStops, RECORD(colorStops, VarColorStop)));

static void check_variable_line(walk *w, const VarColorLine *t) {
    check_stops(w, &t->numStops,
                walk_column(w, &t->colorStops, MEMBER(VarColorStop, paletteIndex)));
    const column bases = walk_column(w, &t->colorStops, MEMBER(VarColorStop, varIndexBase));
    for (uint32_t i = 0; i < bases.count && !w->s->halted; i++) {
        colr_check_variation(w, column_spot(&bases, i), VARIABLE_FIELDS_OF_STOP);
    }
}

/* ---- Gradients ---- */

static void add_gradient(walk *w, const field_value *line, uint32_t variable_fields) {
    const uint64_t stops = line->summary == NO_SUMMARY ? 0 : (uint64_t)line->summary % LINE_REPEATS;
    const uint64_t deltas = variable_fields ? variable_fields + VARIABLE_FIELDS_OF_STOP * stops : 0;
    add(w,
        (paint){.cost = cost_capped(stops + cost_of_deltas(w, deltas)), .bounds = BOUNDED_NEVER});
}

#define ON(Line) U8(format), OFFSET24(colorLineOffset, Line)
#define VARIES U32(varIndexBase)

/* Describes PaintNAME and PaintVarNAME. Only the first is held to `is_degenerate`, since deltas can
 * give the second a shape. */
#define GRADIENT(Name, is_degenerate, ...)                                                         \
    CHECKED_SHAPE(Paint##Name, check_##Name, ON(ColorLine), __VA_ARGS__);                          \
    static bool is_degenerate(const Paint##Name *t);                                               \
    static void check_##Name(walk *w, const Paint##Name *t) {                                      \
        if (is_degenerate(t)) {                                                                    \
            walk_report(w, &t->format, RULE_COLR_GRADIENT_DEGENERATE, 0);                          \
        }                                                                                          \
        add_gradient(w, &t->colorLineOffset, 0);                                                   \
    }                                                                                              \
    CHECKED_SHAPE(PaintVar##Name, check_Var##Name, ON(VarColorLine), __VA_ARGS__, VARIES);         \
    static void check_Var##Name(walk *w, const PaintVar##Name *t) {                                \
        CHECK_VARIATION(PaintVar##Name);                                                           \
        add_gradient(w, &t->colorLineOffset, VARIABLE_FIELDS(PaintVar##Name));                     \
    }

GRADIENT(LinearGradient, points_are_in_line, FWORD(x0), FWORD(y0), FWORD(x1), FWORD(y1), FWORD(x2),
         FWORD(y2))
GRADIENT(RadialGradient, circles_are_alike, FWORD(x0), FWORD(y0), UFWORD(radius0), FWORD(x1),
         FWORD(y1), UFWORD(radius1))
GRADIENT(SweepGradient, repeats_no_angle, FWORD(centerX), FWORD(centerY), F2DOT14(startAngle),
         F2DOT14(endAngle))

static bool points_are_in_line(const PaintLinearGradient *t) {
    return (t->x1.value - t->x0.value) * (t->y2.value - t->y0.value) ==
           (t->y1.value - t->y0.value) * (t->x2.value - t->x0.value);
}

static bool circles_are_alike(const PaintRadialGradient *t) {
    const bool same_centre = t->x0.value == t->x1.value && t->y0.value == t->y1.value;
    return t->radius0.value == t->radius1.value && (same_centre || t->radius0.value == 0);
}

static bool repeats_no_angle(const PaintSweepGradient *t) {
    return t->startAngle.value == t->endAngle.value && t->colorLineOffset.summary >= LINE_REPEATS;
}

/* ---- Outlines and transformations ---- */

CHECKED_SHAPE(PaintGlyph, check_outline,
    U8(format),
    OFFSET24(paintOffset, Paint),
    GLYPH16(glyphID));

static void check_outline(walk *w, const PaintGlyph *t) {
    add(w, (paint){.children = 1,
                   .links = {graph_paint_of(t->paintOffset.summary)},
                   .cost = cost_of_outline(w, (uint32_t)t->glyphID.value),
                   .is_outline = true,
                   .bounds = BOUNDED_ALWAYS});
}

#define MATRIX FIXED(xx), FIXED(yx), FIXED(xy), FIXED(yy), FIXED(dx), FIXED(dy)

SHAPE(Affine2x3,
    MATRIX);

CHECKED_SHAPE(VarAffine2x3, check_matrix,
    MATRIX,
    U32(varIndexBase));

static void check_matrix(walk *w, const VarAffine2x3 *t) {
    colr_check_variation(w, walk_spot(w, &t->varIndexBase), MEMBER(VarAffine2x3, varIndexBase));
}

CHECKED_SHAPE(PaintTransform, check_transform,
    U8(format),
    OFFSET24(paintOffset, Paint),
    OFFSET24(transformOffset, Affine2x3));

static void check_transform(walk *w, const PaintTransform *t) {
    add_transformation(w, &t->paintOffset, 0);
}

CHECKED_SHAPE(PaintVarTransform, check_variable_transform,
    U8(format),
    OFFSET24(paintOffset, Paint),
    OFFSET24(transformOffset, VarAffine2x3));

static void check_variable_transform(walk *w, const PaintVarTransform *t) {
    require_store(w, &t->format);
    add_transformation(w, &t->paintOffset, MEMBER(VarAffine2x3, varIndexBase));
}

#define OVER_PAINT U8(format), OFFSET24(paintOffset, Paint)

/* Describes PaintNAME and PaintVarNAME. */
#define TRANSFORMATION(Name, ...)                                                                  \
    CHECKED_SHAPE(Paint##Name, check_##Name, OVER_PAINT, __VA_ARGS__);                             \
    static void check_##Name(walk *w, const Paint##Name *t) {                                      \
        add_transformation(w, &t->paintOffset, 0);                                                 \
    }                                                                                              \
    CHECKED_SHAPE(PaintVar##Name, check_Var##Name, OVER_PAINT, __VA_ARGS__, VARIES);               \
    static void check_Var##Name(walk *w, const PaintVar##Name *t) {                                \
        CHECK_VARIATION(PaintVar##Name);                                                           \
        add_transformation(w, &t->paintOffset, VARIABLE_FIELDS(PaintVar##Name));                   \
    }

#define CENTER FWORD(centerX), FWORD(centerY)

TRANSFORMATION(Translate, FWORD(dx), FWORD(dy))
TRANSFORMATION(Scale, F2DOT14(scaleX), F2DOT14(scaleY))
TRANSFORMATION(ScaleAroundCenter, F2DOT14(scaleX), F2DOT14(scaleY), CENTER)
TRANSFORMATION(ScaleUniform, F2DOT14(scale))
TRANSFORMATION(ScaleUniformAroundCenter, F2DOT14(scale), CENTER)
TRANSFORMATION(Rotate, F2DOT14(angle))
TRANSFORMATION(RotateAroundCenter, F2DOT14(angle), CENTER)
TRANSFORMATION(Skew, F2DOT14(xSkewAngle), F2DOT14(ySkewAngle))
TRANSFORMATION(SkewAroundCenter, F2DOT14(xSkewAngle), F2DOT14(ySkewAngle), CENTER)

/* ---- Compositing ---- */

enum {
    COMPOSITE_CLEAR = 0,
    COMPOSITE_SRC = 1,
    COMPOSITE_DEST = 2,
    COMPOSITE_SRC_IN = 5,
    COMPOSITE_DEST_IN = 6,
    COMPOSITE_SRC_OUT = 7,
    COMPOSITE_DEST_OUT = 8,
    COMPOSITE_HSL_LUMINOSITY = 27,
};

/* An unknown mode is taken for COMPOSITE_CLEAR. */
static paint_bounds bounds_of_mode(int64_t mode) {
    switch (mode) {
    case COMPOSITE_SRC:
    case COMPOSITE_SRC_OUT:
        return BOUNDED_IF_FIRST;
    case COMPOSITE_DEST:
    case COMPOSITE_DEST_OUT:
        return BOUNDED_IF_SECOND;
    case COMPOSITE_SRC_IN:
    case COMPOSITE_DEST_IN:
        return BOUNDED_IF_EITHER;
    default:
        return mode == COMPOSITE_CLEAR || mode > COMPOSITE_HSL_LUMINOSITY ? BOUNDED_ALWAYS
                                                                          : BOUNDED_IF_ALL;
    }
}

CHECKED_SHAPE(PaintComposite, check_composite,
    U8(format),
    OFFSET24(sourcePaintOffset, Paint),
    U8(compositeMode, RANGE(COMPOSITE_CLEAR, COMPOSITE_HSL_LUMINOSITY, RULE_COLR_COMPOSITE_MODE)),
    OFFSET24(backdropPaintOffset, Paint));

static void check_composite(walk *w, const PaintComposite *t) {
    add(w, (paint){.children = 2,
                   .links = {graph_paint_of(t->sourcePaintOffset.summary),
                             graph_paint_of(t->backdropPaintOffset.summary)},
                   .bounds = (uint8_t)bounds_of_mode(t->compositeMode.value)});
}

FORMATS8(Paint,
    FORMAT(1, PaintColrLayers),
    FORMAT(2, PaintSolid), FORMAT(3, PaintVarSolid),
    FORMAT(4, PaintLinearGradient), FORMAT(5, PaintVarLinearGradient),
    FORMAT(6, PaintRadialGradient), FORMAT(7, PaintVarRadialGradient),
    FORMAT(8, PaintSweepGradient), FORMAT(9, PaintVarSweepGradient),
    FORMAT(10, PaintGlyph),
    FORMAT(11, PaintColrGlyph),
    FORMAT(12, PaintTransform), FORMAT(13, PaintVarTransform),
    FORMAT(14, PaintTranslate), FORMAT(15, PaintVarTranslate),
    FORMAT(16, PaintScale), FORMAT(17, PaintVarScale),
    FORMAT(18, PaintScaleAroundCenter), FORMAT(19, PaintVarScaleAroundCenter),
    FORMAT(20, PaintScaleUniform), FORMAT(21, PaintVarScaleUniform),
    FORMAT(22, PaintScaleUniformAroundCenter), FORMAT(23, PaintVarScaleUniformAroundCenter),
    FORMAT(24, PaintRotate), FORMAT(25, PaintVarRotate),
    FORMAT(26, PaintRotateAroundCenter), FORMAT(27, PaintVarRotateAroundCenter),
    FORMAT(28, PaintSkew), FORMAT(29, PaintVarSkew),
    FORMAT(30, PaintSkewAroundCenter), FORMAT(31, PaintVarSkewAroundCenter),
    FORMAT(32, PaintComposite));
