/* Edits TrueType glyphs: their boxes, and their instructions. */
#include "sanitize/steps.h"
#include "truetype/glyph.h"

enum {
    LOCA_FORMAT_AT = 50,
    GLYPH_COUNT_AT = 4,
    LONG_METRICS_AT = 34,
    BOX_AT = 2,
    X_MIN = 0,
    Y_MAX = 3
};

typedef struct {
    span glyf, loca;
    size_t entry_size;
    uint32_t count;
} outlines;

static outlines outlines_of(const copy_font *font) {
    return (outlines){.glyf = font_data(font, "glyf"),
                      .loca = font_data(font, "loca"),
                      .entry_size = span_be(font_data(font, "head"), LOCA_FORMAT_AT, 2) ? 4 : 2,
                      .count = span_be(font_data(font, "maxp"), GLYPH_COUNT_AT, 2)};
}

static uint64_t location(const outlines *o, uint32_t glyph) {
    return span_be(o->loca, glyph * o->entry_size, o->entry_size) *
           (uint64_t)(o->entry_size == 2 ? 2 : 1);
}

static bool find_glyph(const outlines *o, uint32_t glyph, span *out) {
    const uint64_t start = location(o, glyph);
    const uint64_t end = location(o, glyph + 1);
    return (glyph + 2) * o->entry_size <= o->loca.len && start <= end &&
           span_slice(o->glyf, start, end - start, out);
}

/* ---- Boxes ---- */

/* A glyph's origin is its box's edge less its side bearing. So where an edge moves, the bearing
 * must move with it, or the glyph would. */
typedef struct {
    span before; /* a glyph is listed for each font that checks it, and must move only once */
    byte_block table;
    uint32_t long_metrics;
} bearings;

static bearings bearings_of(font_copy *c, const copy_font *font, const char *header,
                            const char *table) {
    const span data = font_data(font, table);
    return (bearings){data, data.len ? copy_block_of(c, data) : (byte_block){0},
                      span_be(font_data(font, header), LONG_METRICS_AT, 2)};
}

static size_t bearing_at(const bearings *b, uint32_t glyph) {
    return glyph < b->long_metrics ? 4 * (size_t)glyph + 2 : 2 * ((size_t)b->long_metrics + glyph);
}

static int32_t bearing(const bearings *b, uint32_t glyph) {
    return signed_16(span_be(b->before, bearing_at(b, glyph), 2));
}

static void set_bearing(const bearings *b, uint32_t glyph, int32_t value) {
    if (bearing_at(b, glyph) + 2 <= b->table.len) {
        store_be(b->table.bytes + bearing_at(b, glyph), 2, (uint32_t)value);
    }
}

static bool fits_16_bits(int32_t value) {
    return value >= INT16_MIN && value <= INT16_MAX;
}

static bool set_box(const outlines *o, byte_block glyf, const bearings sides[2],
                    const glyph_box *wanted) {
    span glyph;
    if (!find_glyph(o, wanted->glyph, &glyph) || glyph.len < GLYPH_HEADER_SIZE) {
        return false;
    }
    const int32_t left = bearing(&sides[0], wanted->glyph) + wanted->box[X_MIN] -
                         signed_16(span_be(glyph, BOX_AT + 2 * X_MIN, 2));
    const int32_t top = bearing(&sides[1], wanted->glyph) - wanted->box[Y_MAX] +
                        signed_16(span_be(glyph, BOX_AT + 2 * Y_MAX, 2));
    /* The edges of a blank glyph place nothing. */
    if (wanted->box[0] || wanted->box[1] || wanted->box[2] || wanted->box[3]) {
        if (!fits_16_bits(left) || (sides[1].table.len > 0 && !fits_16_bits(top))) {
            return false;
        }
        set_bearing(&sides[0], wanted->glyph, left);
        set_bearing(&sides[1], wanted->glyph, top);
    }
    for (size_t edge = 0; edge < 4; edge++) {
        store_be(glyf.bytes + glyph.origin + BOX_AT + 2 * edge, 2, (uint32_t)wanted->box[edge]);
    }
    return true;
}

void glyphs_set_boxes(font_copy *c, copy_font *font) {
    const copy_table *table = font_table(font, "glyf");
    if (!table || !cause_is_set(&table->review.untidy) || copy_keeps(c, tag_named("hmtx")) ||
        copy_keeps(c, tag_named("vmtx"))) {
        return;
    }
    const outlines o = outlines_of(font);
    const byte_block glyf = copy_block_of(c, o.glyf);
    const bearings sides[] = {bearings_of(c, font, "hhea", "hmtx"),
                              bearings_of(c, font, "vhea", "vmtx")};
    uint64_t set = 0;
    for (size_t i = 0; i < table->review.box_count && !c->s->halted; i++) {
        set += set_box(&o, glyf, sides, &table->review.boxes[i]);
    }
    copy_put(c, font, "hmtx", sides[0].table);
    copy_put(c, font, "vmtx", sides[1].table);
    if (copy_put(c, font, "glyf", glyf)) {
        copy_note(c, DEED_BOX_SET, "glyf", &table->review.untidy, set);
    }
}

