/* The features of GSUB and GPOS, with the parameters that the tag registry gives some of them. */
#include "layout/layout.h"

enum {
    NO_PARAMETERS,
    SIZE,
    STYLISTIC_SET,
    CHARACTER_VARIANT,
    KIND_MASK = 3,
    UNREGISTERED = 4, /* HarfBuzz goes by the tag's first two letters, and so reads these too */
    STAGED_TAG_SHIFT = 3,
};
enum { FIRST_OWN_NAME = 256, LAST_OWN_NAME = 32767 };
enum { FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF, LAST_CHARACTER = 0x10FFFF };

CHECKED_SHAPE(SizeParams, check_size,
    U16(designSize),
    U16(subfamilyIdentifier),
    U16(subfamilyNameID),
    U16(smallEnd),
    U16(largeEnd));

SHAPE(StylisticSetParams,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(uiLabelNameId, NAME_ID));

CHECKED_SHAPE(CharacterVariantParams, check_character_variant,
    U16(format, IS(0, RULE_TABLE_FORMAT)),
    U16(featUiLabelNameId, NAME_ID_OR(0)),
    U16(featUiTooltipTextNameId, NAME_ID_OR(0)),
    U16(sampleTextNameId, NAME_ID_OR(0)),
    U16(numNamedParameters),
    U16(firstParamUiLabelNameId),
    U16(charCount),
    ARRAY(charCount, U24(character)));

CHOICE(FeatureParams,
    FORMAT(SIZE, SizeParams),
    FORMAT(STYLISTIC_SET, StylisticSetParams),
    FORMAT(CHARACTER_VARIANT, CharacterVariantParams));

CHECKED_SHAPE(Feature, check_feature,
    WITH(context & KIND_MASK, OFFSET16(featureParamsOffset, FeatureParams, NULLABLE)),
    U16(lookupIndexCount),
    ARRAY(lookupIndexCount, U16(lookupListIndices)));

SHAPE(FeatureRecord,
    TAG(featureTag),
    WITH(feature_kind(featureTag), OFFSET16(featureOffset, Feature)));

CHECKED_SHAPE(FeatureList, check_features,
    U16(featureCount),
    ARRAY(featureCount, RECORD(featureRecords, FeatureRecord)));

int64_t feature_kind(int64_t tag) {
    const int64_t letters = tag >> 16;
    const int64_t tens = (tag >> 8 & 0xFF) - '0';
    const int64_t units = (tag & 0xFF) - '0';
    const bool digits = tens >= 0 && tens <= 9 && units >= 0 && units <= 9;
    const int64_t number = digits ? 10 * tens + units : 0;
    if (letters == ('s' << 8 | 's')) {
        return STYLISTIC_SET | (number >= 1 && number <= 20 ? 0 : UNREGISTERED);
    }
    if (letters == ('c' << 8 | 'v')) {
        return CHARACTER_VARIANT | (number >= 1 ? 0 : UNREGISTERED);
    }
    if (tag == SFNT_TAG('s', 'i', 'z', 'e')) {
        return SIZE;
    }
    return NO_PARAMETERS | UNREGISTERED | (int64_t)stages_tag_number(tag) << STAGED_TAG_SHIFT;
}

static void check_size_is_used(walk *w, const SizeParams *t) {
    const int64_t size = t->designSize.value;
    const int64_t name = t->subfamilyNameID.value;
    const bool alone = t->subfamilyIdentifier.value == 0 && name == 0 && t->smallEnd.value == 0 &&
                       t->largeEnd.value == 0;
    const bool in_named_range = name >= FIRST_OWN_NAME && name <= LAST_OWN_NAME &&
                                size >= t->smallEnd.value && size <= t->largeEnd.value;
    if (!alone && !in_named_range) {
        walk_report(w, &t->designSize, RULE_LAYOUT_SIZE_IGNORED, 0);
    }
}

