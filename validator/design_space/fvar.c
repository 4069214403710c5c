/* fvar, the axes of a variable font and its named instances. */
#include "design_space/axes.h"
#include "design_space/design_space.h"
#include "design_space/records.h"

enum {
    SUBFAMILY_NAMES = 1 << 2 | 1 << 17,
    POSTSCRIPT_NAME = 6,
    NO_POSTSCRIPT_NAME = 0xFFFF,
    WORK_PER_COORDINATE = 12,
};

/* The header, which is the walk's state, gives an instance its length. */
CHECKED_SHAPE(FvarHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(axesArrayOffset),
    U16(reserved, IS(2, RULE_FVAR_RESERVED)),
    U16(axisCount, RANGE(1, UINT16_MAX, RULE_FVAR_NO_AXES)),
    U16(axisSize),
    U16(instanceCount),
    U16(instanceSize));

static int64_t axis_count(const walk *w) {
    return ((const FvarHeader *)w->state)->axisCount.value;
}

static int64_t short_instance_size(const walk *w) {
    return 4 + 4 * axis_count(w);
}

static bool has_postscript_names(const walk *w) {
    return ((const FvarHeader *)w->state)->instanceSize.value == short_instance_size(w) + 2;
}

CHECKED_SHAPE(VariationAxisRecord, check_axis,
    TAG(axisTag),
    FIXED(minValue),
    FIXED(defaultValue),
    FIXED(maxValue),
    BITS16(flags, RESERVED_BITS(0xFFFE)),
    U16(axisNameID));

CHECKED_SHAPE(InstanceRecord, check_instance,
    U16(subfamilyNameID),
    U16(flags, RESERVED),
    ARRAY(axis_count(w), FIXED(coordinates)),
    IF(has_postscript_names(w), U16(postScriptNameID)));

/* ---- Axes ---- */

static void note_default(const walk *w, const VariationAxisRecord *t) {
    static const uint32_t tags[] = {[MIRRORED_WEIGHT] = SFNT_TAG('w', 'g', 'h', 't'),
                                    [MIRRORED_WIDTH] = SFNT_TAG('w', 'd', 't', 'h'),
                                    [MIRRORED_SLANT] = SFNT_TAG('s', 'l', 'n', 't')};
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        spot *noted = &w->facts->fvar.defaults[i];
        if (t->axisTag.value == tags[i] && !noted->table) {
            *noted = walk_spot(w, &t->defaultValue);
            noted->member = noted->name;
            noted->name = "axes";
            noted->index = (uint32_t)w->context;
        }
    }
}

static void check_axis(walk *w, const VariationAxisRecord *t) {
    axis_check_tag(w, &t->axisTag);
    axis_check_value(w, &t->axisTag, &t->minValue);
    axis_check_value(w, &t->axisTag, &t->maxValue);
    axis_check_name_id(w, &t->axisNameID, 0);
    if (t->defaultValue.value < t->minValue.value || t->defaultValue.value > t->maxValue.value) {
        walk_report(w, &t->defaultValue, RULE_FVAR_DEFAULT_OUTSIDE_AXIS, 0);
    } else {
        note_default(w, t);
    }
}

/* ---- Instances ---- */

/* True for the default instance. */
static bool check_coordinates(const column *coordinates) {
    const span axes = coordinates->w->facts->fvar.records;
    bool is_default = true;
    for (uint32_t i = 0; i < coordinates->count; i++) {
        const size_t axis = (size_t)i * AXIS_SIZE;
        const int32_t value = signed_32(column_at(coordinates, i));
        if (value == signed_32(span_be(axes, axis + AXIS_DEFAULT, 4))) {
            continue;
        }
        is_default = false;
        if (value < signed_32(span_be(axes, axis + AXIS_MIN, 4)) ||
            value > signed_32(span_be(axes, axis + AXIS_MAX, 4))) {
            column_report(coordinates, i, RULE_FVAR_INSTANCE_OUTSIDE_AXIS, 0);
        }
    }
    return is_default;
}

static void check_instance_name(const walk *w, const field_value *id, uint32_t of_default,
                                bool is_default) {
    axis_check_name_id(w, id, of_default);
    if (!is_default && id->value < 32 && of_default >> id->value & 1) {
        walk_report(w, id, RULE_FVAR_DEFAULT_NAME_MISUSED, 0);
    }
}

static void check_instance(walk *w, const InstanceRecord *t) {
    const column coordinates = walk_items(w, &t->coordinates);
    if (!walk_charge(w, (uint64_t)coordinates.count * WORK_PER_COORDINATE)) {
        return;
    }
    const bool is_default = check_coordinates(&coordinates);
    check_instance_name(w, &t->subfamilyNameID, SUBFAMILY_NAMES, is_default);
    if (t->postScriptNameID.field && t->postScriptNameID.value != NO_POSTSCRIPT_NAME) {
        check_instance_name(w, &t->postScriptNameID, 1 << POSTSCRIPT_NAME, is_default);
    }
}

/* The same field of every instance. */
typedef struct {
    const char *name;
    size_t first, stride, len;
    bool may_be_none;
} instance_field;

