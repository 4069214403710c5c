/* BASE, the baselines and extents of each script. */
#include "design_space/store.h"
#include "layout/layout.h"

SHAPE(BaseCoordFormat1,
    U16(format),
    I16(coordinate));

SHAPE(BaseCoordFormat2,
    U16(format),
    I16(coordinate),
    GLYPH16(referenceGlyph),
    U16(baseCoordPoint));

SHAPE(BaseCoordFormat3,
    U16(format),
    I16(coordinate),
    OFFSET16(deviceOffset, Device, NULLABLE));

FORMATS(BaseCoord,
    FORMAT(1, BaseCoordFormat1),
    FORMAT(2, BaseCoordFormat2),
    FORMAT(3, BaseCoordFormat3));

SHAPE(FeatMinMax,
    TAG(featureTag, ASCENDING),
    OFFSET16(minCoordOffset, BaseCoord, NULLABLE),
    OFFSET16(maxCoordOffset, BaseCoord, NULLABLE));

CHECKED_SHAPE(MinMax, check_extents,
    OFFSET16(minCoordOffset, BaseCoord, NULLABLE),
    OFFSET16(maxCoordOffset, BaseCoord, NULLABLE),
    U16(featMinMaxCount),
    ARRAY(featMinMaxCount, RECORD(featMinMaxRecords, FeatMinMax)));

/* From the BaseScriptList down to here, the context is the number of baselines, or NO_SUMMARY. */
CHECKED_SHAPE(BaseValues, check_values,
    U16(defaultBaselineIndex),
    U16(baseCoordCount),
    ARRAY(baseCoordCount, OFFSET16(baseCoordOffsets, BaseCoord)));

SHAPE(BaseLangSys,
    TAG(baseLangSysTag, ASCENDING),
    OFFSET16(minMaxOffset, MinMax));

CHECKED_SHAPE(BaseScript, check_script,
    WITH(context, OFFSET16(baseValuesOffset, BaseValues, NULLABLE)),
    OFFSET16(defaultMinMaxOffset, MinMax, NULLABLE),
    U16(baseLangSysCount),
    ARRAY(baseLangSysCount, RECORD(baseLangSysRecords, BaseLangSys)));

SHAPE(BaseScriptRecord,
    TAG(baseScriptTag, ASCENDING),
    WITH(context, OFFSET16(baseScriptOffset, BaseScript)));

CHECKED_SHAPE(BaseScriptList, check_scripts,
    U16(baseScriptCount),
    WITH(context, ARRAY(baseScriptCount, RECORD(baseScriptRecords, BaseScriptRecord))));

CHECKED_SHAPE(BaseTagList, count_baselines,
    U16(baseTagCount),
    ARRAY(baseTagCount, TAG(baselineTags, ASCENDING)));

/* The check follows the second offset, once the baselines are counted. */
CHECKED_SHAPE(BaseAxis, check_axis,
    OFFSET16(baseTagListOffset, BaseTagList, NULLABLE),
    U16(baseScriptListOffset));

/* The check follows the last offset and then the axes, which point into the store. */
CHECKED_SHAPE(BaseHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(horizAxisOffset),
    U16(vertAxisOffset),
    IF(minorVersion >= 1, U32(itemVarStoreOffset)));

static void check_extents(walk *w, const MinMax *t) {
    const column tags = walk_column(w, &t->featMinMaxRecords, MEMBER(FeatMinMax, featureTag));
    layout_check_tags(&tags);
}

static void check_values(walk *w, const BaseValues *t) {
    const int64_t baselines = w->context;
    const int64_t count = t->baseCoordCount.value;
    if (baselines == NO_SUMMARY) {
        return;
    }
    if (count != baselines) {
        walk_report(w, &t->baseCoordCount,
                    count < baselines ? RULE_BASE_COORDS_TOO_FEW : RULE_BASE_COORDS_TOO_MANY,
                    baselines);
    }
    /* An axis without baselines has no better index to give than 0. */
    if (t->defaultBaselineIndex.value >= baselines && t->defaultBaselineIndex.value > 0) {
        walk_report(w, &t->defaultBaselineIndex, RULE_BASE_DEFAULT_BASELINE, baselines);
    }
}

static void check_script(walk *w, const BaseScript *t) {
    const column tags = walk_column(w, &t->baseLangSysRecords, MEMBER(BaseLangSys, baseLangSysTag));
    layout_check_tags(&tags);
}

static void check_scripts(walk *w, const BaseScriptList *t) {
    const column tags =
        walk_column(w, &t->baseScriptRecords, MEMBER(BaseScriptRecord, baseScriptTag));
    layout_check_tags(&tags);
}

static void count_baselines(walk *w, const BaseTagList *t) {
    const column tags = walk_items(w, &t->baselineTags);
    layout_check_tags(&tags);
    w->summary = tags.count;
}

static void check_axis(walk *w, const BaseAxis *t) {
    const int64_t baselines = t->baseTagListOffset.value ? t->baseTagListOffset.summary : 0;
    if (t->baseTagListOffset.value == 0) {
        walk_report(w, &t->baseTagListOffset, RULE_BASE_NO_TAG_LIST, 0);
    }
    walk_follow(w, w->base, walk_spot(w, &t->baseScriptListOffset), &BaseScriptList_shape,
                baselines);
}

static void check_header(walk *w, const BaseHeader *t) {
    layout_state *state = w->state;
    const field_value *axes[] = {&t->horizAxisOffset, &t->vertAxisOffset};
    item_store store;
    store_read(w, &t->itemVarStoreOffset, &store);
    state->store = &store;
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        if (axes[i]->value) {
            walk_follow(w, w->base, walk_spot(w, axes[i]), &BaseAxis_shape, 0);
        }
    }
    state->store = NULL;
}

void base_check(walk *w) {
    layout_state state = {0};
    layout_walk(w, &BaseHeader_shape, &state);
}
