/* Faults that have one right answer, and the edits in place that give it. A fault states the right
 * value as its limit, so a row here only says how to apply that. */
#include "sanitize/steps.h"

#include <stdlib.h>

enum { WORK_PER_PATCH = 32, WORK_PER_SORTED_BYTE = 8 };

typedef enum {
    ALWAYS,
    IF_IT_FAILS, /* the answer is less certain, so it is only better than losing the table */
    IF_DERIVED,
} occasion;

typedef enum {
    TO_LIMIT,
    UP_TO_LIMIT, /* fonts that share the table may each need more */
    TO_ZERO,
    CLEAR_BITS,
    CUT_TO_LIMIT,
    CUT_AT_OFFSET,
    CUT_LAST_BYTE,
    SHORT_MAXP,
    SORT,
    REMOVE_CHUNK,
    FLAVOR,
    BY_TIDYING, /* the table's own step writes it anew */
} method;

static const struct {
    rule_id rule;
    occasion when;
    method how;
    const char *tables; /* NULL for any */
} mends[] = {
    {RULE_SFNT_VERSION_UNKNOWN, ALWAYS, FLAVOR, NULL},
    {RULE_SFNT_VERSION_APPLE, ALWAYS, FLAVOR, NULL},
    {RULE_SFNT_VERSION_NESTED, ALWAYS, FLAVOR, NULL},
    {RULE_OPENTYPE_CFF_MISSING, ALWAYS, FLAVOR, NULL},
    {RULE_OPENTYPE_CFF_VERSION, ALWAYS, FLAVOR, NULL},
    {RULE_OPENTYPE_CFF2_VERSION, ALWAYS, FLAVOR, NULL},

    {RULE_TABLE_TRAILING_BYTES, ALWAYS, CUT_AT_OFFSET, NULL},
    {RULE_HMTX_TOO_LONG, ALWAYS, CUT_TO_LIMIT, NULL},
    {RULE_VMTX_TOO_LONG, ALWAYS, CUT_TO_LIMIT, NULL},
    {RULE_CVT_LENGTH_ODD, ALWAYS, CUT_LAST_BYTE, NULL},
    {RULE_CMAP_LENGTH, IF_IT_FAILS, TO_LIMIT, NULL},
    {RULE_CMAP_SEARCH_FIELD, ALWAYS, TO_LIMIT, NULL},
    {RULE_CMAP_SEARCH_OVERRUN, ALWAYS, TO_LIMIT, NULL},
    {RULE_KERN_SEARCH_FIELD, ALWAYS, TO_LIMIT, NULL},

    {RULE_MAXP_VERSION, ALWAYS, SHORT_MAXP, NULL},
    {RULE_MAXP_GLYPH_COUNT, ALWAYS, TO_LIMIT, NULL},
    {RULE_MAXP_ZONES, ALWAYS, TO_LIMIT, NULL},
    {RULE_MAXP_MAXIMUM_EXCEEDED, ALWAYS, UP_TO_LIMIT, NULL},
    {RULE_MAXP_COMPOSITE_POINTS_HUGE, ALWAYS, TO_ZERO, NULL},
    {RULE_METRICS_ADVANCE_MAX_EXCEEDED, ALWAYS, UP_TO_LIMIT, NULL},

    {RULE_GLYF_BOX_WRONG, ALWAYS, BY_TIDYING, NULL},
    {RULE_GLYF_BOX_INVERTED, ALWAYS, BY_TIDYING, NULL},
    {RULE_GLYF_COMPOSITE_BOX, ALWAYS, BY_TIDYING, NULL},
    {RULE_GLYF_BLANK_BOX_INVERTED, ALWAYS, BY_TIDYING, NULL},
    {RULE_HEAD_BOX_INVERTED, ALWAYS, BY_TIDYING, NULL},
    {RULE_HEAD_BOX_EXCEEDED, ALWAYS, TO_LIMIT, NULL},
    {RULE_HEAD_BOX_LOOSE, IF_DERIVED, TO_LIMIT, NULL},
    {RULE_OS2_AVERAGE_WIDTH, IF_DERIVED, TO_LIMIT, NULL},
    {RULE_OS2_CHAR_INDEX, IF_DERIVED, TO_LIMIT, NULL},

    {RULE_NAME_UNSORTED, ALWAYS, BY_TIDYING, NULL},
    {RULE_CMAP_UNSORTED, ALWAYS, BY_TIDYING, NULL},
    {RULE_TABLE_FORMAT, ALWAYS, BY_TIDYING, "cmap"},
    {RULE_TABLE_UNSORTED, ALWAYS, SORT, NULL},
    {RULE_KERN_PAIRS_UNSORTED, ALWAYS, SORT, NULL},

    {RULE_PNG_CHUNK_UNCHECKED, ALWAYS, REMOVE_CHUNK, NULL},
    {RULE_PNG_CHUNK_NOT_ALLOWED, ALWAYS, REMOVE_CHUNK, NULL},
    {RULE_PNG_ANCILLARY_ORDER, ALWAYS, REMOVE_CHUNK, NULL},

    /* What the offset leads to cannot be checked, which would cost the whole table. */
    {RULE_LAYOUT_PARAMETERS_UNDEFINED, ALWAYS, TO_ZERO, NULL},

    {RULE_LAYOUT_NO_DEFAULT_LANGUAGE, IF_IT_FAILS, BY_TIDYING, NULL},
    {RULE_TABLE_RESERVED, IF_IT_FAILS, TO_ZERO, NULL},
    {RULE_TABLE_RESERVED_BITS, IF_IT_FAILS, CLEAR_BITS, NULL},
    {RULE_TABLE_VERSION, IF_IT_FAILS, TO_LIMIT, "headhheacmap"},
    {RULE_TABLE_FORMAT, IF_IT_FAILS, TO_ZERO, "headhheavhea"},
    {RULE_HEAD_FORMAT_NOT_ZERO, IF_IT_FAILS, TO_ZERO, NULL},
    {RULE_HEAD_MAGIC, IF_IT_FAILS, TO_LIMIT, NULL},
    {RULE_CMAP_LANGUAGE, IF_IT_FAILS, TO_ZERO, NULL},
    {RULE_OS2_WEIGHT_CLASS, IF_IT_FAILS, TO_LIMIT, NULL},
    {RULE_OS2_WIDTH_CLASS, IF_IT_FAILS, TO_LIMIT, NULL},
};