static span field_bytes(const walk *w, instance_field field, uint32_t index) {
    span bytes;
    return span_slice(w->table->data, field.first + index * field.stride, field.len, &bytes)
               ? bytes
               : (span){0};
}

/* Of 47 bits, so that no step overflows. A name ID is its own hash. */
static uint64_t hash_of(span bytes) {
    uint64_t hash = 0;
    for (size_t at = 0; at < bytes.len; at += 2) {
        hash = (hash * 65599 + span_be(bytes, at, 2)) & (((uint64_t)1 << 47) - 1);
    }
    return hash;
}

static void check_distinct(const walk *w, instance_field field, uint32_t count) {
    keyed_index *sorted = count > 1 ? keys_alloc(w, count) : NULL;
    if (!sorted) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        sorted[i] = keyed(hash_of(field_bytes(w, field, i)), i);
    }
    keys_sort(sorted, count);
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t earlier = index_of(sorted[i - 1]);
        const uint32_t later = index_of(sorted[i]);
        if (span_equal(field_bytes(w, field, earlier), field_bytes(w, field, later)) &&
            !(field.may_be_none && key_of(sorted[i]) == NO_POSTSCRIPT_NAME)) {
            const spot where = {w->table, "instances", field.name, later,
                                .at = field.first + later * field.stride};
            spot_report(w->s, where, RULE_FVAR_INSTANCE_REPEATED, earlier);
        }
    }
    scan_free(w->s, sorted);
}

static void check_instances(walk *w, size_t start, uint32_t count, size_t size) {
    const size_t coordinates = 4 * (size_t)axis_count(w);
    for (uint32_t i = 0; i < count && !w->s->halted; i++) {
        records_follow(w, "instances", i, start + i * size, &InstanceRecord_shape);
    }
    check_distinct(w, (instance_field){"subfamilyNameID", start, size, 2, false}, count);
    check_distinct(w, (instance_field){"coordinates", start + 4, size, coordinates, false}, count);
    if (has_postscript_names(w)) {
        check_distinct(w, (instance_field){"postScriptNameID", start + size - 2, size, 2, true},
                       count);
    }
}

/* ---- The table ---- */

static bool check_sizes(walk *w, const FvarHeader *t) {
    const int64_t instance_size = short_instance_size(w) + (has_postscript_names(w) ? 2 : 0);
    if (t->instanceCount.value == 0 && t->instanceSize.value != instance_size) {
        walk_report(w, &t->instanceSize, RULE_RECORDS_UNUSED_SIZE, instance_size);
    }
    return records_have_size(w, &t->axisCount, &t->axisSize, AXIS_SIZE) &&
           records_have_size(w, &t->instanceCount, &t->instanceSize, instance_size);
}

static void check_records(walk *w, const FvarHeader *t) {
    const size_t axes = (size_t)t->axesArrayOffset.value;
    const size_t instances = axes + (size_t)t->axisCount.value * AXIS_SIZE;
    const uint64_t end = instances + (uint64_t)(t->instanceCount.value * t->instanceSize.value);
    if (end > w->table->data.len ||
        !span_slice(w->table->data, axes, instances - axes, &w->facts->fvar.records)) {
        walk_stop_at_length(w, RULE_OPENTYPE_TABLE_TOO_SHORT, end);
        return;
    }
    /* Readers must ignore all else in a table without axes. */
    if (t->axisCount.value == 0 || !records_have_offset(w, &t->axisCount, &t->axesArrayOffset)) {
        w->facts->fvar.records.len = 0;
        return;
    }
    for (uint32_t i = 0; i < t->axisCount.value && !w->s->halted; i++) {
        records_follow(w, "axes", i, axes + (size_t)i * AXIS_SIZE, &VariationAxisRecord_shape);
    }
    check_instances(w, instances, (uint32_t)t->instanceCount.value, (size_t)t->instanceSize.value);
}

static void check_header(walk *w, const FvarHeader *t) {
    w->facts->fvar.axes_offset = walk_spot(w, &t->axesArrayOffset);
    w->facts->fvar.axes = walk_spot(w, &t->axisCount);
    if (w->s->config->scope != SCOPE_ALL) {
        w->reach = w->table->length;
        return;
    }
    FvarHeader header = *t;
    w->state = &header;
    if (check_sizes(w, t)) {
        check_records(w, t);
    }
    w->state = NULL;
}

void fvar_check(walk *w) {
    scan_enter(w->s, STAGE_DESIGN_RECORDS);
    walk_table(w, &FvarHeader_shape);
}

void fvar_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)s;
    (void)table;
    facts->counts.axes = facts->fvar.axes.table ? (uint32_t)facts->fvar.axes.value : NO_ID;
}

/* In any other scope, the check of the whole table has said as much. */
void fvar_check_axes_fit(scan *s, const font_facts *facts) {
    const sfnt_table *fvar = facts->fvar.axes.table;
    const int64_t needed = facts->fvar.axes_offset.value + facts->fvar.axes.value * AXIS_SIZE;
    if (s->config->scope == SCOPE_POSTSCRIPT && fvar->length < needed) {
        table_report_length(s, fvar, RULE_OPENTYPE_TABLE_TOO_SHORT, (uint64_t)needed);
    }
}
