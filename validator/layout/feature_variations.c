/* The features that take the place of others in parts of a variable font's design space. */
#include "layout/layout.h"

enum { ONE = 0x4000, FEATURE_RECORD_SIZE = 6 };

/* An alternate feature has the tag of the one that it replaces. */
static int64_t kind_of_feature(const walk *w, int64_t index) {
    const layout_state *state = w->state;
    const size_t record = state->feature_list + 2 + FEATURE_RECORD_SIZE * (size_t)index;
    return feature_kind(index < state->features ? span_be(w->table->data, record, 4) : 0);
}

CHECKED_SHAPE(ConditionFormat1, check_condition,
    U16(format),
    U16(axisIndex),
    F2DOT14(filterRangeMinValue, RANGE(-ONE, ONE, RULE_LAYOUT_CONDITION_RANGE)),
    F2DOT14(filterRangeMaxValue, RANGE(-ONE, ONE, RULE_LAYOUT_CONDITION_RANGE)));

FORMATS(Condition,
    FORMAT(1, ConditionFormat1));

SHAPE(ConditionSet,
    U16(conditionCount),
    ARRAY(conditionCount, OFFSET32(conditionOffsets, Condition)));

SHAPE(FeatureTableSubstitutionRecord,
    U16(featureIndex, ASCENDING),
    WITH(kind_of_feature(w, featureIndex), OFFSET32(alternateFeatureOffset, Feature)));

CHECKED_SHAPE(FeatureTableSubstitution, check_substitutions,
    U16(majorVersion, IS(1, RULE_TABLE_VERSION)),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(substitutionCount),
    ARRAY(substitutionCount, RECORD(substitutions, FeatureTableSubstitutionRecord)));

SHAPE(FeatureVariationRecord,
    OFFSET32(conditionSetOffset, ConditionSet, NULLABLE),
    OFFSET32(featureTableSubstitutionOffset, FeatureTableSubstitution, NULLABLE));

SHAPE(FeatureVariations,
    U16(majorVersion, IS(1, RULE_TABLE_VERSION)),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(featureVariationRecordCount),
    ARRAY(featureVariationRecordCount, RECORD(featureVariationRecords, FeatureVariationRecord)));

static void check_condition(walk *w, const ConditionFormat1 *t) {
    const uint32_t axes = w->facts->kind.variable ? w->facts->counts.axes : 0;
    if (scan_enter_if(w->s, STAGE_LAYOUT_WITH_FVAR, axes != NO_ID) && t->axisIndex.value >= axes) {
        walk_report(w, &t->axisIndex, RULE_LAYOUT_CONDITION_AXIS, axes);
    }
    if (t->filterRangeMinValue.value > t->filterRangeMaxValue.value) {
        walk_report(w, &t->filterRangeMinValue, RULE_LAYOUT_CONDITION_EMPTY, 0);
    }
}

static void check_substitutions(walk *w, const FeatureTableSubstitution *t) {
    const column indexes =
        walk_column(w, &t->substitutions, MEMBER(FeatureTableSubstitutionRecord, featureIndex));
    layout_check_indexes(&indexes, ((const layout_state *)w->state)->features,
                         RULE_LAYOUT_FEATURE_INDEX);
}
