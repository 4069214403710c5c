/* Reads the codes of cmap's subtables, and the glyph that each maps to. */
#include "tables/cmap.h"

enum { LAST_WORD = 0xFFFF, BYTE_CODES = 256, WORK_PER_RANGE = 4 };

static bool concerns_os2(const walk *w) {
    return w->context == CODES_UNICODE || w->context == CODES_SYMBOL;
}

void cmap_note_unknown_codes(const walk *w) {
    cmap_state *state = w->state;
    state->codes_unknown |= concerns_os2(w);
}

/* The least and greatest codes, which OS/2 repeats. */
static void note_codes(const walk *w, uint32_t first, uint32_t last) {
    font_facts *facts = w->facts;
    if (concerns_os2(w)) {
        facts->cmap.first =
            !facts->cmap.mapped || first < facts->cmap.first ? first : facts->cmap.first;
        facts->cmap.last = last > facts->cmap.last ? last : facts->cmap.last;
        facts->cmap.mapped = true;
    }
}

static bool report_glyph(const column *items, uint32_t index, uint64_t glyph) {
    spot where = column_spot(items, index);
    where.value = (int64_t)glyph;
    spot_report(items->w->s, where, RULE_TABLE_GLYPH_OUT_OF_RANGE, items->w->facts->counts.glyphs);
    cmap_note_unknown_codes(items->w);
    return false;
}

/* ---- Ranges of codes, which segments and groups share ---- */

typedef struct {
    const column *starts, *ends;
    uint32_t last_code;
    int64_t previous_end;
    uint64_t covered;
    bool sound;
} range_list;

/* False if the range has no meaning. */
static bool check_range(range_list *list, uint32_t i, uint32_t start, uint32_t end) {
    if (end < start || end > list->last_code) {
        column_report(list->ends, i,
                      end < start ? RULE_CMAP_RANGE_INVERTED : RULE_CMAP_CODE_OUT_OF_RANGE,
                      end < start ? start : list->last_code);
        cmap_note_unknown_codes(list->ends->w);
        return list->sound = false;
    }
    if (start <= list->previous_end) {
        spot where = column_spot(list->starts, i);
        /* Some tools write the last segment of format 4 twice, which OTS knows. */
        where.tolerated = list->last_code == LAST_WORD && i == list->starts->count - 1 &&
                          start == LAST_WORD && column_at(list->starts, i - 1) == LAST_WORD;
        spot_report(list->starts->w->s, where, RULE_CMAP_RANGES_OVERLAP, list->previous_end);
        list->sound = false;
    }
    list->previous_end = end;
    const uint64_t most = 2 * ((uint64_t)list->last_code + 1);
    const bool was_within = list->covered <= most;
    list->covered += end - start + 1;
    if (was_within && list->covered > most) {
        column_report(list->starts, i, RULE_CMAP_RANGES_REPEAT, (int64_t)most);
    }
    return true;
}

/* ---- Runs of glyphIdArray, which formats 2 and 4 share ---- */

/* Sets `*first` to the item of `glyphs` that item `i` of `offsets` points at. */
static bool find_run(const column *offsets, uint32_t i, const column *glyphs, uint32_t count,
                     uint32_t *first) {
    const spot offset = column_spot(offsets, i);
    const size_t at = offset.at + (size_t)offset.value;
    if (offset.value % 2 != 0) {
        return walk_stop(offsets->w, offset, RULE_CMAP_RANGE_OFFSET_ODD, 0);
    }
    if (at < glyphs->at || (at - glyphs->at) / 2 + count > glyphs->count) {
        return walk_stop(offsets->w, offset, RULE_CMAP_RANGE_OFFSET_OUTSIDE, count);
    }
    scan_use_range(offsets->w->s, at, 2 * (uint64_t)count);
    *first = (uint32_t)((at - glyphs->at) / 2);
    return true;
}

static uint32_t glyph_in_run(const column *glyphs, uint32_t index, uint32_t delta) {
    const uint32_t stored = column_at(glyphs, index);
    return stored ? (stored + delta) & LAST_WORD : 0;
}

static void check_before_delta(const column *glyphs, uint32_t index) {
    const uint32_t count = glyphs->w->facts->counts.glyphs;
    if (column_at(glyphs, index) >= count) {
        column_report(glyphs, index, RULE_CMAP_GLYPH_BEFORE_DELTA, count);
    }
}

/* Format 2's codes are not Unicode, so they have no `first_code`: NO_ID. */
static bool check_run(const column *glyphs, uint32_t first, uint32_t count, uint32_t delta,
                      uint32_t first_code) {
    const walk *w = glyphs->w;
    if (!walk_charge(w, count)) {
        return false;
    }
    uint32_t lowest = NO_ID;
    uint32_t highest = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t glyph = glyph_in_run(glyphs, first + i, delta);
        if (glyph >= w->facts->counts.glyphs) {
            return report_glyph(glyphs, first + i, glyph);
        }
        if (delta != 0 && first_code != NO_ID) {
            check_before_delta(glyphs, first + i);
        }
        lowest = glyph && lowest == NO_ID ? i : lowest;
        highest = glyph ? i : highest;
    }
    if (first_code != NO_ID && lowest != NO_ID) {
        note_codes(w, first_code + lowest, first_code + highest);
    }
    return true;
}

