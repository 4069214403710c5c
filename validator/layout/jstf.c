/* JSTF, the lookups and glyphs with which a line may be stretched or shrunk. */
#include "layout/layout.h"

enum { CONTEXT_POSITIONING = 7, CHAINED_POSITIONING, WORK_PER_LOOKUP = 4 };

/* Its context is the number of lookups in the table that it indexes. */
CHECKED_SHAPE(JstfModList, check_modifications,
    U16(lookupCount),
    ARRAY(lookupCount, U16(lookupIndices, ASCENDING)));

CHECKED_SHAPE(JstfMax, check_maxima,
    U16(lookupCount),
    ARRAY(lookupCount, OFFSET16(lookupOffsets, Lookup)));

SHAPE(JstfPriority,
    WITH(w->facts->gsub.lookups, OFFSET16(gsubShrinkageEnableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gsub.lookups, OFFSET16(gsubShrinkageDisableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gpos.lookups, OFFSET16(gposShrinkageEnableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gpos.lookups, OFFSET16(gposShrinkageDisableOffset, JstfModList, NULLABLE)),
    OFFSET16(shrinkageJstfMaxOffset, JstfMax, NULLABLE),
    WITH(w->facts->gsub.lookups, OFFSET16(gsubExtensionEnableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gsub.lookups, OFFSET16(gsubExtensionDisableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gpos.lookups, OFFSET16(gposExtensionEnableOffset, JstfModList, NULLABLE)),
    WITH(w->facts->gpos.lookups, OFFSET16(gposExtensionDisableOffset, JstfModList, NULLABLE)),
    OFFSET16(extensionJstfMaxOffset, JstfMax, NULLABLE));

SHAPE(JstfLangSys,
    U16(jstfPriorityCount),
    ARRAY(jstfPriorityCount, OFFSET16(jstfPriorityOffsets, JstfPriority)));

SHAPE(JstfLangSysRecord,
    TAG(jstfLangSysTag, ASCENDING),
    OFFSET16(jstfLangSysOffset, JstfLangSys));

SHAPE(ExtenderGlyph,
    U16(glyphCount),
    ARRAY(glyphCount, GLYPH16(extenderGlyphs, ASCENDING)));

CHECKED_SHAPE(JstfScript, check_script,
    OFFSET16(extenderGlyphOffset, ExtenderGlyph, NULLABLE),
    OFFSET16(defJstfLangSysOffset, JstfLangSys, NULLABLE),
    U16(jstfLangSysCount),
    ARRAY(jstfLangSysCount, RECORD(jstfLangSysRecords, JstfLangSysRecord)));

SHAPE(JstfScriptRecord,
    TAG(jstfScriptTag, ASCENDING),
    OFFSET16(jstfScriptOffset, JstfScript));

CHECKED_SHAPE(JstfHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(jstfScriptCount),
    ARRAY(jstfScriptCount, RECORD(jstfScriptRecords, JstfScriptRecord)));

static void check_modifications(walk *w, const JstfModList *t) {
    const column indexes = walk_items(w, &t->lookupIndices);
    if (scan_enter_if(w->s, STAGE_JSTF_WITH_LOOKUPS, w->context != NO_ID)) {
        layout_check_indexes(&indexes, (uint32_t)w->context, RULE_JSTF_LOOKUP_INDEX);
    }
}

static void check_maxima(walk *w, const JstfMax *t) {
    const column offsets = walk_items(w, &t->lookupOffsets);
    const bool charged = walk_charge(w, (uint64_t)offsets.count * WORK_PER_LOOKUP);
    for (uint32_t i = 0; charged && i < offsets.count; i++) {
        spot where = column_spot(&offsets, i);
        where.value = lookup_type_at(w, w->base + (size_t)where.value);
        if (walk_summary(w, &t->lookupOffsets, i) != NO_SUMMARY &&
            (where.value == CONTEXT_POSITIONING || where.value == CHAINED_POSITIONING)) {
            spot_report(w->s, where, RULE_JSTF_CONTEXTUAL_LOOKUP, 0);
        }
    }
}

static void check_script(walk *w, const JstfScript *t) {
    const column tags =
        walk_column(w, &t->jstfLangSysRecords, MEMBER(JstfLangSysRecord, jstfLangSysTag));
    layout_check_tags(&tags);
}

static void check_header(walk *w, const JstfHeader *t) {
    const column tags =
        walk_column(w, &t->jstfScriptRecords, MEMBER(JstfScriptRecord, jstfScriptTag));
    layout_check_tags(&tags);
}

/* The state has no LookupList, so any call from a contextual lookup is out of range. */
void jstf_check(walk *w) {
    layout_state state = layout_state_of(w->facts);
    layout_walk(w, &JstfHeader_shape, &state);
}
