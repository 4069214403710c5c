/* kern, in OpenType's form and in Apple's. They differ in their headers, and share their formats.
 */
#include "layout/layout.h"

enum { PAIR_LIST, STATE_TABLE, CLASS_ARRAY, INDEX_ARRAY };
enum { HEADER_SIZE = 6, APPLE_HEADER_SIZE = 8, PAIR_LIST_HEADER_SIZE = 8, PAIR_SIZE = 6 };
enum { VALUE_SIZE = 2, WORK_PER_PAIR = 4, WORK_PER_VALUE = 2 };

/* Each costs a shaper one pass over the text. This many have room for 11 million pairs. */
enum { MOST_SUBTABLES = 1024 };

typedef struct {
    bool apple, ots_gave_up;
    size_t subtable; /* where the current one starts */
    size_t end;      /* and where its length ends it */
    int64_t row_width, first_row;
} kern_state;

/* ---- Format 0 ---- */

/* Its glyphs are only keys for a search, and index nothing. */
SHAPE(KernPair,
    U16(left),
    U16(right),
    FWORD(value));

CHECKED_SHAPE(KernSubtableFormat0, check_pair_list,
    U16(nPairs),
    U16(searchRange),
    U16(entrySelector),
    U16(rangeShift),
    ARRAY(nPairs, RECORD(kernPairs, KernPair)));

/* In a long list the fields keep their low 16 bits. */
static void check_search_field(const walk *w, const field_value *field, int64_t wanted) {
    if (field->value != (wanted & UINT16_MAX)) {
        walk_report(w, field, RULE_KERN_SEARCH_FIELD, wanted & UINT16_MAX);
    }
}

static void check_search_fields(const walk *w, const KernSubtableFormat0 *t) {
    int levels = 0;
    while (2 << levels <= t->nPairs.value) {
        levels++;
    }
    check_search_field(w, &t->searchRange, PAIR_SIZE << levels);
    check_search_field(w, &t->entrySelector, levels);
    check_search_field(w, &t->rangeShift, PAIR_SIZE * (t->nPairs.value - (1 << levels)));
}

static void check_pairs(walk *w, const field_value *pairs) {
    const column lefts = walk_column(w, pairs, MEMBER(KernPair, left));
    const column rights = walk_column(w, pairs, MEMBER(KernPair, right));
    const uint32_t glyphs = w->facts->counts.glyphs;
    const bool charged = walk_charge(w, (uint64_t)lefts.count * WORK_PER_PAIR);
    int64_t previous = -1;
    for (uint32_t i = 0; charged && i < lefts.count; i++) {
        const uint32_t left = column_at(&lefts, i);
        const uint32_t right = column_at(&rights, i);
        const uint32_t pair = left << 16 | right;
        const bool ends_list = pair == UINT32_MAX && i == lefts.count - 1; /* as Apple asks */
        if (left >= glyphs && !ends_list) {
            column_report(&lefts, i, RULE_KERN_GLYPH_MISSING, glyphs);
        }
        if (right >= glyphs && !ends_list) {
            column_report(&rights, i, RULE_KERN_GLYPH_MISSING, glyphs);
        }
        if (pair <= previous) {
            spot where = column_spot(&lefts, i);
            where.value = pair;
            spot_report(w->s, where, RULE_KERN_PAIRS_UNSORTED, previous);
        }
        previous = pair;
    }
}

static void check_pair_list(walk *w, const KernSubtableFormat0 *t) {
    const kern_state *state = w->state;
    if (t->nPairs.value > 0) {
        check_search_fields(w, t);
    }
    check_pairs(w, &t->kernPairs);

    /* Apple's closing pair need not be counted. */
    const size_t end = t->kernPairs.at + walk_bytes(w, &t->kernPairs).len;
    if (state->end > end + (state->apple ? PAIR_SIZE : 0)) {
        const spot spare = {.table = w->table, .at = end, .value = (int64_t)(state->end - end)};
        spot_report(w->s, spare, RULE_KERN_SPARE_BYTES, 0);
    }
}

/* ---- Format 2 ---- */

enum { LEFT, RIGHT };

