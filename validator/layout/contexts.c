/* Contextual and chained lookups, which match a sequence and call other lookups on it. */
#include "layout/layout.h"

#define NOT_EMPTY RANGE(1, UINT16_MAX, RULE_LAYOUT_SEQUENCE_EMPTY)

SHAPE(SequenceLookup,
    U16(sequenceIndex),
    U16(lookupListIndex));

/* ---- Sequence contexts ---- */

CHECKED_SHAPE(SequenceRule, check_rule,
    U16(glyphCount, NOT_EMPTY, BELOW_GLYPHS),
    U16(seqLookupCount),
    ARRAY(glyphCount - 1, GLYPH16(inputSequence)),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

CHECKED_SHAPE(SequenceRuleSet, note_rules,
    U16(seqRuleCount),
    ARRAY(seqRuleCount, OFFSET16(seqRuleOffsets, SequenceRule)));

CHECKED_SHAPE(SequenceContextFormat1, check_glyph_context,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(seqRuleSetCount),
    ARRAY(seqRuleSetCount,
          OFFSET16(seqRuleSetOffsets, SequenceRuleSet, NULLABLE, NOT_ZERO_FOR_OTS)));

CHECKED_SHAPE(ClassSequenceRule, check_class_rule,
    U16(glyphCount, NOT_EMPTY, BELOW_GLYPHS),
    U16(seqLookupCount),
    ARRAY(glyphCount - 1, U16(inputSequence)),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

CHECKED_SHAPE(ClassSequenceRuleSet, note_class_rules,
    U16(classSeqRuleCount),
    ARRAY(classSeqRuleCount, OFFSET16(classSeqRuleOffsets, ClassSequenceRule)));

CHECKED_SHAPE(SequenceContextFormat2, check_class_context,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    OFFSET16(classDefOffset, ClassDef),
    U16(classSeqRuleSetCount),
    ARRAY(classSeqRuleSetCount, OFFSET16(classSeqRuleSetOffsets, ClassSequenceRuleSet, NULLABLE)));

CHECKED_SHAPE(SequenceContextFormat3, check_coverage_context,
    U16(format),
    U16(glyphCount, NOT_EMPTY, BELOW_GLYPHS),
    U16(seqLookupCount),
    ARRAY(glyphCount, OFFSET16(coverageOffsets, Coverage)),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

FORMATS(SequenceContext,
    FORMAT(1, SequenceContextFormat1),
    FORMAT(2, SequenceContextFormat2),
    FORMAT(3, SequenceContextFormat3));

/* ---- Chained sequence contexts ---- */

CHECKED_SHAPE(ChainedSequenceRule, check_chained_rule,
    U16(backtrackGlyphCount, BELOW_GLYPHS),
    ARRAY(backtrackGlyphCount, GLYPH16(backtrackSequence)),
    U16(inputGlyphCount, NOT_EMPTY, BELOW_GLYPHS),
    ARRAY(inputGlyphCount - 1, GLYPH16(inputSequence)),
    U16(lookaheadGlyphCount, BELOW_GLYPHS),
    ARRAY(lookaheadGlyphCount, GLYPH16(lookaheadSequence)),
    U16(seqLookupCount),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

CHECKED_SHAPE(ChainedSequenceRuleSet, note_chained_rules,
    U16(chainedSeqRuleCount),
    ARRAY(chainedSeqRuleCount, OFFSET16(chainedSeqRuleOffsets, ChainedSequenceRule)));

CHECKED_SHAPE(ChainedSequenceContextFormat1, check_chained_glyph_context,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    U16(chainedSeqRuleSetCount),
    ARRAY(chainedSeqRuleSetCount,
          OFFSET16(chainedSeqRuleSetOffsets, ChainedSequenceRuleSet, NULLABLE, NOT_ZERO_FOR_OTS)));

CHECKED_SHAPE(ChainedClassSequenceRule, check_chained_class_rule,
    U16(backtrackGlyphCount, BELOW_GLYPHS),
    ARRAY(backtrackGlyphCount, U16(backtrackSequence)),
    U16(inputGlyphCount, NOT_EMPTY, BELOW_GLYPHS),
    ARRAY(inputGlyphCount - 1, U16(inputSequence)),
    U16(lookaheadGlyphCount, BELOW_GLYPHS),
    ARRAY(lookaheadGlyphCount, U16(lookaheadSequence)),
    U16(seqLookupCount),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

CHECKED_SHAPE(ChainedClassSequenceRuleSet, note_chained_class_rules,
    U16(chainedClassSeqRuleCount),
    ARRAY(chainedClassSeqRuleCount,
          OFFSET16(chainedClassSeqRuleOffsets, ChainedClassSequenceRule)));

/* Font compilers leave out the ClassDef of a sequence that no rule has. */
CHECKED_SHAPE(ChainedSequenceContextFormat2, check_chained_class_context,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    OFFSET16(backtrackClassDefOffset, ClassDef, NULLABLE),
    OFFSET16(inputClassDefOffset, ClassDef),
    OFFSET16(lookaheadClassDefOffset, ClassDef, NULLABLE),
    U16(chainedClassSeqRuleSetCount),
    ARRAY(chainedClassSeqRuleSetCount,
          OFFSET16(chainedClassSeqRuleSetOffsets, ChainedClassSequenceRuleSet, NULLABLE)));

CHECKED_SHAPE(ChainedSequenceContextFormat3, check_chained_coverage_context,
    U16(format),
    U16(backtrackGlyphCount, BELOW_GLYPHS),
    ARRAY(backtrackGlyphCount, OFFSET16(backtrackCoverageOffsets, Coverage)),
    U16(inputGlyphCount, NOT_EMPTY, BELOW_GLYPHS),
    ARRAY(inputGlyphCount, OFFSET16(inputCoverageOffsets, Coverage)),
    U16(lookaheadGlyphCount, BELOW_GLYPHS),
    ARRAY(lookaheadGlyphCount, OFFSET16(lookaheadCoverageOffsets, Coverage)),
    U16(seqLookupCount),
    ARRAY(seqLookupCount, RECORD(seqLookupRecords, SequenceLookup)));

FORMATS(ChainedSequenceContext,
    FORMAT(1, ChainedSequenceContextFormat1),
    FORMAT(2, ChainedSequenceContextFormat2),
    FORMAT(3, ChainedSequenceContextFormat3));

/* ---- Checks ---- */

static bool can_lengthen(const walk *w, uint32_t lookup) {
    const uint32_t type = substitution_type(w, lookup);
    return type == MULTIPLE_SUBSTITUTION || type == CONTEXT_SUBSTITUTION ||
           type == CHAINED_SUBSTITUTION;
}

/* An index counts in the sequence as the earlier lookups have left it. */
static void check_calls(walk *w, const field_value *glyph_count, const field_value *records) {
    enum { WORK_PER_CALL = 8 };
    layout_state *state = w->state;
    const column places = walk_column(w, records, MEMBER(SequenceLookup, sequenceIndex));
    const column lookups = walk_column(w, records, MEMBER(SequenceLookup, lookupListIndex));
    bool length_known = glyph_count->value > 0;
    if (!walk_charge(w, (uint64_t)places.count * WORK_PER_CALL)) {
        return;
    }
    const int64_t glyphs = w->facts->counts.glyphs;
    for (uint32_t i = 0; i < places.count; i++) {
        if (length_known && column_at(&places, i) >= glyph_count->value) {
            column_report(&places, i, RULE_LAYOUT_SEQUENCE_INDEX, glyph_count->value);
        } else if (column_at(&places, i) >= glyphs) {
            column_report(&places, i, RULE_TABLE_OVER_GLYPH_COUNT, glyphs - 1);
        }
        length_known =
            length_known && (!state->substitutes || !can_lengthen(w, column_at(&lookups, i)));
    }
    layout_check_indexes(&lookups, state->lookups, RULE_LAYOUT_LOOKUP_INDEX);
    const bool in_place = places.count > 0 && column_at(&places, 0) == 0;
    w->summary = calls_add_rule(w, &state->calls, &lookups, in_place);
}

/* `glyphs` leads to the set of those with which the rules of this subtable can start. */
static void note_starts(walk *w, const field_value *glyphs, bool by_class) {
    const column offsets = walk_items(w, glyphs);
    if (w->summary > NO_NODE && offsets.count > 0) {
        call_node *node = calls_node(&((layout_state *)w->state)->calls, (uint32_t)w->summary);
        node->starts = (uint32_t)w->base + column_at(&offsets, 0);
        node->starts_by_class = by_class;
    }
}

static void note_rule_sets(walk *w, const field_value *sets) {
    w->summary = calls_add_rule_sets(w, &((layout_state *)w->state)->calls, sets);
}

static void note_choice(walk *w, const field_value *offsets) {
    w->summary = calls_add_choice(w, &((layout_state *)w->state)->calls, offsets);
}

static void check_sets_by_glyph(walk *w, const field_value *coverage, const field_value *count,
                                const field_value *sets) {
    if (coverage->summary != NO_SUMMARY && coverage->summary != count->value) {
        walk_report(w, count, RULE_LAYOUT_RULE_SET_COUNT, coverage->summary);
    }
    note_rule_sets(w, sets);
    note_starts(w, coverage, false);
}

static void check_sets_by_class(walk *w, const field_value *coverage, const field_value *classes,
                                const field_value *count, const field_value *sets) {
    if (classes->summary >= count->value) {
        walk_report(w, count, RULE_LAYOUT_CLASS_WITHOUT_RULE_SET, classes->summary + 1);
    }
    note_rule_sets(w, sets);
    /* Class 0 has every glyph that the ClassDef does not name. */
    const bool by_class = walk_summary(w, sets, 0) <= NO_NODE;
    note_starts(w, by_class ? classes : coverage, by_class);
}

static void check_rule(walk *w, const SequenceRule *t) {
    check_calls(w, &t->glyphCount, &t->seqLookupRecords);
}

static void note_rules(walk *w, const SequenceRuleSet *t) {
    note_choice(w, &t->seqRuleOffsets);
}

static void check_glyph_context(walk *w, const SequenceContextFormat1 *t) {
    check_sets_by_glyph(w, &t->coverageOffset, &t->seqRuleSetCount, &t->seqRuleSetOffsets);
}

static void check_class_rule(walk *w, const ClassSequenceRule *t) {
    check_calls(w, &t->glyphCount, &t->seqLookupRecords);
}

static void note_class_rules(walk *w, const ClassSequenceRuleSet *t) {
    note_choice(w, &t->classSeqRuleOffsets);
}

static void check_class_context(walk *w, const SequenceContextFormat2 *t) {
    check_sets_by_class(w, &t->coverageOffset, &t->classDefOffset, &t->classSeqRuleSetCount,
                        &t->classSeqRuleSetOffsets);
}

static void check_coverage_context(walk *w, const SequenceContextFormat3 *t) {
    check_calls(w, &t->glyphCount, &t->seqLookupRecords);
    note_starts(w, &t->coverageOffsets, false);
}

static void check_chained_rule(walk *w, const ChainedSequenceRule *t) {
    check_calls(w, &t->inputGlyphCount, &t->seqLookupRecords);
}

static void note_chained_rules(walk *w, const ChainedSequenceRuleSet *t) {
    note_choice(w, &t->chainedSeqRuleOffsets);
}

static void check_chained_glyph_context(walk *w, const ChainedSequenceContextFormat1 *t) {
    check_sets_by_glyph(w, &t->coverageOffset, &t->chainedSeqRuleSetCount,
                        &t->chainedSeqRuleSetOffsets);
}

static void check_chained_class_rule(walk *w, const ChainedClassSequenceRule *t) {
    check_calls(w, &t->inputGlyphCount, &t->seqLookupRecords);
}

static void note_chained_class_rules(walk *w, const ChainedClassSequenceRuleSet *t) {
    note_choice(w, &t->chainedClassSeqRuleOffsets);
}

static void check_chained_class_context(walk *w, const ChainedSequenceContextFormat2 *t) {
    check_sets_by_class(w, &t->coverageOffset, &t->inputClassDefOffset,
                        &t->chainedClassSeqRuleSetCount, &t->chainedClassSeqRuleSetOffsets);
}

static void check_chained_coverage_context(walk *w, const ChainedSequenceContextFormat3 *t) {
    check_calls(w, &t->inputGlyphCount, &t->seqLookupRecords);
    note_starts(w, &t->inputCoverageOffsets, false);
}
