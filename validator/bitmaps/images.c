/* EBDT and CBDT. Only the index says where an image lies, and what format it has. */
#include "bitmaps/strike.h"

enum { SMALL = 5, BIG = 8, COMPONENT_SIZE = 4, WORK_PER_KEPT_IMAGE = 64, WORK_PER_RANGE = 16 };

CHECKED_SHAPE(BitmapData, check_data,
    U16(majorVersion),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)));

const image_format *image_format_find(int64_t number) {
    static const image_format formats[] = {
        {"GlyphBitmapFormat1", BYTE_ROWS, 1, SMALL, SMALL},
        {"GlyphBitmapFormat2", BIT_ROWS, 2, SMALL, SMALL},
        {"GlyphBitmapFormat5", BIT_ROWS, 5, 0, 0},
        {"GlyphBitmapFormat6", BYTE_ROWS, 6, BIG, BIG},
        {"GlyphBitmapFormat7", BIT_ROWS, 7, BIG, BIG},
        {"GlyphBitmapFormat8", COMPONENTS, 8, SMALL, SMALL + 3},
        {"GlyphBitmapFormat9", COMPONENTS, 9, BIG, BIG + 2},
        {"GlyphBitmapFormat17", PNG_DATA, 17, SMALL, SMALL + 4},
        {"GlyphBitmapFormat18", PNG_DATA, 18, BIG, BIG + 4},
        {"GlyphBitmapFormat19", PNG_DATA, 19, 0, 4},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].number == number) {
            return &formats[i];
        }
    }
    return NULL;
}

uint32_t image_least_size(const image_format *format, pixel_size size, uint32_t depth) {
    const uint32_t row_bits = size.width * depth;
    switch (format->content) {
    case BYTE_ROWS:
        return format->header_size + (row_bits + 7) / 8 * size.height;
    case BIT_ROWS:
        return format->header_size + (row_bits * size.height + 7) / 8;
    default:
        return format->header_size;
    }
}

static spot spot_at(const walk *w, const char *name, size_t at, int64_t value) {
    return (spot){.table = w->table, .name = name, .index = NO_ID, .at = at, .value = value};
}

/* Tools pad an image to a multiple of four bytes. */
void image_check_unused(const walk *w, size_t at, size_t unused) {
    if (unused > 3) {
        spot_report(w->s, spot_at(w, NULL, at, (int64_t)unused), RULE_BITMAPS_BYTES_UNUSED, 0);
    }
}

/* ---- One image ---- */

static bool take_metrics(walk *w, const bitmap_range *range, span data, strike_image *image) {
    image->size = range->size;
    if (!range->format->metrics_size) {
        return true;
    }
    const pixel_size own = {.height = (uint8_t)span_be(data, 0, 1),
                            .width = (uint8_t)span_be(data, 1, 1)};
    if (!range->offsets_at && own.height != range->size.height) {
        return walk_stop(w, spot_at(w, "height", image->at, own.height),
                         RULE_BITMAPS_METRICS_DISAGREE, range->size.height);
    }
    if (!range->offsets_at && own.width != range->size.width) {
        return walk_stop(w, spot_at(w, "width", image->at + 1, own.width),
                         RULE_BITMAPS_METRICS_DISAGREE, range->size.width);
    }
    image->size = own;
    return true;
}

/* False if the image is damaged. */
static bool check_image(walk *w, const bitmap_range *range, span data, strike_image *image) {
    const image_format *format = range->format;
    const size_t header = format->header_size;
    spot blamed = spot_at(w, NULL, image->at, (int64_t)data.len);
    if (data.len < header) {
        return walk_stop(w, blamed, RULE_BITMAPS_IMAGE_TOO_SHORT, (int64_t)header);
    }
    if (!take_metrics(w, range, data, image)) {
        return false;
    }
    uint64_t needed = image_least_size(format, image->size, range->depth);
    if (format->content == COMPONENTS) {
        blamed = spot_at(w, "numComponents", image->at + header - 2, blamed.value);
        image->components = (uint16_t)span_be(data, header - 2, 2);
        image->components_at = image->at + (uint32_t)header;
        needed += (uint64_t)COMPONENT_SIZE * image->components;
    } else if (format->content == PNG_DATA) {
        blamed = spot_at(w, "dataLen", image->at + header - 4, blamed.value);
        needed += span_be(data, header - 4, 4);
    }
    span content;
    if (!span_slice(data, header, needed - header, &content)) {
        return walk_stop(w, blamed, RULE_BITMAPS_IMAGE_TOO_SHORT, (int64_t)needed);
    }
    image->cost = needed;
    scan_use(w->s, span_head(data, format->content == PNG_DATA ? header : (size_t)needed));
    if (format->content == PNG_DATA) {
        image->cost += (uint64_t)image->size.width * image->size.height * 4;
        png_check(w, content, &image->size);
    }
    /* Images that must all have one size are padded to the largest. */
    if (range->offsets_at) {
        image_check_unused(w, image->at + (size_t)needed, data.len - (size_t)needed);
    }
    return true;
}