/* Its context is its side, and its summary the farthest that it leads into the array. */
CHECKED_SHAPE(KernClassTable, check_classes,
    U16(firstGlyph),
    U16(nGlyphs),
    ARRAY(nGlyphs, U16(classValues)));

CHECKED_SHAPE(KerningArray, check_class_zero,
    ARRAY(context, FWORD(values)));

/* The check follows the offsets, which count from the subtable's header. */
CHECKED_SHAPE(KernSubtableFormat2, check_class_array,
    U16(rowWidth),
    U16(leftClassOffset),
    U16(rightClassOffset),
    U16(kerningArrayOffset));

static void check_classes(walk *w, const KernClassTable *t) {
    const kern_state *state = w->state;
    const bool left = w->context == LEFT;
    const int64_t step = left ? state->row_width : VALUE_SIZE;
    const column values = walk_items(w, &t->classValues);
    const bool charged = walk_charge(w, (uint64_t)values.count * WORK_PER_VALUE);
    layout_check_glyph_run(w, &t->firstGlyph, &t->nGlyphs, RULE_KERN_GLYPH_MISSING);
    for (uint32_t i = 0; charged && i < values.count; i++) {
        const int64_t at = column_at(&values, i) - (left ? state->first_row : 0);
        const bool inside = at > 0 && step > 0 && (left || at < state->row_width);
        if (at != 0 && !(inside && at % step == 0)) {
            column_report(&values, i, RULE_KERN_CLASS_VALUE, 0);
        }
        w->summary = at > w->summary ? at : w->summary;
    }
}

static void check_class_zero(walk *w, const KerningArray *t) {
    const int64_t row_width = ((const kern_state *)w->state)->row_width;
    const uint32_t columns = row_width > VALUE_SIZE ? (uint32_t)row_width / VALUE_SIZE : 1;
    const column values = walk_items(w, &t->values);
    const bool charged = walk_charge(w, values.count);
    for (uint32_t i = 0; charged && i < values.count; i += i < columns ? 1 : columns) {
        if (column_at(&values, i) != 0) {
            column_report(&values, i, RULE_KERN_CLASS_ZERO, 0);
        }
    }
}

static void check_class_array(walk *w, const KernSubtableFormat2 *t) {
    kern_state *state = w->state;
    const size_t base = state->subtable;
    state->row_width = t->rowWidth.value;
    /* Apple's left values count from the subtable, and OpenType's from the array. */
    state->first_row = state->apple ? t->kerningArrayOffset.value : 0;
    const int64_t last_row =
        walk_follow(w, base, walk_spot(w, &t->leftClassOffset), &KernClassTable_shape, LEFT);
    const int64_t last_column =
        walk_follow(w, base, walk_spot(w, &t->rightClassOffset), &KernClassTable_shape, RIGHT);
    if (last_row != NO_SUMMARY && last_column != NO_SUMMARY) {
        const int64_t used = last_column + VALUE_SIZE;
        const int64_t size = last_row + (used > state->row_width ? used : state->row_width);
        walk_follow(w, base, walk_spot(w, &t->kerningArrayOffset), &KerningArray_shape,
                    (size + 1) / VALUE_SIZE);
    }
}

/* ---- Format 3, which only Apple has ---- */

CHECKED_SHAPE(KernSubtableFormat3, check_index_array,
    U16(glyphCount),
    U8(kernValueCount),
    U8(leftClassCount),
    U8(rightClassCount),
    U8(flags, RESERVED),
    ARRAY(kernValueCount, FWORD(kernValue)),
    ARRAY(glyphCount, U8(leftClass)),
    ARRAY(glyphCount, U8(rightClass)),
    ARRAY(leftClassCount * rightClassCount, U8(kernIndex)));

static void check_indexes(walk *w, const field_value *array, const field_value *count) {
    const column indexes = walk_items(w, array);
    layout_check_indexes(&indexes, (uint32_t)count->value, RULE_KERN_INDEX);
}

static void check_index_array(walk *w, const KernSubtableFormat3 *t) {
    if (t->glyphCount.value < w->facts->counts.glyphs) {
        walk_report(w, &t->glyphCount, RULE_KERN_GLYPH_COUNT, w->facts->counts.glyphs);
    }
    check_indexes(w, &t->leftClass, &t->leftClassCount);
    check_indexes(w, &t->rightClass, &t->rightClassCount);
    check_indexes(w, &t->kernIndex, &t->kernValueCount);
}