/* The arrays that can be sorted, since nothing refers to a record by its place. Each record starts
 * with its key. */
static const struct {
    const char *name;
    uint8_t record_size, count_before; /* the count lies that many bytes before the array */
} sortable[] = {
    {"scriptRecords", 6, 2},
    {"langSysRecords", 6, 2},
    {"vertOriginYMetrics", 4, 2},
    {"kernPairs", 6, 8},
};

struct patch {
    method how;
    uint8_t width; /* of a number, or of a record */
    size_t at;
    uint32_t value; /* or a count of records, or the type of a chunk */
};

/* ---- Noting a patch ---- */

static bool plan_sort(span data, const scan_place *place, const fault *raised, patch *out) {
    const field_step *array = place->field ? place->field->outer : NULL;
    /* Sorting does nothing for a repeated key. */
    for (size_t i = 0; array && raised->found < raised->limit && i < COUNT_OF(sortable); i++) {
        if (strcmp(array->name, sortable[i].name) == 0) {
            out->width = sortable[i].record_size;
            out->at = raised->offset - (size_t)array->index * out->width;
            out->value = span_be(data, out->at - sortable[i].count_before, 2);
            return true;
        }
    }
    return false;
}

/* False if there is nothing to be done. Fonts that share a table may read different amounts of it.
 */
static bool plan(const copy_table *table, const scan_place *place, const fault *raised,
                 patch *out) {
    const span data = table->draft.data;
    const uint32_t limit = (uint32_t)(int64_t)raised->limit;
    switch (out->how) {
    case SORT:
        return plan_sort(data, place, raised, out);
    case REMOVE_CHUNK:
        out->value = span_be(raised->subject, 0, 4);
        return true;
    case SHORT_MAXP:
        return true;
    case CUT_LAST_BYTE:
        out->at = data.len - 1;
        return out->at > 0;
    case CUT_TO_LIMIT:
    case CUT_AT_OFFSET:
        out->at = out->how == CUT_TO_LIMIT ? limit : raised->offset;
        return table->review.users == 1 && out->at > 0;
    case CLEAR_BITS:
        out->value = span_be(data, out->at, out->width) & ~limit;
        break;
    default:
        out->value = out->how == TO_ZERO ? 0 : limit;
    }
    return out->width > 0 && out->width <= 4;
}

static deed_id deed_of(const patch *p) {
    switch (p->how) {
    case CUT_TO_LIMIT:
    case CUT_AT_OFFSET:
    case CUT_LAST_BYTE:
        return DEED_TRIMMED;
    case SORT:
        return DEED_SORTED;
    case REMOVE_CHUNK:
        return tag_is_among(p->value, "iCCPcICPgAMAcHRM") ? DEED_COLOUR_SPACE_REMOVED
                                                          : DEED_CHUNK_REMOVED;
    default:
        return DEED_SET;
    }
}

/* An array is sorted once, however many of its records are out of order. */
static bool repeats_last(const table_review *review, const patch *next) {
    const patch *last = review->patch_count ? &review->patches[review->patch_count - 1] : NULL;
    return last && last->how == next->how && last->at == next->at && last->value == next->value;
}