/* ---- Format 2 ---- */

void cmap_check_subheaders(const cmap_subheaders *subheaders) {
    const column *counts = &subheaders->entry_counts;
    cmap_note_unknown_codes(counts->w);
    for (uint32_t i = 0; i < counts->count && walk_charge(counts->w, WORK_PER_RANGE); i++) {
        const uint32_t count = column_at(counts, i);
        const uint32_t first_code = column_at(&subheaders->first_codes, i);
        uint32_t first = 0;
        if (count > 0 && first_code + count > BYTE_CODES) {
            spot where =
                column_spot(first_code < BYTE_CODES ? counts : &subheaders->first_codes, i);
            where.value = first_code + count - 1;
            walk_stop(counts->w, where, RULE_CMAP_CODE_OUT_OF_RANGE, BYTE_CODES - 1);
        } else if (count > 0 &&
                   find_run(&subheaders->range_offsets, i, &subheaders->glyphs, count, &first)) {
            check_run(&subheaders->glyphs, first, count, column_at(&subheaders->deltas, i), NO_ID);
        }
    }
}

/* ---- Format 4 ---- */

static bool check_shifted(const cmap_segments *segments, uint32_t i, uint32_t start, uint32_t end) {
    const walk *w = segments->ends.w;
    const uint32_t glyphs = w->facts->counts.glyphs;
    const uint32_t first = (start + column_at(&segments->deltas, i)) & LAST_WORD;
    /* A segment that wraps around passes 65535, which no font has. */
    if (first + (end - start) >= glyphs) {
        return report_glyph(&segments->deltas, i, first > glyphs ? first : glyphs);
    }
    if (first > 0 || end > start) {
        note_codes(w, first ? start : start + 1, end);
    }
    return true;
}

/* The segment of code 0xFFFF need not hold a valid mapping. */
static void check_sentinel(const cmap_segments *segments, uint32_t i) {
    const walk *w = segments->ends.w;
    const uint32_t offset = column_at(&segments->range_offsets, i);
    const uint32_t delta = column_at(&segments->deltas, i);
    uint32_t item = 0;
    if (offset == LAST_WORD) {
        /* OTS takes it for 0, and then maps the code. */
        spot where = column_spot(&segments->range_offsets, i);
        where.tolerated = i == segments->ends.count - 1 &&
                          ((LAST_WORD + delta) & LAST_WORD) < w->facts->counts.glyphs;
        spot_report(w->s, where, RULE_CMAP_SENTINEL_OFFSET, 0);
        return;
    }
    if (offset && !find_run(&segments->range_offsets, i, &segments->glyphs, 1, &item)) {
        return;
    }
    spot where = offset ? column_spot(&segments->glyphs, item) : column_spot(&segments->deltas, i);
    where.value =
        offset ? glyph_in_run(&segments->glyphs, item, delta) : (LAST_WORD + delta) & LAST_WORD;
    if (where.value >= w->facts->counts.glyphs) {
        where.tolerated = offset && column_at(&segments->glyphs, item) < w->facts->counts.glyphs;
        spot_report(w->s, where, RULE_CMAP_SENTINEL_GLYPH, w->facts->counts.glyphs);
        return;
    }
    if (offset) {
        check_before_delta(&segments->glyphs, item);
    }
    if (where.value > 0) {
        note_codes(w, LAST_WORD, LAST_WORD);
    }
}

static bool check_segment(const cmap_segments *segments, uint32_t i, uint32_t start, uint32_t end) {
    if (start == LAST_WORD) {
        check_sentinel(segments, i);
        return true;
    }
    if (column_at(&segments->range_offsets, i) == 0) {
        return check_shifted(segments, i, start, end);
    }
    uint32_t first = 0;
    return find_run(&segments->range_offsets, i, &segments->glyphs, end - start + 1, &first) &&
           check_run(&segments->glyphs, first, end - start + 1, column_at(&segments->deltas, i),
                     start);
}

bool cmap_check_segments(const cmap_segments *segments) {
    const column *ends = &segments->ends;
    range_list list = {&segments->starts, ends, LAST_WORD, .previous_end = -1, .sound = true};
    if (!walk_charge(ends->w, (uint64_t)ends->count * WORK_PER_RANGE)) {
        return false;
    }
    for (uint32_t i = 0; i < ends->count; i++) {
        const uint32_t start = column_at(&segments->starts, i);
        const uint32_t end = column_at(ends, i);
        if (check_range(&list, i, start, end)) {
            list.sound &= check_segment(segments, i, start, end);
        }
    }
    const uint32_t last = ends->count - 1;
    if (column_at(ends, last) != LAST_WORD) {
        column_report(ends, last, RULE_CMAP_SENTINEL_MISSING, 0);
    } else if (column_at(&segments->starts, last) != LAST_WORD) {
        column_report(&segments->starts, last, RULE_CMAP_SENTINEL_START, 0);
    }
    return list.sound;
}