/* ---- Subtables. The summary of each is its length. ---- */

CHECKED_SHAPE(KernSubtable, check_subtable,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    LENGTH16(length),
    BITS16(coverage, RESERVED_BITS(0x00F0)));

/* Its length does not bound it. The context is the length that it needs. */
CHECKED_SHAPE(LongKernSubtable, check_long_subtable,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(length),
    BITS16(coverage, RESERVED_BITS(0x00F0)));

CHECKED_SHAPE(AppleKernSubtable, check_apple_subtable,
    LENGTH32(length),
    BITS16(coverage, RESERVED_BITS(0x1F00)),
    U16(tupleIndex));

/* It is the high byte of coverage in OpenType's form, and the low one in Apple's. */
static spot format_of(const walk *w, const field_value *coverage, bool apple) {
    const size_t at = coverage->at + (apple ? 1 : 0);
    return (spot){.table = w->table,
                  .name = "format",
                  .index = NO_ID,
                  .at = at,
                  .value = span_be(w->table->data, at, 1)};
}

static void walk_format(walk *w, const field_value *length, const field_value *coverage) {
    static const struct {
        const char *name;
        const shape *shape;
        int64_t size; /* of its fixed fields */
    } formats[] = {[PAIR_LIST] = {"format0", &KernSubtableFormat0_shape, PAIR_LIST_HEADER_SIZE},
                   [CLASS_ARRAY] = {"format2", &KernSubtableFormat2_shape, 8},
                   [INDEX_ARRAY] = {"format3", &KernSubtableFormat3_shape, 6}};
    kern_state *state = w->state;
    const int64_t header = state->apple ? APPLE_HEADER_SIZE : HEADER_SIZE;
    const spot where = format_of(w, coverage, state->apple);
    const int64_t format = where.value;
    const bool known =
        state->apple ? format <= INDEX_ARRAY : format == PAIR_LIST || format == CLASS_ARRAY;
    state->subtable = w->base;
    state->end = w->base + (size_t)length->value;
    w->summary = length->value;
    if (format == CLASS_ARRAY && !state->apple) {
        spot_report(w->s, where, RULE_KERN_CLASS_FORMAT, 0);
    }
    if (!known) {
        /* HarfBuzz reads Apple's formats under either header. */
        walk_stop(w, where, RULE_TABLE_FORMAT_UNREADABLE, 0);
    } else if (format == STATE_TABLE) {
        w->in_part = true;
    } else if (length->value < header + formats[format].size) {
        walk_stop(w, walk_spot(w, length), RULE_TABLE_LENGTH_TOO_SMALL,
                  header + formats[format].size);
        w->summary = NO_SUMMARY;
    } else {
        const spot fields = {.table = w->table,
                             .name = formats[format].name,
                             .index = NO_ID,
                             .at = w->base + (size_t)header,
                             .value = header};
        walk_follow(w, w->base, fields, formats[format].shape, 0);
    }
}

static void check_subtable(walk *w, const KernSubtable *t) {
    walk_format(w, &t->length, &t->coverage);
}

static void check_long_subtable(walk *w, const LongKernSubtable *t) {
    /* OTS fails in writing the table, which it does only beside glyf. */
    spot length = walk_spot(w, &t->length);
    length.tolerated = !w->facts->kind.truetype;
    spot_report(w->s, length, RULE_KERN_LENGTH_OVERFLOW, w->context);
    walk_format(w, &t->length, &t->coverage);
}

static void check_apple_subtable(walk *w, const AppleKernSubtable *t) {
    walk_format(w, &t->length, &t->coverage);
}

/* ---- The table ---- */

CHECKED_SHAPE(KernHeader, check_header,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(nTables));

CHECKED_SHAPE(AppleKernHeader, check_apple_header,
    VERSION16DOT16(version),
    U32(nTables));

