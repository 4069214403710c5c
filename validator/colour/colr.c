/* COLR: its header, the records of version 0, and the lists of version 1. */
#include "colour/colr.h"

#include "colour/colour.h"

enum { FOREGROUND = 0xFFFF, WORK_PER_INDEX = 8, WORK_PER_ITEM = 16 };

#define NO_VARIATION UINT32_MAX

static paint_graph *graph_of(const walk *w) {
    colr_state *colr = w->state;
    return &colr->graph;
}

void colr_check_colours(column indexes) {
    walk *w = indexes.w;
    const uint32_t entries = w->facts->counts.palette_entries;
    if (!scan_enter_if(w->s, STAGE_COLR_WITH_CPAL, entries != NO_ID) ||
        !walk_charge(w, indexes.count)) {
        return;
    }
    for (uint32_t i = 0; i < indexes.count; i++) {
        const uint32_t index = column_at(&indexes, i);
        if (index >= entries && index != FOREGROUND) {
            column_report(&indexes, i, RULE_COLR_PALETTE_INDEX, entries);
        }
    }
}

void colr_check_variation(walk *w, spot base, uint32_t fields) {
    const colr_state *colr = w->state;
    if (!walk_charge(w, WORK_PER_INDEX) || !colr->has_store || base.value == NO_VARIATION) {
        return;
    }
    if (base.value + fields - 1 > UINT32_MAX) {
        spot_report(w->s, base, RULE_COLR_VARIATION_OVERFLOW, fields);
        return;
    }
    /* Without a map each index is a delta set's own. The first bad one speaks for the rest. */
    for (uint32_t i = 0; !colr->map.present && i < fields && walk_charge(w, WORK_PER_INDEX); i++) {
        const uint32_t outer = (uint32_t)(base.value + i) >> 16;
        const uint32_t inner = (uint32_t)(base.value + i) & 0xFFFF;
        const delta_set_status status = item_store_find(&colr->store, outer, inner);
        if (status == DELTA_SET_BAD_OUTER || status == DELTA_SET_BAD_INNER) {
            store_check_index(w, &colr->store, base, outer, inner);
            return;
        }
    }
}

/* ---- Version 0. The header counts both arrays, and passes the count down. ---- */

SHAPE(BaseGlyph,
    GLYPH16(glyphID, ASCENDING),
    U16(firstLayerIndex),
    U16(numLayers));

/* Its context also has the number of layers, in the upper half. */
CHECKED_SHAPE(BaseGlyphRecords, check_base_glyphs,
    ARRAY(context & 0xFFFF, RECORD(records, BaseGlyph)));

static void check_base_glyphs(walk *w, const BaseGlyphRecords *t) {
    const column ids = walk_column(w, &t->records, MEMBER(BaseGlyph, glyphID));
    const column firsts = walk_column(w, &t->records, MEMBER(BaseGlyph, firstLayerIndex));
    const column counts = walk_column(w, &t->records, MEMBER(BaseGlyph, numLayers));
    const int64_t layers = w->context >> 16;
    colr_state *colr = w->state;
    colr->base_glyphs = ids;
    colr->first_layers = firsts;
    colr->layer_counts = counts;
    for (uint32_t i = 0; i < ids.count && walk_charge(w, WORK_PER_INDEX); i++) {
        spot end = column_spot(&firsts, i);
        end.value += column_at(&counts, i);
        if (end.value > layers) {
            w->s->place.glyph = column_at(&ids, i);
            spot_report(w->s, end, RULE_COLR_LAYERS_OUT_OF_RANGE, layers);
            w->s->place.glyph = NO_ID;
        }
    }
}

SHAPE(Layer,
    GLYPH16(glyphID),
    U16(paletteIndex));

CHECKED_SHAPE(LayerRecords, check_layer_records,
    ARRAY(context, RECORD(records, Layer)));

static void check_layer_records(walk *w, const LayerRecords *t) {
    colr_check_colours(walk_column(w, &t->records, MEMBER(Layer, paletteIndex)));
    colr_state *colr = w->state;
    colr->layer_glyphs = walk_column(w, &t->records, MEMBER(Layer, glyphID));
}