/* ---- Instructions. A glyph that cannot be read is copied as it is, for a review to find. ---- */

/* Takes the flags and coordinates, and so leaves the padding. */
static bool take_points(cursor *in, uint32_t count) {
    uint64_t coordinates = 0;
    for (uint32_t point = 0; point < count;) {
        uint32_t flags = 0;
        uint32_t repeats = 0;
        if (!cur_read_be(in, 1, &flags) || (flags & REPEAT_FLAG && !cur_read_be(in, 1, &repeats))) {
            return false;
        }
        for (size_t axis = 0; axis < 2; axis++, flags >>= 1) {
            const uint64_t long_size = flags & X_IS_SAME_OR_POSITIVE ? 0 : 2;
            coordinates += (1 + repeats) * (flags & X_SHORT_VECTOR ? 1 : long_size);
        }
        point += 1 + repeats;
    }
    return cur_take(in, coordinates, &(span){0});
}

/* Each of these gets `out` with the whole glyph in it, and returns the length that is left. */
static size_t strip_simple(span glyph, uint32_t contours, uint8_t *out) {
    const size_t length_at = GLYPH_HEADER_SIZE + 2 * (size_t)contours;
    const size_t length = span_be(glyph, length_at, 2);
    cursor rest = {0};
    if (length == 0 || !span_from(glyph, length_at + 2 + length, &rest.in) ||
        !take_points(&rest, contours ? span_be(glyph, length_at - 2, 2) + 1 : 0)) {
        return glyph.len;
    }
    store_be(out + length_at, 2, 0);
    memcpy(out + length_at + 2, rest.in.bytes, rest.pos);
    return length_at + 2 + rest.pos;
}

static size_t strip_composite(span glyph, uint8_t *out) {
    cursor in = {glyph, GLYPH_HEADER_SIZE};
    uint32_t all_flags = 0;
    component part = {.flags = MORE_COMPONENTS};
    while (part.flags & MORE_COMPONENTS) {
        if (!component_read(&in, &part)) {
            return glyph.len;
        }
        all_flags |= part.flags;
        store_be(out + part.position, 2, part.flags & ~(uint32_t)WE_HAVE_INSTRUCTIONS);
    }
    return all_flags & WE_HAVE_INSTRUCTIONS ? in.pos : glyph.len;
}

static size_t strip(span glyph, uint8_t *out) {
    const int32_t contours = signed_16(span_be(glyph, 0, 2));
    memcpy(out, glyph.bytes, glyph.len);
    if (glyph.len < GLYPH_HEADER_SIZE) {
        return glyph.len;
    }
    return contours < 0 ? strip_composite(glyph, out)
                        : strip_simple(glyph, (uint32_t)contours, out);
}

/* Returns how many glyphs had instructions, or 0 if loca is damaged. No glyph grows: one that
 * loses an odd number of bytes gets one back, which keeps its successor's alignment. */
static uint64_t strip_all(const outlines *o, byte_block *glyf, uint8_t *loca) {
    uint64_t stripped = 0;
    size_t end = 0;
    for (uint32_t id = 0; id < o->count; id++) {
        span glyph;
        if (!find_glyph(o, id, &glyph)) {
            return 0;
        }
        const size_t len = strip(glyph, glyf->bytes + end);
        stripped += len < glyph.len;
        end += len;
        if ((glyph.len - len) % 2 != 0) {
            glyf->bytes[end++] = 0;
        }
        store_be(loca + (id + 1) * o->entry_size, o->entry_size,
                 (uint32_t)(o->entry_size == 2 ? end / 2 : end));
    }
    glyf->len = end;
    return stripped;
}

void glyphs_remove_programs(font_copy *c, copy_font *font, const cause *why) {
    const outlines o = outlines_of(font);
    if (o.glyf.len == 0) {
        return;
    }
    byte_block glyf = copy_block(c, o.glyf.len);
    const byte_block loca = copy_block(c, (o.count + 1) * o.entry_size);
    const uint64_t stripped = glyf.bytes && loca.bytes ? strip_all(&o, &glyf, loca.bytes) : 0;
    /* Glyphs that are kept would call functions that are gone. */
    const bool kept = copy_keeps(c, tag_named("glyf")) || copy_keeps(c, tag_named("loca"));
    if (kept && stripped > 0) {
        copy_refuse(c, why);
    }
    if (kept || stripped == 0) {
        scan_free(c->s, glyf.bytes);
        scan_free(c->s, loca.bytes);
        return;
    }
    copy_put(c, font, "glyf", glyf);
    copy_put(c, font, "loca", loca);
    copy_note(c, DEED_PROGRAMS_REMOVED, "glyf", why, stripped);
}