static void add_patch(font_copy *c, copy_table *table, const scan_place *place, const fault *raised,
                      method how) {
    table_review *review = &table->review;
    patch next = {.how = how, .width = raised->width, .at = raised->offset};
    if (!plan(table, place, raised, &next) || repeats_last(review, &next) ||
        !scan_charge(c->s, WORK_PER_PATCH, 0)) {
        return;
    }
    patch *patches =
        scan_grow(c->s, review->patches, review->patch_count, &review->patch_room, sizeof next);
    if (patches) {
        review->patches = patches;
        patches[review->patch_count++] = next;
    }
    if (!table->derived) {
        const cause why = cause_of_fault(place, raised);
        changes_add(c->s, c->changes, deed_of(&next), place->table, &why, 1);
    }
}

static void set_flavor(font_copy *c, copy_font *font, const scan_place *place,
                       const fault *raised) {
    const uint32_t version = font_has_charstrings(font) ? SFNT_OTTO : SFNT_TRUETYPE;
    if (font->version != version) {
        const cause why = cause_of_fault(place, raised);
        font->version = version;
        c->edits++;
        copy_note(c, DEED_SET, NULL, &why, 1);
    }
}

void mends_consider(font_copy *c, copy_font *font, copy_table *table, const scan_place *place,
                    const fault *raised, bool fails) {
    size_t i = 0;
    while (i < COUNT_OF(mends) &&
           (mends[i].rule != raised->rule ||
            (mends[i].tables && !tag_is_among(place->table, mends[i].tables)))) {
        i++;
    }
    if (i < COUNT_OF(mends) && mends[i].how == FLAVOR) {
        set_flavor(c, font, place, raised);
        return;
    }
    if (i == COUNT_OF(mends) || !table || copy_keeps(c, place->table) ||
        (place->table == tag_named("maxp") && maxp_hides_maxima(font)) ||
        (mends[i].when == IF_IT_FAILS && !fails) ||
        (mends[i].when == IF_DERIVED && !table->derived)) {
        return;
    }
    if (mends[i].how != BY_TIDYING) {
        add_patch(c, table, place, raised, mends[i].how);
    } else if (!cause_is_set(&table->review.untidy)) {
        table->review.untidy = cause_of_fault(place, raised);
    }
}

/* ---- Applying one ---- */

static int compare_4_bytes(const void *left, const void *right) {
    return memcmp(left, right, 4);
}

static int compare_6_bytes(const void *left, const void *right) {
    return memcmp(left, right, 6);
}

/* The chunks after it move up, to the end of the image. */
static void remove_chunk(scan *s, copy_table *table, const patch *p) {
    enum { TYPE_AT = 4, FRAME = 12, IEND = SFNT_TAG('I', 'E', 'N', 'D') };
    const size_t start = p->at - TYPE_AT;
    cursor in = {table->draft.data, start};
    if (start > in.in.len || span_be(in.in, p->at, 4) != p->value) {
        return;
    }
    const size_t removed = FRAME + (size_t)span_be(in.in, start, 4);
    span chunk = {0};
    while (span_be(chunk, TYPE_AT, 4) != IEND) {
        if (!cur_take(&in, FRAME + (uint64_t)span_be(in.in, in.pos, 4), &chunk) ||
            !scan_charge(s, chunk.len, 0)) {
            return;
        }
    }
    memmove(table->bytes + start, table->bytes + start + removed, in.pos - start - removed);
    memset(table->bytes + in.pos - removed, 0, removed);
}

static void apply(scan *s, copy_table *table, const patch *p) {
    enum { SHORT_MAXP_SIZE = 6, SHORT_MAXP_VERSION = 0x5000 };
    span *data = &table->draft.data;
    span part;
    switch (p->how) {
    case CUT_TO_LIMIT:
    case CUT_AT_OFFSET:
    case CUT_LAST_BYTE:
        *data = span_head(*data, p->at);
        break;
    case SHORT_MAXP:
        *data = span_head(*data, SHORT_MAXP_SIZE);
        if (data->len == SHORT_MAXP_SIZE) {
            store_be(table->bytes, 4, SHORT_MAXP_VERSION);
        }
        break;
    case SORT:
        if (span_slice(*data, p->at, (uint64_t)p->value * p->width, &part) &&
            scan_charge(s, WORK_PER_SORTED_BYTE * part.len, 0)) {
            qsort(table->bytes + p->at, p->value, p->width,
                  p->width == 4 ? compare_4_bytes : compare_6_bytes);
        }
        break;
    case REMOVE_CHUNK:
        remove_chunk(s, table, p);
        break;
    default:
        if (span_slice(*data, p->at, p->width, &part) &&
            (p->how != UP_TO_LIMIT || span_be(part, 0, p->width) < p->value)) {
            store_be(table->bytes + p->at, p->width, p->value);
        }
    }
}

void mends_apply(font_copy *c) {
    for (copy_table *table = c->tables; table; table = table->next) {
        /* From the last, since removing a chunk moves those after it. */
        for (size_t i = table->review.patch_count; i > 0; i--) {
            apply(c->s, table, &table->review.patches[i - 1]);
            c->edits++;
        }
        table->derived = false;
    }
}
