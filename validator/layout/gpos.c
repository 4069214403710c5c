/* The subtables of GPOS that move glyphs by value records. Since a ValueFormat says which fields
 * such a record has, the descriptions take the records as arrays of words. */
#include "layout/layout.h"

enum { DEVICE_FLAGS = 0x00F0, RESERVED_FLAGS = 0xFF00, FIRST_DEVICE_FLAG = 0x0010 };

/* Some readers count a word for a reserved flag and some do not, so the records are not read. */
#define VALUE_FORMAT(name) BITS16(name, CLEAR_BITS(RESERVED_FLAGS, RULE_GPOS_VALUE_FORMAT))

/* A pair's two formats are one number, with the second in the upper half. */
static int64_t both(int64_t first, int64_t second) {
    return first | second << 16;
}

static bool is_defined(int64_t formats) {
    return !(formats & both(RESERVED_FLAGS, RESERVED_FLAGS));
}

static int64_t words(int64_t formats) {
    return __builtin_popcountll((uint64_t)formats);
}

CHECKED_SHAPE(SinglePosFormat1, check_one_value,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    VALUE_FORMAT(valueFormat),
    IF(is_defined(valueFormat), ARRAY(words(valueFormat), I16(valueRecord))));

CHECKED_SHAPE(SinglePosFormat2, check_values,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    VALUE_FORMAT(valueFormat),
    U16(valueCount),
    IF(is_defined(valueFormat), ARRAY(valueCount * words(valueFormat), I16(valueRecords))));

FORMATS(SinglePos,
    FORMAT(1, SinglePosFormat1),
    FORMAT(2, SinglePosFormat2));

CHECKED_SHAPE(PairSet, check_pairs,
    U16(pairValueCount),
    IF(is_defined(context), ARRAY(pairValueCount * (1 + words(context)), I16(pairValueRecords))));

CHECKED_SHAPE(PairPosFormat1, check_pair_sets,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    VALUE_FORMAT(valueFormat1),
    VALUE_FORMAT(valueFormat2),
    U16(pairSetCount),
    WITH(both(valueFormat1, valueFormat2),
         ARRAY(pairSetCount, OFFSET16(pairSetOffsets, PairSet))));

CHECKED_SHAPE(PairPosFormat2, check_class_pairs,
    U16(format),
    OFFSET16(coverageOffset, Coverage),
    VALUE_FORMAT(valueFormat1),
    VALUE_FORMAT(valueFormat2),
    OFFSET16(classDef1Offset, ClassDef),
    OFFSET16(classDef2Offset, ClassDef),
    U16(class1Count),
    U16(class2Count),
    IF(is_defined(both(valueFormat1, valueFormat2)),
       ARRAY(class1Count * class2Count * words(both(valueFormat1, valueFormat2)),
             I16(class1Records))));

FORMATS(PairPos,
    FORMAT(1, PairPosFormat1),
    FORMAT(2, PairPosFormat2));

/* ---- Value records ---- */

/* False if the array was not read, which leaves the table unchecked. */
static bool was_read(walk *w, const field_value *array) {
    if (!array->field) {
        w->cut = true;
        w->reach = w->table->data.len;
    }
    return array->field != NULL;
}

/* Follows the offsets of the record at `at`, which `record` names. */
static void follow_devices(walk *w, const field_step *record, size_t at, int64_t format) {
    static const char names[][sizeof "xPlaDeviceOffset"] = {"xPlaDeviceOffset", "yPlaDeviceOffset",
                                                            "xAdvDeviceOffset", "yAdvDeviceOffset"};
    const field_step *outer = w->s->place.field;
    w->s->place.field = record;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const int64_t flag = FIRST_DEVICE_FLAG << i;
        const size_t field = at + 2 * (size_t)words(format & (flag - 1));
        const uint32_t offset = format & flag ? span_be(w->table->data, field, 2) : 0;
        if (offset != 0) {
            const spot where = {
                .table = w->table, .name = names[i], .index = NO_ID, .at = field, .value = offset};
            walk_follow(w, w->base, where, &Device_shape, 0);
        }
    }
    w->s->place.field = outer;
}

