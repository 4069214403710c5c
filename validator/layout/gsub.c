/* The subtables of GSUB that replace glyphs. */
#include "layout/layout.h"

CHECKED_SHAPE(SingleSubstFormat1, check_deltas,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    I16(deltaGlyphID));

CHECKED_SHAPE(SingleSubstFormat2, check_single,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(glyphCount),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

FORMATS(SingleSubst,
    FORMAT(1, SingleSubstFormat1),
    FORMAT(2, SingleSubstFormat2));

CHECKED_SHAPE(Sequence, note_length,
    U16(glyphCount, RANGE(1, UINT16_MAX, RULE_GSUB_DELETES_GLYPH)),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

CHECKED_SHAPE(MultipleSubstFormat1, check_multiple,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(sequenceCount),
    ARRAY(sequenceCount, OFFSET16(sequenceOffsets, Sequence)));

FORMATS(MultipleSubst,
    FORMAT(1, MultipleSubstFormat1));

SHAPE(AlternateSet,
    U16(glyphCount),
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

SHAPE(LigatureSet,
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
    U16(backtrackGlyphCount),
    ARRAY(backtrackGlyphCount, OFFSET16(backtrackCoverageOffsets, Coverage)),
    U16(lookaheadGlyphCount),
    ARRAY(lookaheadGlyphCount, OFFSET16(lookaheadCoverageOffsets, Coverage)),
    U16(glyphCount),
    ARRAY(glyphCount, GLYPH16(substituteGlyphIDs)));

FORMATS(ReverseChainSingleSubst,
    FORMAT(1, ReverseChainSingleSubstFormat1));

/* `outputs` is the field that says what the covered glyphs become. */
static void note_substitution(walk *w, output_form form, const field_value *coverage,
                              const field_value *outputs, int64_t added) {
    if (form != OUTPUT_DELTA) {
        coverage_check_count(w, coverage, outputs->value);
    }
    const substitution noted = {.form = form,
                                .start = (uint32_t)w->base,
                                .coverage = (uint32_t)(w->base + (size_t)coverage->value),
                                .outputs = (uint32_t)outputs->at,
                                .count = form == OUTPUT_DELTA ? 0 : (uint32_t)outputs->value};
    w->summary =
        calls_add_substitution(w, &((layout_state *)w->state)->calls, noted, (uint32_t)added);
}

/* The sum is taken modulo 65536, so a range that wraps around passes through 65535. */
static void check_deltas(walk *w, const SingleSubstFormat1 *t) {
    enum { WORK_PER_RANGE = 2 };
    const size_t coverage = w->base + (size_t)t->coverageOffset.value;
    const uint32_t delta = (uint16_t)t->deltaGlyphID.value;
    const uint32_t glyphs = w->facts->counts.glyphs;
    const uint32_t ranges =
        t->coverageOffset.summary == NO_SUMMARY ? 0 : coverage_range_count(w, coverage);
    uint32_t greatest = 0;
    const bool charged = walk_charge(w, (uint64_t)ranges * WORK_PER_RANGE);
    for (uint32_t i = 0; charged && i < ranges; i++) {
        const glyph_range range = coverage_range(w, coverage, i);
        const uint32_t first = (range.first + delta) & UINT16_MAX;
        const uint32_t last = (range.last + delta) & UINT16_MAX;
        const uint32_t reached = last < first ? UINT16_MAX : last;
        greatest = reached > greatest ? reached : greatest;
    }
    if (ranges > 0 && greatest >= glyphs) {
        spot where = walk_spot(w, &t->deltaGlyphID);
        where.value = greatest;
        spot_report(w->s, where, RULE_TABLE_GLYPH_OUT_OF_RANGE, glyphs);
    }
    note_substitution(w, OUTPUT_DELTA, &t->coverageOffset, &t->deltaGlyphID, 0);
}

static void check_single(walk *w, const SingleSubstFormat2 *t) {
    note_substitution(w, OUTPUT_GLYPHS, &t->coverageOffset, &t->substituteGlyphIDs, 0);
}

static void note_length(walk *w, const Sequence *t) {
    w->summary = t->glyphCount.value;
}

static void check_multiple(walk *w, const MultipleSubstFormat1 *t) {
    int64_t longest = 1;
    for (uint32_t i = 0; i < t->sequenceCount.value; i++) {
        const int64_t length = walk_summary(w, &t->sequenceOffsets, i);
        longest = length > longest ? length : longest;
    }
    note_substitution(w, OUTPUT_SEQUENCES, &t->coverageOffset, &t->sequenceOffsets, longest - 1);
}

static void check_alternates(walk *w, const AlternateSubstFormat1 *t) {
    note_substitution(w, OUTPUT_ALTERNATES, &t->coverageOffset, &t->alternateSetOffsets, 0);
}

static void check_ligatures(walk *w, const LigatureSubstFormat1 *t) {
    note_substitution(w, OUTPUT_LIGATURES, &t->coverageOffset, &t->ligatureSetOffsets, 0);
}

static void check_reverse(walk *w, const ReverseChainSingleSubstFormat1 *t) {
    note_substitution(w, OUTPUT_GLYPHS, &t->coverageOffset, &t->substituteGlyphIDs, 0);
}
