/* MATH, the measures and the stretching glyphs of formulas. */
#include "layout/layout.h"

enum { EXTENDER_FLAG = 1, WORK_PER_PART = 8 };

SHAPE(MathValueRecord,
    FWORD(value),
    OFFSET16(deviceOffset, Device, NULLABLE));

SHAPE(MathConstants,
    I16(scriptPercentScaleDown),
    I16(scriptScriptPercentScaleDown),
    UFWORD(delimitedSubFormulaMinHeight),
    UFWORD(displayOperatorMinHeight),
    RECORD(mathLeading, MathValueRecord),
    RECORD(axisHeight, MathValueRecord),
    RECORD(accentBaseHeight, MathValueRecord),
    RECORD(flattenedAccentBaseHeight, MathValueRecord),
    RECORD(subscriptShiftDown, MathValueRecord),
    RECORD(subscriptTopMax, MathValueRecord),
    RECORD(subscriptBaselineDropMin, MathValueRecord),
    RECORD(superscriptShiftUp, MathValueRecord),
    RECORD(superscriptShiftUpCramped, MathValueRecord),
    RECORD(superscriptBottomMin, MathValueRecord),
    RECORD(superscriptBaselineDropMax, MathValueRecord),
    RECORD(subSuperscriptGapMin, MathValueRecord),
    RECORD(superscriptBottomMaxWithSubscript, MathValueRecord),
    RECORD(spaceAfterScript, MathValueRecord),
    RECORD(upperLimitGapMin, MathValueRecord),
    RECORD(upperLimitBaselineRiseMin, MathValueRecord),
    RECORD(lowerLimitGapMin, MathValueRecord),
    RECORD(lowerLimitBaselineDropMin, MathValueRecord),
    RECORD(stackTopShiftUp, MathValueRecord),
    RECORD(stackTopDisplayStyleShiftUp, MathValueRecord),
    RECORD(stackBottomShiftDown, MathValueRecord),
    RECORD(stackBottomDisplayStyleShiftDown, MathValueRecord),
    RECORD(stackGapMin, MathValueRecord),
    RECORD(stackDisplayStyleGapMin, MathValueRecord),
    RECORD(stretchStackTopShiftUp, MathValueRecord),
    RECORD(stretchStackBottomShiftDown, MathValueRecord),
    RECORD(stretchStackGapAboveMin, MathValueRecord),
    RECORD(stretchStackGapBelowMin, MathValueRecord),
    RECORD(fractionNumeratorShiftUp, MathValueRecord),
    RECORD(fractionNumeratorDisplayStyleShiftUp, MathValueRecord),
    RECORD(fractionDenominatorShiftDown, MathValueRecord),
    RECORD(fractionDenominatorDisplayStyleShiftDown, MathValueRecord),
    RECORD(fractionNumeratorGapMin, MathValueRecord),
    RECORD(fractionNumDisplayStyleGapMin, MathValueRecord),
    RECORD(fractionRuleThickness, MathValueRecord),
    RECORD(fractionDenominatorGapMin, MathValueRecord),
    RECORD(fractionDenomDisplayStyleGapMin, MathValueRecord),
    RECORD(skewedFractionHorizontalGap, MathValueRecord),
    RECORD(skewedFractionVerticalGap, MathValueRecord),
    RECORD(overbarVerticalGap, MathValueRecord),
    RECORD(overbarRuleThickness, MathValueRecord),
    RECORD(overbarExtraAscender, MathValueRecord),
    RECORD(underbarVerticalGap, MathValueRecord),
    RECORD(underbarRuleThickness, MathValueRecord),
    RECORD(underbarExtraDescender, MathValueRecord),
    RECORD(radicalVerticalGap, MathValueRecord),
    RECORD(radicalDisplayStyleVerticalGap, MathValueRecord),
    RECORD(radicalRuleThickness, MathValueRecord),
    RECORD(radicalExtraAscender, MathValueRecord),
    RECORD(radicalKernBeforeDegree, MathValueRecord),
    RECORD(radicalKernAfterDegree, MathValueRecord),
    I16(radicalDegreeBottomRaisePercent));

/* Font editors leave out the Coverage of an empty array. */
static void check_covered(walk *w, const field_value *coverage, const field_value *count) {
    if (coverage->value == 0 && count->value > 0) {
        walk_stop(w, walk_spot(w, coverage), RULE_TABLE_OFFSET_NULL, 0);
    }
    coverage_check_count(w, coverage, count->value);
}

/* ---- Each glyph's measures ---- */

CHECKED_SHAPE(MathItalicsCorrectionInfo, check_corrections,
    OFFSET16(italicsCorrectionCoverageOffset, Coverage, NULLABLE),
    U16(italicsCorrectionCount),
    ARRAY(italicsCorrectionCount, RECORD(italicsCorrection, MathValueRecord)));

CHECKED_SHAPE(MathTopAccentAttachment, check_accents,
    OFFSET16(topAccentCoverageOffset, Coverage, NULLABLE),
    U16(topAccentAttachmentCount),
    ARRAY(topAccentAttachmentCount, RECORD(topAccentAttachment, MathValueRecord)));

SHAPE(MathHeightRecord,
    FWORD(value, ASCENDING),
    OFFSET16(deviceOffset, Device, NULLABLE));

SHAPE(MathKern,
    U16(heightCount),
    ARRAY(heightCount, RECORD(correctionHeight, MathHeightRecord)),
    ARRAY(heightCount + 1, RECORD(kernValues, MathValueRecord)));

SHAPE(MathKernInfoRecord,
    OFFSET16(topRightMathKernOffset, MathKern, NULLABLE),
    OFFSET16(topLeftMathKernOffset, MathKern, NULLABLE),
    OFFSET16(bottomRightMathKernOffset, MathKern, NULLABLE),
    OFFSET16(bottomLeftMathKernOffset, MathKern, NULLABLE));