/* Glyphs may share layers, so each slice is the difference of two running sums. */
static void check_layer_costs(walk *w, const colr_state *colr) {
    const uint32_t layers = colr->layer_glyphs.count;
    const uint32_t glyphs = colr->base_glyphs.count;
    uint64_t *sums = walk_charge(w, (uint64_t)(layers + glyphs) * WORK_PER_INDEX)
                         ? scan_alloc(w->s, layers + 1, sizeof *sums)
                         : NULL;
    for (uint32_t i = 0; sums && i < layers; i++) {
        sums[i + 1] = sums[i] + 1 + cost_of_outline(w, column_at(&colr->layer_glyphs, i));
    }
    const field_step array = {.name = "baseGlyphRecords", .index = NO_ID};
    w->s->place.field = &array;
    for (uint32_t i = 0; sums && i < glyphs; i++) {
        const uint32_t first = column_at(&colr->first_layers, i);
        const uint32_t end = first + column_at(&colr->layer_counts, i);
        if (end <= layers) {
            w->s->place.glyph = column_at(&colr->base_glyphs, i);
            cost_check(w, column_spot(&colr->layer_counts, i),
                       cost_capped(sums[end] - sums[first]));
        }
    }
    w->s->place.glyph = NO_ID;
    w->s->place.field = NULL;
    scan_free(w->s, sums);
}

/* ---- The roots of the paint graph ---- */

CHECKED_SHAPE(BaseGlyphPaintRecord, pass_paint_on,
    GLYPH16(glyphID),
    OFFSET32(paintOffset, Paint));

static void pass_paint_on(walk *w, const BaseGlyphPaintRecord *t) {
    w->summary = t->paintOffset.summary;
}

CHECKED_SHAPE(BaseGlyphList, check_base_glyph_list,
    U32(numBaseGlyphPaintRecords),
    ARRAY(numBaseGlyphPaintRecords, RECORD(baseGlyphPaintRecords, BaseGlyphPaintRecord)));

static void check_base_glyph_list(walk *w, const BaseGlyphList *t) {
    paint_graph *graph = graph_of(w);
    const field_value *records = &t->baseGlyphPaintRecords;
    const column ids = walk_column(w, records, MEMBER(BaseGlyphPaintRecord, glyphID));
    graph->glyph_offsets = walk_column(w, records, MEMBER(BaseGlyphPaintRecord, paintOffset));
    uint32_t previous = 0;
    for (uint32_t i = 0; i < ids.count; i++) {
        const uint32_t id = column_at(&ids, i);
        colour_glyph *glyph = id < graph->glyph_count ? &graph->glyphs[id] : NULL;
        if (glyph && glyph->defined) {
            column_report(&ids, i, RULE_COLR_GLYPH_REPEATED, 0);
        } else if (id < previous) {
            column_report(&ids, i, RULE_TABLE_UNSORTED, previous);
        }
        if (glyph && !glyph->defined) {
            glyph->defined = true;
            glyph->record = i;
            glyph->root = graph_paint_of(walk_summary(w, records, i));
        }
        previous = id;
    }
}

CHECKED_SHAPE(LayerList, check_layer_list,
    U32(numLayers),
    ARRAY(numLayers, OFFSET32(paintOffsets, Paint)));

static void check_layer_list(walk *w, const LayerList *t) {
    paint_graph *graph = graph_of(w);
    const column offsets = walk_items(w, &t->paintOffsets);
    graph->layers = scan_alloc(w->s, offsets.count, sizeof *graph->layers);
    graph->layer_offsets = offsets;
    for (uint32_t i = 0; graph->layers && i < offsets.count; i++) {
        graph->layers[i].root = graph_paint_of(walk_summary(w, &t->paintOffsets, i));
    }
}

/* ---- Clips. Some readers do not look at these formats, so every one is read. ---- */

CHECKED_SHAPE(ClipBox, check_clip_box,
    U8(format, RANGE(1, 2, RULE_TABLE_FORMAT)),
    FWORD(xMin),
    FWORD(yMin),
    FWORD(xMax),
    FWORD(yMax),
    IF(format == 2, U32(varIndexBase)));

static void check_clip_box(walk *w, const ClipBox *t) {
    const colr_state *colr = w->state;
    if (t->xMax.value < t->xMin.value) {
        walk_report(w, &t->xMax, RULE_COLR_CLIP_BOX_INVERTED, t->xMin.value);
    }
    if (t->yMax.value < t->yMin.value) {
        walk_report(w, &t->yMax, RULE_COLR_CLIP_BOX_INVERTED, t->yMin.value);
    }
    if (!colr->has_store && t->varIndexBase.value != 0) {
        walk_report(w, &t->varIndexBase, RULE_COLR_INDEX_WITHOUT_STORE, 0);
    } else if (t->varIndexBase.field) {
        colr_check_variation(w, walk_spot(w, &t->varIndexBase), 4);
    }
}

