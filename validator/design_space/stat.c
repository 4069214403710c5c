/* STAT, which names the axes of a font's family and values along them. */
#include "design_space/axes.h"
#include "design_space/design_space.h"
#include "design_space/records.h"

enum {
    DESIGN_AXIS_SIZE = 8,
    DEFINED_NAMES = (1 << 26) - 1, /* IDs 0 to 25 */
    WORK_PER_COMBINED_AXIS = 8,
};

typedef struct {
    int64_t minor_version;
    uint32_t axis_count;
    span axes;         /* empty unless they were read */
    uint32_t *used_by; /* for each axis, where the last table of format 4 that has it lies */
} stat_state;

/* ---- Axes ---- */

CHECKED_SHAPE(StatAxisRecord, check_axis,
    TAG(axisTag),
    U16(axisNameID),
    U16(axisOrdering));

static void check_axis(walk *w, const StatAxisRecord *t) {
    axis_check_tag(w, &t->axisTag);
    axis_check_name_id(w, &t->axisNameID, DEFINED_NAMES);
}

static uint64_t axis_key(uint32_t tag, uint32_t name) {
    return (uint64_t)tag << 16 | name;
}

static uint32_t tag_of_axis(keyed_index axis) {
    return (uint32_t)(key_of(axis) >> 16);
}

static spot axis_spot(const walk *w, uint32_t index, const char *member, size_t at, size_t width) {
    const span axes = ((const stat_state *)w->state)->axes;
    at += (size_t)index * DESIGN_AXIS_SIZE;
    return (spot){w->table,
                  "designAxes",
                  member,
                  index,
                  .at = axes.origin - w->table->data.origin + at,
                  .value = span_be(axes, at, width)};
}

static void check_against_fvar(const walk *w, const field_value *count, const keyed_index *sorted) {
    const size_t known = (size_t)count->value;
    cursor varied = {.in = w->facts->fvar.records};
    span axis;
    while (cur_take(&varied, AXIS_SIZE, &axis) && walk_charge(w, AXIS_SIZE)) {
        const uint32_t tag = span_be(axis, 0, 4);
        const uint32_t name = span_be(axis, AXIS_NAME, 2);
        const size_t first = keys_find(sorted, known, axis_key(tag, 0));
        const size_t exact = keys_find(sorted, known, axis_key(tag, name));
        if (first == known || tag_of_axis(sorted[first]) != tag) {
            spot_report_text(w->s, walk_spot(w, count), RULE_STAT_AXIS_MISSING, 0,
                             span_head(axis, 4));
        } else if (exact == known || key_of(sorted[exact]) != axis_key(tag, name)) {
            spot_report(w->s, axis_spot(w, index_of(sorted[first]), "axisNameID", 4, 2),
                        RULE_STAT_AXIS_NAME_DIFFERS, name);
        }
    }
}

static void check_axes(walk *w, const field_value *count, size_t start) {
    const stat_state *state = w->state;
    keyed_index *sorted = keys_alloc(w, state->axis_count);
    if (!sorted) {
        return;
    }
    for (uint32_t i = 0; i < state->axis_count; i++) {
        const size_t at = (size_t)i * DESIGN_AXIS_SIZE;
        records_follow(w, "designAxes", i, start + at, &StatAxisRecord_shape);
        sorted[i] =
            keyed(axis_key(span_be(state->axes, at, 4), span_be(state->axes, at + 4, 2)), i);
    }
    keys_sort(sorted, state->axis_count);
    for (uint32_t i = 1; i < state->axis_count; i++) {
        if (tag_of_axis(sorted[i]) == tag_of_axis(sorted[i - 1])) {
            spot_report(w->s, axis_spot(w, index_of(sorted[i]), "axisTag", 0, 4),
                        RULE_STAT_AXIS_REPEATED, index_of(sorted[i - 1]));
        }
    }
    if (state->axis_count >= w->facts->fvar.records.len / AXIS_SIZE) {
        check_against_fvar(w, count, sorted);
    }
    scan_free(w->s, sorted);
}

/* ---- Axis values. The summary of a table for one axis is its place, and of any other 0. ---- */

#define VALUE_FLAGS BITS16(flags, RESERVED_BITS(0xFFFC))

CHECKED_SHAPE(AxisValueFormat1, check_format_1,
    U16(format),
    U16(axisIndex),
    VALUE_FLAGS,
    U16(valueNameID),
    FIXED(value));

