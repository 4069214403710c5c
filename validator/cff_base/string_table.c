#include "cff_base/string_table.h"

#include "cff_base/standard.h"

enum { MAX_STORED = MAX_SID + 1 - STANDARD_STRING_COUNT, PROBE_COST = 4 };

static uint32_t usable_count(const string_table *strings) {
    return strings->index.count < MAX_STORED ? strings->index.count : MAX_STORED;
}

uint32_t strings_last_sid(const string_table *strings) {
    return strings->known ? STANDARD_STRING_COUNT - 1 + usable_count(strings) : MAX_SID;
}

span strings_text(const string_table *strings, uint32_t sid) {
    if (sid < STANDARD_STRING_COUNT) {
        return standard_string(sid);
    }
    const uint32_t item = sid - STANDARD_STRING_COUNT;
    return item < usable_count(strings) ? index_item(&strings->index, item) : span_of(NULL, 0);
}

void strings_use(const scan *s, const string_table *strings, uint32_t sid) {
    if (s->usage && sid >= STANDARD_STRING_COUNT) {
        scan_use(s, strings_text(strings, sid));
    }
}

uint32_t strings_canonical(const string_table *strings, uint32_t sid) {
    const bool stored = strings->first_sid && sid >= STANDARD_STRING_COUNT &&
                        sid - STANDARD_STRING_COUNT < usable_count(strings);
    return stored ? strings->first_sid[sid - STANDARD_STRING_COUNT] : sid;
}

static uint32_t mix(uint32_t hash, uint32_t word) {
    const uint64_t product = (uint64_t)(hash ^ word) * 0x9E3779B1U;
    return (uint32_t)((product ^ product >> 32) & UINT32_MAX);
}

static uint32_t hash_of(span text) {
    const size_t tail = text.len < 4 ? text.len : 4;
    uint32_t hash = (uint32_t)(text.len & 0xFFFF);
    for (size_t at = 0; at + 4 < text.len; at += 4) {
        hash = mix(hash, span_be(text, at, 4));
    }
    return mix(mix(hash, span_be(text, text.len - tail, tail)), 0);
}

/* Open addressing. A slot holds half a hash above 1 + a SID, or 0. */
typedef struct {
    uint32_t *slots;
    uint32_t mask;
} text_set;

/* The lowest SID with this one's text. Collisions are charged, so crafted ones meet the limit. */
static uint32_t intern(scan *s, const string_table *strings, text_set set, uint32_t sid) {
    const span text = strings_text(strings, sid);
    const uint32_t hash = hash_of(text);
    const uint32_t tag = hash & 0xFFFF0000U;
    uint32_t slot = hash & set.mask;
    uint64_t work = 0;
    uint32_t first = sid;
    for (; set.slots[slot] && first == sid; slot = (slot + 1) & set.mask) {
        const uint32_t other = (set.slots[slot] & 0xFFFF) - 1;
        const bool alike = (set.slots[slot] & 0xFFFF0000U) == tag;
        work += alike ? PROBE_COST + text.len / 16 : 1;
        first = alike && span_equal(text, strings_text(strings, other)) ? other : sid;
    }
    if (first == sid) {
        set.slots[slot] = tag | (sid + 1);
    }
    return work == 0 || scan_charge(s, work, strings->index.whole.origin) ? first : sid;
}

static void find_repeats(scan *s, string_table *strings, text_set set) {
    for (uint32_t sid = 0; sid <= strings_last_sid(strings) && !s->halted; sid++) {
        const uint32_t first = intern(s, strings, set, sid);
        if (sid < STANDARD_STRING_COUNT) {
            continue;
        }
        strings->first_sid[sid - STANDARD_STRING_COUNT] = (uint16_t)first;
        if (first != sid) {
            const span text = strings_text(strings, sid);
            const bool standard = first < STANDARD_STRING_COUNT;
            scan_report(s, (fault){.rule = standard ? RULE_STRING_INDEX_STANDARD
                                                    : RULE_STRING_INDEX_DUPLICATE,
                                   .offset = text.origin,
                                   .found = first,
                                   .subject = text});
        }
    }
}

void strings_check(scan *s, const cff_index *index, string_table *out) {
    scan_enter(s, STAGE_STRINGS);
    *out = (string_table){.known = true, .index = *index};
    if (index->count > MAX_STORED) {
        scan_report(s, (fault){.rule = RULE_STRING_INDEX_TOO_MANY,
                               .offset = index->whole.origin,
                               .found = index->count,
                               .limit = MAX_STORED});
    }
    for (uint32_t item = 0; s->reviser && item < index->count; item++) {
        s->reviser->spare(s->reviser->context, SPARE_STRING, item, index_item(index, item));
    }
    uint32_t room = 1024;
    while (room < 2 * strings_last_sid(out)) {
        room *= 2;
    }
    if (index->count == 0 ||
        !scan_charge(s, index->data.len + 2 * (uint64_t)room, index->whole.origin)) {
        return;
    }
    const text_set set = {scan_alloc(s, room, sizeof *set.slots), room - 1};
    out->first_sid = scan_alloc(s, usable_count(out), sizeof *out->first_sid);
    if (set.slots && out->first_sid) {
        find_repeats(s, out, set);
    }
    scan_free(s, set.slots);
}

void strings_free(scan *s, string_table *strings) {
    scan_free(s, strings->first_sid);
    strings->first_sid = NULL;
}