SHAPE(Clip,
    GLYPH16(startGlyphID),
    GLYPH16(endGlyphID),
    OFFSET24(clipBoxOffset, ClipBox));

CHECKED_SHAPE(ClipList, check_clip_list,
    U8(format, IS(1, RULE_TABLE_FORMAT)),
    U32(numClips),
    ARRAY(numClips, RECORD(clips, Clip)));

static void check_clip_list(walk *w, const ClipList *t) {
    paint_graph *graph = graph_of(w);
    const column starts = walk_column(w, &t->clips, MEMBER(Clip, startGlyphID));
    const column ends = walk_column(w, &t->clips, MEMBER(Clip, endGlyphID));
    int64_t previous_end = -1;
    for (uint32_t i = 0; i < starts.count; i++) {
        const uint32_t start = column_at(&starts, i);
        const uint32_t end = column_at(&ends, i);
        if (start <= previous_end) {
            column_report(&starts, i, RULE_COLR_CLIPS_OVERLAP, previous_end);
        } else if (end < start) {
            column_report(&ends, i, RULE_COLR_CLIP_RANGE_INVERTED, start);
        }
        /* So far the ranges ascend, so no glyph is marked twice. */
        graph->clips_unknown |= start <= previous_end || end < start;
        for (uint32_t id = start; !graph->clips_unknown && id <= end && id < graph->glyph_count;
             id++) {
            graph->glyphs[id].clipped = true;
        }
        previous_end = end;
    }
}

/* ---- The header ---- */

/* Its check follows the offsets of version 1, since the store must come before the paints. */
CHECKED_SHAPE(ColrHeader, check_header,
    U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(numBaseGlyphRecords),
    WITH(numLayerRecords << 16 | numBaseGlyphRecords,
        OFFSET32(baseGlyphRecordsOffset, BaseGlyphRecords, NULLABLE)),
    WITH(numLayerRecords, OFFSET32(layerRecordsOffset, LayerRecords, NULLABLE)),
    U16(numLayerRecords),
    IF(version >= 1, U32(baseGlyphListOffset)),
    IF(version >= 1, U32(layerListOffset)),
    IF(version >= 1, U32(clipListOffset)),
    IF(version >= 1, U32(varIndexMapOffset)),
    IF(version >= 1, U32(itemVariationStoreOffset)));

static void require_array(walk *w, const field_value *offset, const field_value *count) {
    if (offset->value == 0 && count->value > 0) {
        walk_stop(w, walk_spot(w, offset), RULE_TABLE_OFFSET_NULL, 0);
    }
}

/* False if a fault hides the list. Its count has 32 bits and each item takes memory, so the items
 * that fit in the table are paid for first. */
static bool follow_list(walk *w, const field_value *offset, const shape *list) {
    const span data = w->table->data;
    const uint64_t count_at = (uint64_t)offset->value + (list == &ClipList_shape);
    const uint64_t items = span_be(data, (size_t)count_at, 4);
    const bool may_fit = offset->value != 0 && items <= data.len / 4;
    return walk_charge(w, may_fit ? items * WORK_PER_ITEM : 0) &&
           walk_follow(w, 0, walk_spot(w, offset), list, 0) != NO_SUMMARY;
}

static void check_header(walk *w, const ColrHeader *t) {
    colr_state *colr = w->state;
    paint_graph *graph = &colr->graph;
    require_array(w, &t->baseGlyphRecordsOffset, &t->numBaseGlyphRecords);
    require_array(w, &t->layerRecordsOffset, &t->numLayerRecords);
    check_layer_costs(w, colr);
    if (t->version.value == 0 || !graph_begin(w, graph)) {
        return;
    }
    scan_enter(w->s, STAGE_COLR_PAINTS);
    colr->has_store = t->itemVariationStoreOffset.value != 0;
    store_read(w, &t->itemVariationStoreOffset, &colr->store);
    index_map_read(w, &t->varIndexMapOffset, &colr->store, &colr->map);
    graph->glyphs_unknown = !follow_list(w, &t->baseGlyphListOffset, &BaseGlyphList_shape);
    graph->layers_unknown =
        t->layerListOffset.value && !follow_list(w, &t->layerListOffset, &LayerList_shape);
    if (t->clipListOffset.value && !follow_list(w, &t->clipListOffset, &ClipList_shape)) {
        graph->clips_unknown = true;
    }
    graph_check(w, graph);
}

void colr_check(walk *w) {
    colr_state colr = {0};
    w->state = &colr;
    w->subtables_follow = true;
    walk_table(w, &ColrHeader_shape);
    graph_release(w, &colr.graph);
    w->state = NULL;
}