static void check_size(walk *w, const SizeParams *t) {
    const int64_t size = t->designSize.value;
    const int64_t name = t->subfamilyNameID.value;
    if (size == 0) {
        walk_report(w, &t->designSize, RULE_LAYOUT_SIZE_PARAMETERS, 0);
    } else if (t->subfamilyIdentifier.value == 0) {
        check_size_is_used(w, t);
    } else if (name < FIRST_OWN_NAME || name > LAST_OWN_NAME) {
        walk_report(w, &t->subfamilyNameID, RULE_LAYOUT_SIZE_PARAMETERS, 0);
    } else if (t->smallEnd.value > t->largeEnd.value) {
        walk_report(w, &t->smallEnd, RULE_LAYOUT_SIZE_PARAMETERS, 0);
    } else {
        walk_check_name_id(w, walk_spot(w, &t->subfamilyNameID));
        check_size_is_used(w, t);
    }
}

static void check_character_variant(walk *w, const CharacterVariantParams *t) {
    enum { WORK_PER_NAME = 4 };
    const int64_t names = t->numNamedParameters.value;
    spot id = walk_spot(w, &t->firstParamUiLabelNameId);
    if (names == 0 && id.value != 0) {
        spot_report(w->s, id, RULE_TABLE_RESERVED, 0);
    }
    for (int64_t i = 0; i < names && walk_charge(w, WORK_PER_NAME); i++, id.value++) {
        walk_check_name_id(w, id);
    }
    const column characters = walk_items(w, &t->character);
    const bool charged = walk_charge(w, characters.count);
    for (uint32_t i = 0; charged && i < characters.count; i++) {
        const uint32_t code = column_at(&characters, i);
        if (code > LAST_CHARACTER || (code >= FIRST_SURROGATE && code <= LAST_SURROGATE)) {
            column_report(&characters, i, RULE_LAYOUT_CHARACTER, LAST_CHARACTER);
        }
    }
}

static void check_feature(walk *w, const Feature *t) {
    layout_state *state = w->state;
    if (t->featureParamsOffset.value != 0 && w->context & UNREGISTERED) {
        walk_report(w, &t->featureParamsOffset, RULE_LAYOUT_PARAMETERS_UNDEFINED, 0);
    }
    /* The walker does the same for the parameters that it reads. */
    const int64_t parameters = t->featureParamsOffset.value;
    const int64_t size = 4 + 2 * t->lookupIndexCount.value;
    if (parameters != 0 && (w->context & KIND_MASK) == NO_PARAMETERS &&
        (parameters < size || w->base + (size_t)parameters == w->table->data.len)) {
        walk_report(w, &t->featureParamsOffset, RULE_TABLE_OFFSET_INTO_HEADER, size);
    }
    if (w->context == SIZE && t->featureParamsOffset.value == 0) {
        walk_report(w, &t->featureParamsOffset, RULE_LAYOUT_SIZE_PARAMETERS, 0);
    } else if (w->context == SIZE && t->lookupIndexCount.value != 0) {
        walk_report(w, &t->lookupIndexCount, RULE_LAYOUT_SIZE_PARAMETERS, 0);
    }
    const column lookups = walk_items(w, &t->lookupListIndices);
    layout_check_indexes(&lookups, state->lookups, RULE_LAYOUT_LOOKUP_INDEX);
    calls_mark_used(&state->calls, &lookups, (tag_set)1 << (w->context >> STAGED_TAG_SHIFT));
}

static void check_features(walk *w, const FeatureList *t) {
    const column tags = walk_column(w, &t->featureRecords, MEMBER(FeatureRecord, featureTag));
    layout_check_tags(&tags);
    for (uint32_t i = 1; i < tags.count; i++) {
        if (column_at(&tags, i) < column_at(&tags, i - 1)) {
            column_report(&tags, i, RULE_LAYOUT_FEATURES_UNSORTED, 0);
        }
    }
}
