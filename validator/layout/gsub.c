/* The subtables of GSUB that replace glyphs. */
#include "layout/layout.h"

CHECKED_SHAPE(SingleSubstFormat1, check_deltas,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    I16(deltaGlyphID));

CHECKED_SHAPE(SingleSubstFormat2, check_single,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

FORMATS(SingleSubst,
    FORMAT(1, SingleSubstFormat1),
    FORMAT(2, SingleSubstFormat2));

CHECKED_SHAPE(Sequence, note_length,
    U16(glyphCount, RANGE(1, UINT16_MAX, RULE_GSUB_DELETES_GLYPH), UP_TO_GLYPHS),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

CHECKED_SHAPE(MultipleSubstFormat1, check_multiple,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(sequenceCount),
    ARRAY(sequenceCount, OFFSET16(sequenceOffsets, Sequence)));

FORMATS(MultipleSubst,
    FORMAT(1, MultipleSubstFormat1));

SHAPE(AlternateSet,
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, GLYPH16(alternateGlyphIDs)));

CHECKED_SHAPE(AlternateSubstFormat1, check_alternates,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(alternateSetCount),
    ARRAY(alternateSetCount, OFFSET16(alternateSetOffsets, AlternateSet)));

FORMATS(AlternateSubst,
    FORMAT(1, AlternateSubstFormat1));

SHAPE(Ligature,
    GLYPH16(ligatureGlyph),
    U16(componentCount, RANGE(1, UINT16_MAX, RULE_LAYOUT_SEQUENCE_EMPTY)),
    ARRAY(componentCount - 1, GLYPH16(componentGlyphIDs)));

CHECKED_SHAPE(LigatureSet, count_ligatures,
    U16(ligatureCount),
    ARRAY(ligatureCount, OFFSET16(ligatureOffsets, Ligature)));

CHECKED_SHAPE(LigatureSubstFormat1, check_ligatures,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(ligatureSetCount),
    ARRAY(ligatureSetCount, OFFSET16(ligatureSetOffsets, LigatureSet)));

FORMATS(LigatureSubst,
    FORMAT(1, LigatureSubstFormat1));

CHECKED_SHAPE(ReverseChainSingleSubstFormat1, check_reverse,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(backtrackGlyphCount, UP_TO_GLYPHS),
    ARRAY(backtrackGlyphCount, OFFSET16(backtrackCoverageOffsets, Coverage)),
    U16(lookaheadGlyphCount, UP_TO_GLYPHS),
    ARRAY(lookaheadGlyphCount, OFFSET16(lookaheadCoverageOffsets, Coverage)),
    U16(glyphCount, UP_TO_GLYPHS),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

FORMATS(ReverseChainSingleSubst,
    FORMAT(1, ReverseChainSingleSubstFormat1));

/* `outputs` is the field that says what the covered glyphs become. */
static void note_substitution(walk *w, output_form form, const field_value *coverage,
                              const field_value *outputs, int64_t added, int64_t tries) {
    if (form != OUTPUT_DELTA) {
        coverage_check_count(w, coverage, outputs->value);
    }
    const substitution noted = {.form = form,
                                .start = (uint32_t)w->base,
                                .coverage = (uint32_t)(w->base + (size_t)coverage->value),
                                .outputs = (uint32_t)outputs->at,
                                .count = form == OUTPUT_DELTA ? 0 : (uint32_t)outputs->value};
    w->summary = calls_add_substitution(w, &((layout_state *)w->state)->calls, noted,
                                        (uint32_t)added, (uint32_t)tries);
}

static void check_deltas(walk *w, const SingleSubstFormat1 *t) {
    note_substitution(w, OUTPUT_DELTA, &t->coverageOffset, &t->deltaGlyphID, 0, 1);
    const int64_t most = (int64_t)w->facts->counts.glyphs - 1;
    if (t->deltaGlyphID.value > most || t->deltaGlyphID.value < -most) {
        walk_report(w, &t->deltaGlyphID, RULE_TABLE_OVER_GLYPH_COUNT, most);
    }
    if (w->summary > NO_NODE && t->coverageOffset.summary != NO_SUMMARY) {
        deltas_note(w, &((layout_state *)w->state)->calls, (uint32_t)w->summary,
                    walk_spot(w, &t->deltaGlyphID));
    }
}

static void check_single(walk *w, const SingleSubstFormat2 *t) {
    note_substitution(w, OUTPUT_GLYPHS, &t->coverageOffset, &t->substituteGlyphIDs, 0, 1);
}

static void note_length(walk *w, const Sequence *t) {
    w->summary = t->glyphCount.value;
}

static void count_ligatures(walk *w, const LigatureSet *t) {
    w->summary = t->ligatureCount.value;
}

/* The items of the longest Sequence or LigatureSet, and at least 1. */
static int64_t longest(const walk *w, const field_value *offsets) {
    int64_t most = 1;
    for (uint32_t i = 0; i < offsets->value; i++) {
        const int64_t length = walk_summary(w, offsets, i);
        most = length > most ? length : most;
    }
    return most;
}

static void check_multiple(walk *w, const MultipleSubstFormat1 *t) {
    note_substitution(w, OUTPUT_SEQUENCES, &t->coverageOffset, &t->sequenceOffsets,
                      longest(w, &t->sequenceOffsets) - 1, 1);
}

static void check_alternates(walk *w, const AlternateSubstFormat1 *t) {
    note_substitution(w, OUTPUT_ALTERNATES, &t->coverageOffset, &t->alternateSetOffsets, 0, 1);
}

static void check_ligatures(walk *w, const LigatureSubstFormat1 *t) {
    note_substitution(w, OUTPUT_LIGATURES, &t->coverageOffset, &t->ligatureSetOffsets, 0,
                      longest(w, &t->ligatureSetOffsets));
}

static void check_reverse(walk *w, const ReverseChainSingleSubstFormat1 *t) {
    note_substitution(w, OUTPUT_GLYPHS, &t->coverageOffset, &t->substituteGlyphIDs, 0, 1);
}