/* ---- Formats 0, 6 and 10 ---- */

void cmap_check_trimmed(const column *glyphs, spot first, uint32_t last_code) {
    const walk *w = glyphs->w;
    const uint32_t first_code = (uint32_t)first.value;
    if (glyphs->count > 0 && first.value + glyphs->count - 1 > last_code) {
        first.value += glyphs->count - 1;
        spot_report(w->s, first, RULE_CMAP_CODE_OUT_OF_RANGE, last_code);
        cmap_note_unknown_codes(w);
        return;
    }
    uint32_t low = 0;
    uint32_t high = walk_charge(w, glyphs->count) ? glyphs->count : 0;
    while (low < high && column_at(glyphs, low) == 0) {
        low++;
    }
    while (low < high && column_at(glyphs, high - 1) == 0) {
        high--;
    }
    if (low < high) {
        note_codes(w, first_code + low, first_code + high - 1);
    }
}

/* ---- Formats 8, 12 and 13 ---- */

bool cmap_check_groups(const cmap_groups *groups, bool sequential) {
    const walk *w = groups->starts.w;
    range_list list = {&groups->starts, &groups->ends, LAST_UNICODE, .previous_end = -1,
                       .sound = true};
    if (!walk_charge(w, (uint64_t)groups->starts.count * WORK_PER_RANGE)) {
        return false;
    }
    for (uint32_t i = 0; i < groups->starts.count; i++) {
        const uint32_t start = column_at(&groups->starts, i);
        const uint32_t end = column_at(&groups->ends, i);
        const uint64_t glyph = column_at(&groups->glyphs, i);
        if (!check_range(&list, i, start, end)) {
            continue;
        }
        const uint64_t last_glyph = sequential ? glyph + (end - start) : glyph;
        if (sequential && last_glyph >= w->facts->counts.glyphs) {
            list.sound = report_glyph(&groups->glyphs, i, last_glyph);
        } else if (last_glyph > 0) {
            note_codes(w, glyph ? start : start + 1, end);
        }
    }
    return list.sound;
}

void cmap_check_is32(const cmap_groups *groups, const column *is32) {
    for (uint32_t i = 0; i < groups->starts.count; i++) {
        const uint32_t start = column_at(&groups->starts, i);
        const uint32_t end = column_at(&groups->ends, i);
        if (!walk_charge(is32->w, (uint64_t)end + 1 - start)) {
            return;
        }
        for (int64_t code = start; code <= end; code++) {
            const uint32_t word = (uint32_t)(code > LAST_WORD ? code >> 16 : code);
            if ((column_at(is32, word / 8) >> (7 - word % 8) & 1) != (code > LAST_WORD)) {
                spot where = column_spot(is32, word / 8);
                where.value = code;
                spot_report(is32->w->s, where, RULE_CMAP_IS32, word);
                break;
            }
        }
    }
}

/* ---- Formats 4 and 12 together ---- */

/* `*group` is where the search starts, since codes are asked for in order. */
static uint32_t glyph_in_groups(const cmap_groups *groups, uint32_t *group, uint32_t code) {
    while (*group < groups->ends.count && column_at(&groups->ends, *group) < code) {
        ++*group;
    }
    const uint32_t start = *group < groups->ends.count ? column_at(&groups->starts, *group) : NO_ID;
    return start <= code ? column_at(&groups->glyphs, *group) + (code - start) : 0;
}

void cmap_compare(const cmap_segments *segments, const cmap_groups *groups, spot blamed) {
    const walk *w = segments->ends.w;
    uint32_t group = 0;
    for (uint32_t i = 0; i < segments->ends.count; i++) {
        const uint32_t start = column_at(&segments->starts, i);
        const uint32_t count = column_at(&segments->ends, i) - start + 1;
        const uint32_t delta = column_at(&segments->deltas, i);
        const bool shifted = column_at(&segments->range_offsets, i) == 0;
        uint32_t first = 0;
        if (start == LAST_WORD || !walk_charge(w, 2 * (uint64_t)count) ||
            (!shifted &&
             !find_run(&segments->range_offsets, i, &segments->glyphs, count, &first))) {
            return;
        }
        for (uint32_t n = 0; n < count; n++) {
            const uint32_t glyph = shifted ? (start + n + delta) & LAST_WORD
                                           : glyph_in_run(&segments->glyphs, first + n, delta);
            if (glyph && glyph != glyph_in_groups(groups, &group, start + n)) {
                blamed.value = start + n;
                spot_report(w->s, blamed, RULE_CMAP_SUBTABLES_DISAGREE, glyph);
                return;
            }
        }
    }
}
