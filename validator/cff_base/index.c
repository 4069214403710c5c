#include "cff_base/index.h"

/* The number of objects before the first whose end lies before its start. Inlined for each width,
 * so that the reads compile to plain loads. */
static inline uint32_t count_in_order(cff_index *index, size_t width) {
    const span offsets = index->offsets;
    const uint32_t count = index->count;
    uint32_t previous = 1;
    uint32_t longest = 0;
    uint32_t item = 0;
    for (; item < count; item++) {
        const uint32_t next = span_be(offsets, item * width + width, width);
        if (next < previous) {
            break;
        }
        longest = next - previous > longest ? next - previous : longest;
        previous = next;
    }
    index->longest = longest;
    return item;
}

static uint32_t count_in_order_at_any_width(cff_index *index) {
    switch (index->off_size) {
    case 1:
        return count_in_order(index, 1);
    case 2:
        return count_in_order(index, 2);
    case 3:
        return count_in_order(index, 3);
    default:
        return count_in_order(index, 4);
    }
}

static bool refuse(scan *s, rule_id rule, const char *name, size_t at, uint64_t found,
                   uint64_t limit) {
    return scan_stop(s, (fault){.rule = rule,
                                .offset = at,
                                .found = (double)found,
                                .limit = (double)limit,
                                .subject = span_text(name)});
}

static bool read_objects(scan *s, cursor *c, const char *name, cff_index *index) {
    const size_t width = index->off_size;
    const span offsets = index->offsets;
    const uint32_t first = span_be(offsets, 0, width);
    if (first != 1) {
        return refuse(s, RULE_INDEX_FIRST_OFFSET, name, offsets.origin, first, 1);
    }
    if (!scan_charge(s, index->count, offsets.origin)) {
        return false;
    }
    const size_t in_order = count_in_order_at_any_width(index);
    if (in_order < index->count) {
        const size_t at = (in_order + 1) * width;
        return refuse(s, RULE_INDEX_OFFSETS_DESCEND, name, offsets.origin + at,
                      span_be(offsets, at, width), span_be(offsets, at - width, width));
    }
    const uint32_t last = span_be(offsets, offsets.len - width, width);
    const uint32_t size = last ? last - 1 : 0;
    return cur_take(c, size, &index->data) ||
           refuse(s, RULE_INDEX_DATA_PAST_END, name, span_end(offsets) - width, size, cur_left(c));
}

static bool read_fields(scan *s, cursor *c, size_t count_width, const char *name,
                        cff_index *index) {
    const size_t at = cur_offset(c);
    const size_t left = cur_left(c);
    if (!cur_read_be(c, count_width, &index->count)) {
        return refuse(s, RULE_INDEX_TRUNCATED, name, at, left, count_width);
    }
    if (index->count == 0) {
        return true;
    }
    if (!cur_read_be(c, 1, &index->off_size)) {
        return refuse(s, RULE_INDEX_TRUNCATED, name, at, left, count_width + 1);
    }
    if (index->off_size < 1 || index->off_size > 4) {
        return refuse(s, RULE_INDEX_OFF_SIZE, name, at + count_width, index->off_size, 4);
    }
    const uint64_t size = ((uint64_t)index->count + 1) * index->off_size;
    if (!cur_take(c, size, &index->offsets)) {
        return refuse(s, RULE_INDEX_TRUNCATED, name, at, left, count_width + 1 + size);
    }
    return read_objects(s, c, name, index);
}

bool index_read(scan *s, cursor *c, bool cff2, const char *name, cff_index *out) {
    const size_t start = c->pos;
    const size_t count_width = cff2 ? 4 : 2;
    scan_enter(s, STAGE_INDEX);
    *out = (cff_index){.count = 0};
    if (!read_fields(s, c, count_width, name, out)) {
        *out = (cff_index){.count = 0};
        return false;
    }
    out->whole = cur_since(c, start);
    const size_t at = out->whole.origin;
    scan_use_range(s, at, out->whole.len - out->data.len);
    scan_observe_structure(
        s, (structure_event){.kind = name, .number = NO_ID, .offset = at, .len = out->whole.len});
    scan_observe_field(s, "count", at, out->count);
    if (out->count) {
        scan_observe_field(s, "offSize", at + count_width, out->off_size);
    }
    return true;
}