static void follow_pair_devices(walk *w, const field_step *pair, size_t at, int64_t formats) {
    const int64_t first = formats & UINT16_MAX;
    follow_devices(w, &(field_step){.outer = pair, .name = "valueRecord1", .index = NO_ID}, at,
                   first);
    follow_devices(w, &(field_step){.outer = pair, .name = "valueRecord2", .index = NO_ID},
                   at + 2 * (size_t)words(first), formats >> 16);
}

/* Charges for looking at every record, if there is anything to follow in them. */
static bool has_devices(walk *w, const field_value *records, int64_t formats) {
    enum { WORK_PER_WORD = 8 };
    return formats & both(DEVICE_FLAGS, DEVICE_FLAGS) &&
           walk_charge(w, (uint64_t)records->value * WORK_PER_WORD);
}

static field_step step_to(const walk *w, const field_value *array, uint32_t index) {
    return (field_step){.outer = w->s->place.field, .name = array->field->name, .index = index};
}

/* ---- Checks ---- */

static void check_one_value(walk *w, const SinglePosFormat1 *t) {
    if (was_read(w, &t->valueRecord)) {
        const field_step record = step_to(w, &t->valueRecord, NO_ID);
        follow_devices(w, &record, t->valueRecord.at, t->valueFormat.value);
    }
}

static void check_values(walk *w, const SinglePosFormat2 *t) {
    const int64_t format = t->valueFormat.value;
    coverage_check_count(w, &t->coverageOffset, t->valueCount.value);
    if (!was_read(w, &t->valueRecords) || !has_devices(w, &t->valueRecords, format)) {
        return;
    }
    for (uint32_t i = 0; i < t->valueCount.value; i++) {
        const field_step record = step_to(w, &t->valueRecords, i);
        follow_devices(w, &record, t->valueRecords.at + 2 * (size_t)(i * words(format)), format);
    }
}

static void check_pairs(walk *w, const PairSet *t) {
    static const shape_field second_glyph = {
        .name = "secondGlyph", .type = FIELD_GLYPH, .width = 2, ASCENDING};
    const int64_t formats = w->context;
    if (!was_read(w, &t->pairValueRecords)) {
        return;
    }
    column pairs = walk_items(w, &t->pairValueRecords);
    pairs.field = &second_glyph;
    pairs.stride = 2 * (size_t)(1 + words(formats));
    pairs.count = (uint32_t)t->pairValueCount.value;
    column_judge(&pairs);

    const bool devices = has_devices(w, &t->pairValueRecords, formats);
    for (uint32_t i = 0; devices && i < pairs.count; i++) {
        const field_step pair = step_to(w, &t->pairValueRecords, i);
        follow_pair_devices(w, &pair, pairs.at + i * pairs.stride + 2, formats);
    }
}

static void check_pair_sets(walk *w, const PairPosFormat1 *t) {
    coverage_check_count(w, &t->coverageOffset, t->pairSetCount.value);
}

static void check_class_count(walk *w, const field_value *classes, const field_value *count) {
    if (classes->summary >= count->value) {
        walk_report(w, count, RULE_GPOS_CLASS_COUNT, classes->summary);
    }
}

static void check_class_pairs(walk *w, const PairPosFormat2 *t) {
    const int64_t formats = both(t->valueFormat1.value, t->valueFormat2.value);
    check_class_count(w, &t->classDef1Offset, &t->class1Count);
    check_class_count(w, &t->classDef2Offset, &t->class2Count);
    if (formats == 0) {
        walk_unfold(w, (uint64_t)(t->class1Count.value * t->class2Count.value));
    }
    if (!was_read(w, &t->class1Records) || !has_devices(w, &t->class1Records, formats)) {
        return;
    }
    size_t at = t->class1Records.at;
    for (uint32_t first = 0; t->class2Count.value > 0 && first < t->class1Count.value; first++) {
        const field_step row = step_to(w, &t->class1Records, first);
        for (uint32_t second = 0; second < t->class2Count.value; second++) {
            const field_step pair = {.outer = &row, .name = "class2Records", .index = second};
            follow_pair_devices(w, &pair, at, formats);
            at += 2 * (size_t)words(formats);
        }
    }
}