/* The bytes that the subtable needs if it is a list of pairs, and else 0. */
static int64_t pair_list_size(span table, size_t at) {
    const uint32_t format = span_be(table, at + 2 * MEMBER(KernSubtable, coverage), 1);
    const int64_t pairs = span_be(table, at + HEADER_SIZE, 2);
    return format == PAIR_LIST ? HEADER_SIZE + PAIR_LIST_HEADER_SIZE + pairs * PAIR_SIZE : 0;
}

/* Only the last subtable may outgrow its length, which is how readers find the next one. */
static int64_t walk_subtable(walk *w, spot place, bool last) {
    if (((const kern_state *)w->state)->apple) {
        return walk_follow(w, 0, place, &AppleKernSubtable_shape, 0);
    }
    const int64_t size = last ? pair_list_size(w->table->data, place.at) : 0;
    const bool is_long = size > UINT16_MAX && size <= (int64_t)(w->table->data.len - place.at);
    return walk_follow(w, 0, place, is_long ? &LongKernSubtable_shape : &KernSubtable_shape, size);
}

/* OTS reads only horizontal lists of pairs, and gives up the table at one that it cannot keep. */
static void note_ots(const walk *w, spot place, int64_t following) {
    enum { HORIZONTAL = 0x0001, RESERVED_FLAGS = 0x00F0, FORMAT_BITS = 0xFF00, MOST_PAIRS = 10922 };
    kern_state *state = w->state;
    const span data = w->table->data;
    const uint32_t coverage = span_be(data, place.at + 2 * MEMBER(KernSubtable, coverage), 2);
    const bool horizontal = span_be(data, place.at, 2) == 0 && coverage & HORIZONTAL;
    const bool read = horizontal && !(coverage & FORMAT_BITS);
    state->ots_gave_up |= (horizontal && coverage & RESERVED_FLAGS) ||
                          (read && span_be(data, place.at + HEADER_SIZE, 2) > MOST_PAIRS);
    /* The first header that it makes up has a version that it passes over again. */
    if (!read && !state->ots_gave_up && following > 1) {
        place.value = following;
        spot_report(w->s, place, RULE_KERN_MISREAD, 0);
    }
    state->ots_gave_up |= !read;
    w->s->place.tolerated = state->ots_gave_up;
}

static void walk_subtables(walk *w, const field_value *count, size_t header_size) {
    const size_t first = count->at + count->field->width;
    const size_t end = w->table->data.len;
    spot place = {.table = w->table, .name = "subtables", .at = first};
    for (; place.index < count->value; place.index++) {
        if (end - place.at < header_size) {
            walk_stop(w, walk_spot(w, count), RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
                      (int64_t)(end - first));
            return;
        }
        if (place.index == MOST_SUBTABLES) {
            walk_report(w, count, RULE_KERN_TOO_MANY_SUBTABLES, MOST_SUBTABLES);
        }
        note_ots(w, place, count->value - 1 - place.index);
        place.value = (int64_t)place.at;
        const int64_t length = walk_subtable(w, place, place.index == count->value - 1);
        if (length == NO_SUMMARY) {
            return;
        }
        place.at += (size_t)length;
    }
}

static void check_header(walk *w, const KernHeader *t) {
    walk_subtables(w, &t->nTables, HEADER_SIZE);
}

static void check_apple_header(walk *w, const AppleKernHeader *t) {
    /* FreeType takes a minor version for the number of subtables in OpenType's form. */
    if (t->version.value & UINT16_MAX) {
        walk_stop(w, walk_spot(w, &t->version), RULE_TABLE_FORMAT_UNREADABLE, 0);
        return;
    }
    walk_report(w, &t->version, RULE_KERN_APPLE_FORM, 0);
    walk_subtables(w, &t->nTables, APPLE_HEADER_SIZE);
}

void kern_check(walk *w) {
    kern_state state = {.apple = span_be(w->table->data, 0, 2) == 1};
    state.ots_gave_up = span_be(w->table->data, 0, 2) != 0;
    w->state = &state;
    walk_table(w, state.apple ? &AppleKernHeader_shape : &KernHeader_shape);
}

void kern_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    if ((facts->kind.cff || facts->kind.cff2) && !facts->kind.truetype) {
        table_report_tag(s, table, RULE_KERN_WITH_CFF, span_text("kern"));
    }
}
