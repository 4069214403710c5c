/* HVAR and VVAR, which vary the metrics of glyphs. */
#include "design_space/design_space.h"
#include "design_space/store.h"

CHECKED_SHAPE(HvarHeader, check_horizontal,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(itemVariationStoreOffset),
    U32(advanceWidthMappingOffset),
    U32(lsbMappingOffset),
    U32(rsbMappingOffset));

CHECKED_SHAPE(VvarHeader, check_vertical,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(itemVariationStoreOffset),
    U32(advanceHeightMappingOffset),
    U32(tsbMappingOffset),
    U32(bsbMappingOffset),
    U32(vOrgMappingOffset));

static void read_required_store(walk *w, const field_value *offset, item_store *store) {
    store_read(w, offset, store);
    if (offset->value == 0) {
        walk_stop(w, walk_spot(w, offset), RULE_TABLE_OFFSET_NULL, 0);
        *store = STORE_UNREADABLE;
    }
}

/* False if there is none. */
static bool check_map(walk *w, const field_value *offset, const item_store *store) {
    index_map map;
    index_map_read(w, offset, store, &map);
    if (map.format != 0) {
        walk_report(w, offset, RULE_GLYPH_DELTAS_MAP_FORMAT, 0);
    }
    return map.present;
}

/* Without a map, a glyph's ID is its row in the first ItemVariationData. */
static void check_advances(walk *w, const field_value *offset, const item_store *store) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    if (check_map(w, offset, store) || glyphs == 0) {
        return;
    }
    const delta_set_status last = item_store_find(store, 0, glyphs - 1);
    if (last == DELTA_SET_BAD_OUTER || last == DELTA_SET_BAD_INNER) {
        item_data data;
        spot where = walk_spot(w, offset);
        where.value = item_store_data(store, 0, &data) ? data.items : 0;
        spot_report(w->s, where, RULE_GLYPH_DELTAS_TOO_FEW, glyphs);
    }
}

static void check_bearings(walk *w, const field_value *leading, const field_value *trailing,
                           const item_store *store) {
    const bool has_leading = check_map(w, leading, store);
    if (check_map(w, trailing, store) != has_leading) {
        walk_report(w, has_leading ? trailing : leading, RULE_GLYPH_DELTAS_ONE_BEARING, 0);
    }
}

static void check_horizontal(walk *w, const HvarHeader *t) {
    item_store store;
    read_required_store(w, &t->itemVariationStoreOffset, &store);
    check_advances(w, &t->advanceWidthMappingOffset, &store);
    check_bearings(w, &t->lsbMappingOffset, &t->rsbMappingOffset, &store);
}

static void check_vertical(walk *w, const VvarHeader *t) {
    item_store store;
    read_required_store(w, &t->itemVariationStoreOffset, &store);
    check_advances(w, &t->advanceHeightMappingOffset, &store);
    check_bearings(w, &t->tsbMappingOffset, &t->bsbMappingOffset, &store);
    check_map(w, &t->vOrgMappingOffset, &store);
    w->facts->vvar.origin_map = walk_spot(w, &t->vOrgMappingOffset);
}

void hvar_check(walk *w) {
    walk_table(w, &HvarHeader_shape);
}

void vvar_check(walk *w) {
    walk_table(w, &VvarHeader_shape);
}
