/* A glyph's fields, for reports. It runs before the glyph is checked, lists as much as the bytes
 * hold, and is not charged, since it must not change a report. */
#include "truetype/glyph.h"

typedef struct {
    scan *s;
    span bytes;
    const field_step *record; /* the point or component that is being listed, or NULL */
} listing;

static void list_field(const listing *l, shape_field described, size_t position, double value) {
    const field_step step = {.outer = l->record, .name = described.name, .index = NO_ID};
    const field_step *outer = l->s->place.field;
    l->s->place.field = &step;
    scan_observe_entry(l->s, (entry_event){.key = span_text(described.name),
                                           .offset = l->bytes.origin + position,
                                           .values = &value,
                                           .value_count = 1,
                                           .description = &described});
    l->s->place.field = outer;
}

static shape_field field_of(const char *name, field_type type, size_t width) {
    return (shape_field){.name = name, .type = type, .width = (uint8_t)width};
}

static bool list_word(const listing *l, cursor *in, const char *name, field_type type,
                      int32_t *out) {
    uint32_t stored = 0;
    if (!cur_read_be(in, 2, &stored)) {
        return false;
    }
    *out = type == FIELD_SIGNED ? signed_16(stored) : (int32_t)stored;
    list_field(l, field_of(name, type, 2), in->pos - 2, *out);
    return true;
}

/* Reads a flag, and the number of points that have it. */
static bool read_run(cursor *in, uint32_t *flag, uint32_t *count) {
    uint32_t repeats = 0;
    const bool read =
        cur_read_be(in, 1, flag) && (!(*flag & REPEAT_FLAG) || cur_read_be(in, 1, &repeats));
    *count = repeats + 1;
    return read;
}

static void list_points(listing l, cursor flags, uint32_t count) {
    cursor axes[2] = {flags, flags};
    uint32_t flag = 0;
    uint32_t run = 0;
    uint64_t x_size = 0;
    for (uint32_t point = 0; point < count; point += run) {
        if (!read_run(&axes[0], &flag, &run) || run > count - point) {
            return;
        }
        x_size += (uint64_t)run * coordinate_size(flag);
    }
    axes[1] = axes[0];
    if (!cur_take(&axes[1], x_size, &(span){0})) {
        return;
    }
    field_step point = {.name = "points"};
    l.record = &point;
    double xy[2] = {0};
    for (size_t at = flags.pos; point.index < count && read_run(&flags, &flag, &run);
         at = flags.pos) {
        for (; run > 0; run--, point.index++) {
            if (!coordinate_add(&axes[0], flag, &xy[0]) ||
                !coordinate_add(&axes[1], flag >> 1, &xy[1])) {
                return;
            }
            /* Coordinates are sums, so they are given the place of their flags. */
            list_field(&l, field_of("flags", FIELD_BITS, 1), at, flag);
            list_field(&l, field_of("x", FIELD_SIGNED, 0), at, xy[0]);
            list_field(&l, field_of("y", FIELD_SIGNED, 0), at, xy[1]);
        }
    }
}

static void list_simple(listing l, cursor in, uint32_t contours) {
    int32_t last = -1;
    field_step contour = {.name = "contours"};
    l.record = &contour;
    for (; contour.index < contours; contour.index++) {
        if (!list_word(&l, &in, "endPoint", FIELD_UNSIGNED, &last)) {
            return;
        }
    }
    l.record = NULL;
    int32_t length = 0;
    if (list_word(&l, &in, "instructionLength", FIELD_UNSIGNED, &length) &&
        cur_take(&in, (uint64_t)length, &(span){0})) {
        list_points(l, in, (uint32_t)(last + 1));
    }
}

static void list_component(const listing *l, const component *part) {
    static const char *const arguments[2][2] = {{"parentPoint", "childPoint"}, {"x", "y"}};
    static const char *const scales[3][4] = {
        {"scale"}, {"xscale", "yscale"}, {"xscale", "scale01", "scale10", "yscale"}};
    const size_t width = part->flags & ARG_1_AND_2_ARE_WORDS ? 2 : 1;
    list_field(l, field_of("flags", FIELD_BITS, 2), part->position, part->flags);
    list_field(l, field_of("glyphIndex", FIELD_GLYPH, 2), part->position + 2, part->glyph);
    size_t at = part->position + 4;
    for (size_t i = 0; i < 2; i++, at += width) {
        const char *name = arguments[(part->flags & ARGS_ARE_XY_VALUES) != 0][i];
        list_field(l, field_of(name, FIELD_SIGNED, width), at, part->arguments[i]);
    }
    const size_t values = part->transform.len / 2;
    for (size_t i = 0; i < values; i++, at += 2) {
        list_field(l, field_of(scales[values / 2][i], FIELD_FIXED, 2), at,
                   component_scale(part->transform, i));
    }
}

static void list_composite(listing l, cursor in) {
    field_step number = {.name = "components"};
    component part = {.flags = MORE_COMPONENTS};
    l.record = &number;
    for (; part.flags & MORE_COMPONENTS; number.index++) {
        if (number.index > MOST_POINTS || !component_read(&in, &part)) {
            return;
        }
        list_component(&l, &part);
    }
    l.record = NULL;
    if (part.flags & WE_HAVE_INSTRUCTIONS) {
        list_word(&l, &in, "numInstr", FIELD_UNSIGNED, &(int32_t){0});
    }
}

void glyph_list(scan *s, span bytes) {
    static const char *const names[] = {"numberOfContours", "xMin", "yMin", "xMax", "yMax"};
    const listing l = {.s = s, .bytes = bytes};
    cursor in = {bytes, 0};
    int32_t header[COUNT_OF(names)];
    scan_observe_glyph_bytes(s, bytes);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!list_word(&l, &in, names[i], FIELD_SIGNED, &header[i])) {
            return;
        }
    }
    if (header[0] < 0) {
        list_composite(l, in);
    } else {
        list_simple(l, in, (uint32_t)header[0]);
    }
}