/* ---- Ranges and strikes ---- */

static void keep(walk *w, strike_images *strike, strike_image image) {
    strike_image *grown =
        walk_charge(w, WORK_PER_KEPT_IMAGE)
            ? scan_grow(w->s, strike->images, strike->count, &strike->room, sizeof image)
            : NULL;
    if (grown) {
        strike->images = grown;
        grown[strike->count++] = image;
    }
}

/* `kept` is NULL in a strike without composites. False if an image lies beyond the table. */
static bool check_range(walk *w, const sfnt_table *index, const bitmap_range *range,
                        strike_images *kept) {
    scan_place *place = &w->s->place;
    field_step step = {.outer = place->field, .name = "glyphs"};
    bool inside = true;
    for (uint32_t i = 0; inside && i < range->count && walk_charge(w, WORK_PER_IMAGE); i++) {
        const uint64_t start = range_offset(index, range, i);
        const uint64_t end = range_offset(index, range, i + 1);
        const uint32_t glyph = range_glyph(index, range, i);
        place->glyph = step.index = glyph;
        place->field = &step;
        strike_image image = {.at = (uint32_t)start, .glyph = (uint16_t)glyph};
        span data;
        if (range->offsets_at && end <= start) {
            image.absent = true;
        } else if (span_slice(w->table->data, start, end - start, &data)) {
            w->reach = end > w->reach ? (size_t)end : w->reach;
            image.damaged = !check_image(w, range, data, &image);
            /* FreeType searches a list of glyphs from its start. */
            image.cost += range->glyphs_at ? i : 0;
        } else {
            range_stop_at(w, index, range, i);
            inside = false;
        }
        /* No reader finds a glyph that is listed outside its range. */
        if (kept && inside && glyph >= range->first_glyph && glyph <= range->last_glyph) {
            keep(w, kept, image);
        }
    }
    place->glyph = NO_ID;
    place->field = step.outer;
    return inside;
}

static void observe_range(const walk *w, const sfnt_table *index, const bitmap_range *range) {
    const uint64_t start = range_offset(index, range, 0);
    const uint64_t end = range_offset(index, range, range->count);
    span data;
    if (end > start && span_slice(w->table->data, start, end - start, &data)) {
        scan_observe_structure(w->s, (structure_event){.kind = range->format->name,
                                                       .label = table_label(w->table),
                                                       .number = NO_ID,
                                                       .offset = data.origin,
                                                       .len = data.len});
    }
}

/* Checks the strike whose ranges start at `first`, and returns the first of the next one. */
static size_t check_strike(walk *w, const bitmap_index_facts *index, size_t first) {
    const bitmap_range *ranges = index->ranges;
    const field_step step = {.name = "strikes", .index = ranges[first].strike};
    size_t end = first;
    bool has_composites = false;
    for (; end < index->range_count && ranges[end].strike == step.index; end++) {
        has_composites |= ranges[end].format->content == COMPONENTS;
    }
    strike_images strike = {.ranges = end - first, .whole = index->whole};
    w->s->place.field = &step;
    for (size_t i = first; i < end && walk_charge(w, WORK_PER_RANGE); i++) {
        observe_range(w, index->table, &ranges[i]);
        strike.whole &= check_range(w, index->table, &ranges[i], has_composites ? &strike : NULL);
    }
    if (strike.count > 0) {
        composites_check(w, &strike);
    }
    w->s->place.field = NULL;
    scan_free(w->s, strike.images);
    return end;
}

static void check_data(walk *w, const BitmapData *t) {
    bitmaps_check_version(w, &t->majorVersion);
    const bitmap_index_facts *index = index_facts_of(w);
    if (!scan_enter_if(w->s, STAGE_BITMAP_IMAGES, index->table != NULL)) {
        w->in_part = true;
        w->reach = w->table->data.len;
        return;
    }
    w->cut |= !index->whole;
    for (size_t next = 0; next < index->range_count && !w->s->halted;) {
        next = check_strike(w, index, next);
    }
}

void bitmap_images_check(walk *w) {
    walk_table(w, &BitmapData_shape);
    if (w->cut && table_is(w->table, "CBDT")) {
        scan_cut(w->s, STAGE_PNG);
    }
}
