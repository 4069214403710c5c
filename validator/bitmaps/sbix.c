/* sbix, the images in standard graphics formats. */
#include "bitmaps/strike.h"

enum {
    TYPE_AT = 4,
    GLYPH_HEADER_SIZE = 8,
    REFERENCE_SIZE = GLYPH_HEADER_SIZE + 2,
    MOST_REFERENCES = 4, /* as in FreeType */
    TYPE_PNG = SFNT_TAG('p', 'n', 'g', ' '),
    TYPE_JPEG = SFNT_TAG('j', 'p', 'g', ' '),
    TYPE_TIFF = SFNT_TAG('t', 'i', 'f', 'f'),
    TYPE_DUPE = SFNT_TAG('d', 'u', 'p', 'e'),
    TYPE_FLIP = SFNT_TAG('f', 'l', 'i', 'p'),
};

CHECKED_SHAPE(Strike, check_strike,
    U16(ppem, PPEM_NOT_ZERO),
    U16(ppi),
    ARRAY((int64_t)font->glyphs + 1, U32(glyphDataOffsets)));

CHECKED_SHAPE(SbixHeader, check_header,
    U16(version, IS(1, RULE_TABLE_VERSION)),
    BITS16(flags, RESERVED_BITS(0xFFFC)),
    U32(numStrikes),
    ARRAY(numStrikes, OFFSET32(strikeOffsets, Strike)));

static spot field_of(const walk *w, span glyph, const char *name, size_t at, int64_t value) {
    return (spot){.table = w->table,
                  .name = name,
                  .index = NO_ID,
                  .at = glyph.origin - w->table->data.origin + at,
                  .value = value};
}

/* The glyph whose image this one takes, or NO_ID. A damaged glyph gets a finding of its own. */
static uint32_t reference_of(const walk *w, const column *offsets, uint32_t glyph) {
    const uint32_t start = column_at(offsets, glyph);
    span data;
    if (column_at(offsets, glyph + 1) < (uint64_t)start + REFERENCE_SIZE ||
        !span_slice(w->table->data, (uint64_t)w->base + start, REFERENCE_SIZE, &data)) {
        return NO_ID;
    }
    const uint32_t type = span_be(data, TYPE_AT, 4);
    const uint32_t target = span_be(data, GLYPH_HEADER_SIZE, 2);
    return (type == TYPE_DUPE || type == TYPE_FLIP) && target + 1 < offsets->count ? target : NO_ID;
}

static void check_reference(walk *w, const column *offsets, uint32_t glyph, span data) {
    if (data.len < REFERENCE_SIZE) {
        walk_stop(w, field_of(w, data, NULL, 0, (int64_t)data.len), RULE_BITMAPS_IMAGE_TOO_SHORT,
                  REFERENCE_SIZE);
        return;
    }
    uint32_t target = span_be(data, GLYPH_HEADER_SIZE, 2);
    const spot where = field_of(w, data, "data", GLYPH_HEADER_SIZE, target);
    scan_use(w->s, span_head(data, REFERENCE_SIZE));
    image_check_unused(w, where.at + 2, data.len - REFERENCE_SIZE);
    if (target >= w->facts->counts.glyphs) {
        spot_report(w->s, where, RULE_TABLE_GLYPH_OUT_OF_RANGE, w->facts->counts.glyphs);
        return;
    }
    if (column_at(offsets, target) == column_at(offsets, target + 1)) {
        spot_report(w->s, where, RULE_SBIX_DUPE_EMPTY, 0);
    }
    for (int followed = 0; followed < MOST_REFERENCES && target != NO_ID; followed++) {
        if (target == glyph) {
            spot_report(w->s, where, RULE_SBIX_DUPE_CYCLE, 0);
            return;
        }
        target = walk_charge(w, WORK_PER_IMAGE) ? reference_of(w, offsets, target) : NO_ID;
    }
    if (target != NO_ID) {
        spot_report(w->s, where, RULE_SBIX_DUPE_CHAIN, MOST_REFERENCES);
    }
}

static void check_glyph(walk *w, const column *offsets, uint32_t glyph, span data) {
    span type;
    span image;
    if (!span_slice(data, TYPE_AT, 4, &type) || !span_from(data, GLYPH_HEADER_SIZE, &image)) {
        walk_stop(w, field_of(w, data, NULL, 0, (int64_t)data.len), RULE_BITMAPS_IMAGE_TOO_SHORT,
                  GLYPH_HEADER_SIZE);
        return;
    }
    scan_use(w->s, span_head(data, GLYPH_HEADER_SIZE));
    const spot where = field_of(w, data, "graphicType", TYPE_AT, 0);
    switch (span_be(type, 0, 4)) {
    case TYPE_PNG:
        png_check(w, image, NULL);
        break;
    case TYPE_FLIP:
        spot_report(w->s, where, RULE_SBIX_FLIP, 0);
        check_reference(w, offsets, glyph, data);
        break;
    case TYPE_DUPE:
        check_reference(w, offsets, glyph, data);
        break;
    case TYPE_JPEG:
    case TYPE_TIFF:
        spot_report_text(w->s, where, RULE_SBIX_IMAGE_UNCHECKED, 0, type);
        w->in_part = true;
        break;
    default:
        spot_report_text(w->s, where, RULE_SBIX_TYPE_UNKNOWN, 0, type);
        w->cut = true;
    }
}

static void check_strike(walk *w, const Strike *t) {
    const column offsets = walk_items(w, &t->glyphDataOffsets);
    scan_place *place = &w->s->place;
    field_step step = {.outer = place->field, .name = "glyphData"};
    if (!walk_charge(w, 2 * (uint64_t)offsets.count)) {
        return;
    }
    for (uint32_t glyph = 0; glyph + 1 < offsets.count; glyph++) {
        const uint32_t start = column_at(&offsets, glyph);
        const uint32_t end = column_at(&offsets, glyph + 1);
        if (start == end) {
            continue;
        }
        if (!walk_charge(w, WORK_PER_IMAGE)) {
            break;
        }
        place->glyph = step.index = glyph;
        spot length = column_spot(&offsets, glyph + 1);
        if (end < start) {
            walk_stop(w, length, RULE_BITMAPS_OFFSETS_DESCEND, start);
            continue;
        }
        length.value = end - start;
        span data;
        if (walk_take(w, (uint64_t)w->base + start, column_spot(&offsets, glyph), length,
                      RULE_BITMAPS_IMAGE_OUT_OF_BOUNDS, &data)) {
            place->field = &step;
            check_glyph(w, &offsets, glyph, data);
            place->field = step.outer;
        }
    }
    place->glyph = NO_ID;
}

static void check_header(walk *w, const SbixHeader *t) {
    if (!(t->flags.value & 1)) {
        walk_report(w, &t->flags, RULE_SBIX_FLAG_CLEAR, 0);
    }
    if (t->flags.value & 2) {
        walk_report(w, &t->flags, RULE_SBIX_DRAWS_OUTLINES, 0);
    }
}

void sbix_check(walk *w) {
    walk_table(w, &SbixHeader_shape);
    if (w->in_part) {
        scan_leave_unchecked(w->s, "sbix has JPEG or TIFF images, which are not checked");
    }
    if (w->cut) {
        scan_cut(w->s, STAGE_PNG);
    }
}
