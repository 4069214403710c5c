/* avar, which bends the normalised scale of each axis. Version 2 also lets axes move each other. */
#include "design_space/design_space.h"
#include "design_space/records.h"
#include "design_space/store.h"

enum { HEADER_SIZE = 8, ONE = 0x4000 /* in F2DOT14 */, WORK_PER_PAIR = 16 };

SHAPE(AxisValueMap,
    F2DOT14(fromCoordinate, RANGE(-ONE, ONE, RULE_AVAR_COORDINATE_RANGE), ASCENDING),
    F2DOT14(toCoordinate, RANGE(-ONE, ONE, RULE_AVAR_COORDINATE_RANGE)));

CHECKED_SHAPE(SegmentMaps, check_segments,
    U16(positionMapCount),
    ARRAY(positionMapCount, RECORD(axisValueMaps, AxisValueMap)));

static void check_segments(walk *w, const SegmentMaps *t) {
    static const char *const anchors[] = {"-1", "0", "1"};
    const column from = walk_column(w, &t->axisValueMaps, MEMBER(AxisValueMap, fromCoordinate));
    const column to = walk_column(w, &t->axisValueMaps, MEMBER(AxisValueMap, toCoordinate));
    bool kept[COUNT_OF(anchors)] = {false};
    if (from.count == 0 || !walk_charge(w, (uint64_t)from.count * WORK_PER_PAIR)) {
        return;
    }
    int32_t previous = INT32_MIN;
    for (uint32_t i = 0; i < from.count; i++) {
        const int32_t value = signed_16(column_at(&to, i));
        if (value < previous) {
            column_report(&to, i, RULE_AVAR_MAP_DESCENDS, 0);
        }
        if ((value == -ONE || value == 0 || value == ONE) &&
            value == signed_16(column_at(&from, i))) {
            kept[value / ONE + 1] = true;
        }
        previous = value;
    }
    for (size_t i = 0; i < COUNT_OF(anchors); i++) {
        if (!kept[i]) {
            spot_report_text(w->s, walk_spot(w, &t->positionMapCount), RULE_AVAR_ANCHOR_MISSING, 0,
                             span_text(anchors[i]));
        }
    }
}

static size_t next_map(const walk *w, size_t at) {
    return at + 2 + 4 * (size_t)span_be(w->table->data, at, 2);
}

/* The bytes of all the maps, or of those up to the first that leaves the table. */
static int64_t size_of_maps(const walk *w, int64_t count) {
    size_t at = HEADER_SIZE;
    for (int64_t i = 0; i < count && at <= w->table->data.len && walk_charge(w, 2); i++) {
        at = next_map(w, at);
    }
    return (int64_t)(at - HEADER_SIZE);
}

CHECKED_SHAPE(AvarHeader, check_header,
    U16(majorVersion, RANGE(1, 2, RULE_TABLE_VERSION)),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(reserved, RESERVED),
    U16(axisCount),
    ARRAY(size_of_maps(w, axisCount), U8(axisSegmentMaps)),
    IF(majorVersion == 2, U32(axisIndexMapOffset)),
    IF(majorVersion == 2, U32(varStoreOffset)));

/* Without a map, an axis's index is its row in the first ItemVariationData. */
static void check_version_2(walk *w, const AvarHeader *t, uint32_t axes) {
    item_store store;
    index_map map;
    walk_report(w, &t->majorVersion, RULE_AVAR_VERSION_2, 0);
    store_read(w, &t->varStoreOffset, &store);
    /* A map without a store is allowed, and moves nothing. */
    store = store.known ? store : STORE_UNREADABLE;
    index_map_read(w, &t->axisIndexMapOffset, &store, &map);
    if (store_charge_uses(w, &store, axes) && !map.present && axes > 0) {
        store_check_index(w, &store, walk_spot(w, &t->axisIndexMapOffset), 0, axes - 1);
    }
}

static void check_header(walk *w, const AvarHeader *t) {
    const bool version_2 = t->majorVersion.value == 2;
    const uint32_t axes = w->facts->counts.axes == NO_ID ? 0 : w->facts->counts.axes;
    if (scan_enter_if(w->s, STAGE_AVAR_WITH_FVAR, axes > 0) && t->axisCount.value != axes &&
        !(version_2 && t->axisCount.value == 0)) {
        walk_report(w, &t->axisCount, RULE_AVAR_AXIS_COUNT, axes);
    }
    size_t at = HEADER_SIZE;
    for (uint32_t i = 0; i < t->axisCount.value && !w->s->halted; i++) {
        records_follow(w, "axisSegmentMaps", i, at, &SegmentMaps_shape);
        at = next_map(w, at);
    }
    if (version_2) {
        check_version_2(w, t, axes);
    }
    w->in_part |= t->majorVersion.value > 2;
}

void avar_check(walk *w) {
    walk_table(w, &AvarHeader_shape);
}