CHECKED_SHAPE(AxisValueFormat2, check_format_2,
    U16(format),
    U16(axisIndex),
    VALUE_FLAGS,
    U16(valueNameID),
    FIXED(nominalValue),
    FIXED(rangeMinValue),
    FIXED(rangeMaxValue));

CHECKED_SHAPE(AxisValueFormat3, check_format_3,
    U16(format),
    U16(axisIndex),
    VALUE_FLAGS,
    U16(valueNameID),
    FIXED(value),
    FIXED(linkedValue));

SHAPE(AxisValue,
    U16(axisIndex),
    FIXED(value));

CHECKED_SHAPE(AxisValueFormat4, check_format_4,
    U16(format),
    U16(axisCount, RANGE(2, UINT16_MAX, RULE_STAT_COMBINATION_TOO_SMALL)),
    VALUE_FLAGS,
    U16(valueNameID),
    ARRAY(axisCount, RECORD(axisValues, AxisValue)));

FORMATS(AxisValueTable,
    FORMAT(1, AxisValueFormat1),
    FORMAT(2, AxisValueFormat2),
    FORMAT(3, AxisValueFormat3),
    FORMAT(4, AxisValueFormat4));

static void check_single_value(walk *w, const field_value *axis, const field_value *name) {
    const stat_state *state = w->state;
    if (axis->value >= state->axis_count) {
        walk_report(w, axis, RULE_STAT_AXIS_INDEX, state->axis_count);
    } else {
        w->summary = (int64_t)w->base;
    }
    axis_check_name_id(w, name, DEFINED_NAMES);
}

static void check_format_1(walk *w, const AxisValueFormat1 *t) {
    check_single_value(w, &t->axisIndex, &t->valueNameID);
}

static void check_format_2(walk *w, const AxisValueFormat2 *t) {
    check_single_value(w, &t->axisIndex, &t->valueNameID);
    if (t->nominalValue.value < t->rangeMinValue.value ||
        t->nominalValue.value > t->rangeMaxValue.value) {
        walk_report(w, &t->nominalValue, RULE_STAT_NOMINAL_OUTSIDE_RANGE, 0);
    }
}

static void check_format_3(walk *w, const AxisValueFormat3 *t) {
    check_single_value(w, &t->axisIndex, &t->valueNameID);
}

static void check_format_4(walk *w, const AxisValueFormat4 *t) {
    const stat_state *state = w->state;
    const column axes = walk_column(w, &t->axisValues, MEMBER(AxisValue, axisIndex));
    if (state->minor_version < 2) {
        walk_report(w, &t->format, RULE_STAT_FORMAT_NEEDS_VERSION, 0);
    }
    axis_check_name_id(w, &t->valueNameID, DEFINED_NAMES);
    if (!walk_charge(w, (uint64_t)axes.count * WORK_PER_COMBINED_AXIS)) {
        return;
    }
    for (uint32_t i = 0; i < axes.count; i++) {
        const uint32_t axis = column_at(&axes, i);
        if (axis >= state->axis_count) {
            column_report(&axes, i, RULE_STAT_AXIS_INDEX, state->axis_count);
        } else if (state->used_by[axis] == w->base) {
            column_report(&axes, i, RULE_STAT_COMBINATION_REPEATS_AXIS, 0);
        } else {
            state->used_by[axis] = (uint32_t)w->base;
        }
    }
}

/* What formats 1 to 3 have in common. */
typedef struct {
    uint32_t index, format, axis;
    uint32_t label; /* the flags and the name */
    int32_t value, least, most;
} single_value;

static single_value value_at(const walk *w, const field_value *offsets, uint32_t index) {
    const span data = w->table->data;
    const size_t at = (size_t)walk_summary(w, offsets, index);
    const uint32_t format = span_be(data, at, 2);
    return (single_value){.index = index,
                          .format = format,
                          .axis = span_be(data, at + 2, 2),
                          .label = span_be(data, at + 4, 4),
                          .value = signed_32(span_be(data, at + 8, 4)),
                          .least = signed_32(span_be(data, at + (format == 2 ? 12 : 8), 4)),
                          .most = signed_32(span_be(data, at + (format == 2 ? 16 : 8), 4))};
}

/* `later` has no smaller value. A range and a link may describe the same value, but only alike. */
static rule_id clash_of(single_value earlier, single_value later) {
    if (earlier.format == 0 || earlier.axis != later.axis) {
        return RULE_NONE;
    }
    if (earlier.format + later.format == 2 + 3) {
        const bool differ = earlier.value == later.value && earlier.label != later.label;
        return differ ? RULE_STAT_TWINS_DIFFER : RULE_NONE;
    }
    const bool overlap = earlier.value == later.value || earlier.most > later.least;
    return overlap ? RULE_STAT_VALUES_OVERLAP : RULE_NONE;
}