CHECKED_SHAPE(MathKernInfo, check_kerns,
    OFFSET16(mathKernCoverageOffset, Coverage, NULLABLE),
    U16(mathKernCount),
    ARRAY(mathKernCount, RECORD(mathKernInfoRecords, MathKernInfoRecord)));

SHAPE(MathGlyphInfo,
    OFFSET16(mathItalicsCorrectionInfoOffset, MathItalicsCorrectionInfo, NULLABLE),
    OFFSET16(mathTopAccentAttachmentOffset, MathTopAccentAttachment, NULLABLE),
    OFFSET16(extendedShapeCoverageOffset, Coverage, NULLABLE),
    OFFSET16(mathKernInfoOffset, MathKernInfo, NULLABLE));

static void check_corrections(walk *w, const MathItalicsCorrectionInfo *t) {
    check_covered(w, &t->italicsCorrectionCoverageOffset, &t->italicsCorrectionCount);
}

static void check_accents(walk *w, const MathTopAccentAttachment *t) {
    check_covered(w, &t->topAccentCoverageOffset, &t->topAccentAttachmentCount);
}

static void check_kerns(walk *w, const MathKernInfo *t) {
    check_covered(w, &t->mathKernCoverageOffset, &t->mathKernCount);
}

/* ---- Glyphs that stretch. The context is minConnectorOverlap. ---- */

SHAPE(GlyphPart,
    GLYPH16(glyphID),
    UFWORD(startConnectorLength),
    UFWORD(endConnectorLength),
    UFWORD(fullAdvance),
    BITS16(partFlags, RESERVED_BITS(0xFFFE)));

CHECKED_SHAPE(GlyphAssembly, check_assembly,
    RECORD(italicsCorrection, MathValueRecord),
    U16(partCount),
    ARRAY(partCount, RECORD(partRecords, GlyphPart)));

SHAPE(MathGlyphVariantRecord,
    GLYPH16(variantGlyph),
    UFWORD(advanceMeasurement));

SHAPE(MathGlyphConstruction,
    WITH(context, OFFSET16(glyphAssemblyOffset, GlyphAssembly, NULLABLE)),
    U16(variantCount),
    ARRAY(variantCount, RECORD(mathGlyphVariantRecords, MathGlyphVariantRecord)));

CHECKED_SHAPE(MathVariants, check_variants,
    UFWORD(minConnectorOverlap),
    OFFSET16(vertGlyphCoverageOffset, Coverage, NULLABLE),
    OFFSET16(horizGlyphCoverageOffset, Coverage, NULLABLE),
    U16(vertGlyphCount),
    U16(horizGlyphCount),
    WITH(minConnectorOverlap,
         ARRAY(vertGlyphCount, OFFSET16(vertGlyphConstructionOffsets, MathGlyphConstruction))),
    WITH(minConnectorOverlap,
         ARRAY(horizGlyphCount, OFFSET16(horizGlyphConstructionOffsets, MathGlyphConstruction))));

static void check_connector(const column *lengths, uint32_t part, int64_t overlap) {
    if (column_at(lengths, part) < overlap) {
        column_report(lengths, part, RULE_MATH_CONNECTOR_SHORT, overlap);
    }
}

static void check_assembly(walk *w, const GlyphAssembly *t) {
    const column starts = walk_column(w, &t->partRecords, MEMBER(GlyphPart, startConnectorLength));
    const column ends = walk_column(w, &t->partRecords, MEMBER(GlyphPart, endConnectorLength));
    const column advances = walk_column(w, &t->partRecords, MEMBER(GlyphPart, fullAdvance));
    const column flags = walk_column(w, &t->partRecords, MEMBER(GlyphPart, partFlags));
    const int64_t overlap = w->context;
    const bool charged = walk_charge(w, (uint64_t)flags.count * WORK_PER_PART);
    int64_t extenders = 0;
    spot growth = {0};
    for (uint32_t i = 0; charged && i < flags.count; i++) {
        /* An extender also joins copies of itself. */
        const bool extends = column_at(&flags, i) & EXTENDER_FLAG;
        if (extends || i > 0) {
            check_connector(&starts, i, overlap);
        }
        if (extends || i + 1 < flags.count) {
            check_connector(&ends, i, overlap);
        }
        if (extends && extenders++ == 0) {
            growth = column_spot(&advances, i);
        } else if (extends) {
            growth.value += column_at(&advances, i);
        }
    }
    if (extenders > 0 && growth.value <= extenders * overlap) {
        spot_report(w->s, growth, RULE_MATH_ASSEMBLY_STUCK, extenders * overlap);
    }
}

static void check_variants(walk *w, const MathVariants *t) {
    check_covered(w, &t->vertGlyphCoverageOffset, &t->vertGlyphCount);
    check_covered(w, &t->horizGlyphCoverageOffset, &t->horizGlyphCount);
}

/* ---- The table ---- */

CHECKED_SHAPE(MathHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    OFFSET16(mathConstantsOffset, MathConstants, NULLABLE),
    OFFSET16(mathGlyphInfoOffset, MathGlyphInfo, NULLABLE),
    OFFSET16(mathVariantsOffset, MathVariants, NULLABLE));

static void check_header(walk *w, const MathHeader *t) {
    const field_value *parts[] = {&t->mathConstantsOffset, &t->mathGlyphInfoOffset,
                                  &t->mathVariantsOffset};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i]->value == 0) {
            walk_report(w, parts[i], RULE_MATH_SUBTABLE_MISSING, 0);
        }
    }
}

void math_check(walk *w) {
    layout_state state = layout_state_of(w->facts);
    layout_walk(w, &MathHeader_shape, &state);
}