CHECKED_SHAPE(AxisValueOffsets, check_values_differ,
    ARRAY(context, OFFSET16(axisValueOffsets, AxisValueTable)));

/* Goes along each axis, and holds every table against the nearest one of each format. */
static void check_values_differ(walk *w, const AxisValueOffsets *t) {
    const column offsets = walk_items(w, &t->axisValueOffsets);
    keyed_index *sorted = keys_alloc(w, offsets.count);
    size_t count = 0;
    if (!sorted) {
        return;
    }
    for (uint32_t i = 0; i < offsets.count; i++) {
        if (walk_summary(w, &t->axisValueOffsets, i) > 0) {
            const single_value each = value_at(w, &t->axisValueOffsets, i);
            const uint64_t rank = (uint64_t)((int64_t)each.value - INT32_MIN);
            sorted[count++] = keyed((uint64_t)each.axis << 32 | rank, i);
        }
    }
    keys_sort(sorted, count);
    single_value nearest[4] = {{0}};
    for (size_t i = 0; i < count; i++) {
        const single_value each = value_at(w, &t->axisValueOffsets, index_of(sorted[i]));
        for (size_t format = 1; format < COUNT_OF(nearest); format++) {
            const rule_id rule = clash_of(nearest[format], each);
            if (rule) {
                column_report(&offsets, each.index, rule, nearest[format].index);
            }
        }
        nearest[each.format % COUNT_OF(nearest)] = each;
    }
    scan_free(w->s, sorted);
}

/* ---- The table ---- */

CHECKED_SHAPE(StatHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, RANGE(0, 2, RULE_TABLE_VERSION)),
    U16(designAxisSize),
    U16(designAxisCount),
    U32(designAxesOffset),
    U16(axisValueCount),
    U32(offsetToAxisValueOffsets),
    IF(minorVersion > 0, U16(elidedFallbackNameID, NAME_ID)));

static bool take_array(walk *w, const field_value *count, const field_value *offset, int64_t size,
                       span *out) {
    spot length = walk_spot(w, count);
    length.value *= size;
    if (!records_have_offset(w, count, offset) ||
        !walk_take(w, (uint64_t)offset->value, walk_spot(w, offset), length,
                   RULE_TABLE_OFFSET_OUT_OF_BOUNDS, out)) {
        return false;
    }
    scan_use(w->s, *out);
    return true;
}

static void check_values(walk *w, const StatHeader *t) {
    stat_state *state = w->state;
    span offsets;
    if (!take_array(w, &t->axisValueCount, &t->offsetToAxisValueOffsets, 2, &offsets) ||
        !walk_charge(w, state->axis_count)) {
        return;
    }
    spot way = walk_spot(w, &t->offsetToAxisValueOffsets);
    way.name = "axisValueArray";
    state->used_by = scan_alloc(w->s, state->axis_count, sizeof *state->used_by);
    walk_follow(w, 0, way, &AxisValueOffsets_shape, t->axisValueCount.value);
    scan_free(w->s, state->used_by);
}

static void check_header(walk *w, const StatHeader *t) {
    const field_value *count = &t->designAxisCount;
    const int64_t varied = (int64_t)(w->facts->fvar.records.len / AXIS_SIZE);
    stat_state *state = w->state;
    state->minor_version = t->minorVersion.value;
    state->axis_count = (uint32_t)count->value;
    if (t->minorVersion.value == 0) {
        walk_report(w, &t->minorVersion, RULE_STAT_VERSION_OLD, 0);
    }
    if (w->facts->kind.variable && scan_enter_if(w->s, STAGE_STAT_WITH_FVAR, varied > 0) &&
        count->value < varied) {
        walk_report(w, count, RULE_STAT_TOO_FEW_AXES, varied);
    }
    if (records_have_size(w, count, &t->designAxisSize, DESIGN_AXIS_SIZE) &&
        take_array(w, count, &t->designAxesOffset, DESIGN_AXIS_SIZE, &state->axes)) {
        check_axes(w, count, (size_t)t->designAxesOffset.value);
    }
    check_values(w, t);
}

void stat_check(walk *w) {
    stat_state state = {0};
    w->state = &state;
    scan_enter(w->s, STAGE_DESIGN_RECORDS);
    walk_table(w, &StatHeader_shape);
    w->state = NULL;
}
