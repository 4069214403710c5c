#include "harnesses/mutator/cff_parts.h"

#include "harnesses/mutator/dict.h"

enum { LONG_INTEGER = 29 };

uint32_t part_key(part_kind kind) {
    static const uint32_t keys[PART_KIND_COUNT] = {
        [PART_CHARSTRINGS] = 17, [PART_CHARSET] = 15,
        [PART_ENCODING] = 16,    [PART_FD_SELECT] = ESCAPED(37),
        [PART_STORE] = 24,       [PART_FONT_DICTS] = ESCAPED(36),
        [PART_PRIVATE] = 18,     [PART_LOCAL_SUBRS] = 19};
    return keys[kind];
}

bool part_is_index(const cff_parts *font, part_kind kind) {
    switch (kind) {
    case PART_NAMES:
    case PART_STRINGS:
    case PART_GLOBAL_SUBRS:
    case PART_CHARSTRINGS:
    case PART_FONT_DICTS:
    case PART_LOCAL_SUBRS:
        return true;
    default:
        return kind == PART_TOP_DICTS && !font->cff2;
    }
}

static bool points_at(part_kind owner, part_kind kind) {
    if (kind == PART_LOCAL_SUBRS) {
        return owner == PART_PRIVATE;
    }
    return owner == PART_TOP_DICTS || (owner == PART_FONT_DICTS && kind == PART_PRIVATE);
}

cff_part *cff_find_part(cff_parts *font, part_kind kind) {
    for (size_t i = 0; i < font->count; i++) {
        if (font->parts[i].kind == kind) {
            return &font->parts[i];
        }
    }
    return NULL;
}

cff_part *cff_add_part(cff_parts *font, cff_part part) {
    if (font->count == MAX_PARTS) {
        return NULL;
    }
    font->parts[font->count] = part;
    return &font->parts[font->count++];
}

bool take_index(edit_state *e, cursor *c, size_t count_size, list *items) {
    uint32_t count = 0;
    uint32_t off_size = 0;
    span offsets;
    span data;
    *items = (list){0};
    if (!cur_read_be(c, count_size, &count)) {
        return false;
    }
    if (count == 0) {
        return true;
    }
    if (!cur_read_be(c, 1, &off_size) || off_size < 1 || off_size > 4 ||
        !cur_take(c, ((uint64_t)count + 1) * off_size, &offsets) ||
        !cur_take(c, (uint64_t)span_be(offsets, offsets.len - off_size, off_size) - 1, &data)) {
        return false;
    }
    list taken = list_with_room(e, count);
    /* Items never overlap, so that laying them out cannot multiply the font's size. */
    for (size_t start = 0; taken.count < count; taken.count++) {
        const size_t next = span_be(offsets, (taken.count + 1) * off_size, off_size);
        taken.items[taken.count] = clip(data, start, next > start ? next - 1 - start : 0);
        start += taken.items[taken.count].len;
    }
    *items = taken;
    return true;
}

void put_index(bytes *out, list items, size_t count_size, size_t least_off_size) {
    bytes_put_be(out, (uint32_t)items.count, count_size);
    if (items.count == 0) {
        return;
    }
    size_t end = 1;
    for (size_t i = 0; i < items.count; i++) {
        end += items.items[i].len;
    }
    size_t off_size = least_off_size ? least_off_size : 1;
    while (off_size < 4 && end >> (8 * off_size)) {
        off_size++;
    }
    bytes_put_be(out, (uint32_t)off_size, 1);
    for (size_t i = 0, offset = 1; i <= items.count; i++) {
        bytes_put_be(out, (uint32_t)offset, off_size);
        offset += i < items.count ? items.items[i].len : 0;
    }
    for (size_t i = 0; i < items.count; i++) {
        put(out, items.items[i]);
    }
}

/* A part that is no INDEX is `len` bytes long, or as many of them as there are. */
static bool take_part(edit_state *e, cff_parts *font, cursor *c, cff_part part, size_t len) {
    part.at = c->pos;
    if (!part_is_index(font, part.kind)) {
        list_append(e, &part.items, clip(c->in, c->pos, len), 1);
        c->pos += part.items.items[0].len;
    } else if (!take_index(e, c, font->cff2 ? 4 : 2, &part.items)) {
        return false;
    }
    return cff_add_part(font, part);
}

static void follow_entry(edit_state *e, cff_parts *font, span data, cff_part part,
                         entry_view entry) {
    static const int32_t last_predefined[PART_KIND_COUNT] = {
        [PART_CHARSET] = 2, [PART_ENCODING] = 1};
    for (part.kind = PART_CHARSTRINGS; part.kind < PART_KIND_COUNT; part.kind++) {
        const bool sized = part.kind == PART_PRIVATE;
        if (entry.key != part_key(part.kind) || !points_at(part.owner->kind, part.kind) ||
            entry.count != 1U + sized || entry.last <= last_predefined[part.kind]) {
            continue;
        }
        const size_t at = (size_t)entry.last + (part.kind == PART_LOCAL_SUBRS ? part.owner->at : 0);
        if (at <= data.len) {
            take_part(e, font, &(cursor){data, at}, part,
                      sized ? (size_t)entry.before_last : data.len);
        }
    }
}

/* Tables with no length of their own end where the next structure starts. */
static void trim_tables(cff_parts *font) {
    for (cff_part *part = font->parts; part < font->parts + font->count; part++) {
        const bool open_ended = part->kind >= PART_CHARSET && part->kind <= PART_STORE;
        for (size_t i = 0; open_ended && i < font->count; i++) {
            if (font->parts[i].at > part->at) {
                *part->items.items = span_head(*part->items.items, font->parts[i].at - part->at);
            }
        }
    }
}

bool cff_take_apart(edit_state *e, span data, cff_parts *font) {
    *font = (cff_parts){.cff2 = span_be(data, 0, 1) == 2};
    const size_t header_size = span_be(data, 2, 1);
    if (header_size < (font->cff2 ? 5U : 4U) || header_size > data.len) {
        return false;
    }
    cursor c = {data, 0};
    for (part_kind kind = PART_HEADER; kind <= PART_GLOBAL_SUBRS; kind++) {
        const bool absent = font->cff2 && (kind == PART_NAMES || kind == PART_STRINGS);
        const size_t len = kind == PART_HEADER ? header_size : span_be(data, 3, 2);
        if (!absent && !take_part(e, font, &c, (cff_part){.kind = kind}, len)) {
            return false;
        }
    }
    for (const cff_part *owner = font->parts; owner < font->parts + font->count; owner++) {
        const bool has_dicts =
            points_at(owner->kind, PART_PRIVATE) || points_at(owner->kind, PART_LOCAL_SUBRS);
        for (size_t item = 0; has_dicts && item < owner->items.count; item++) {
            const list entries = split_entries(e, owner->items.items[item]);
            for (size_t i = 0; i < entries.count && font->count < MAX_PARTS; i++) {
                follow_entry(e, font, data, (cff_part){.owner = owner, .owner_item = item},
                             view_entry(entries.items[i]));
            }
        }
    }
    trim_tables(font);
    return true;
}

/* A DICT that was copied has no parts of its own, and shares those of an earlier one. */
static const cff_part *target_of(const cff_parts *font, const cff_part *owner, size_t item,
                                 uint32_t key) {
    const cff_part *shared = NULL;
    bool has_own = false;
    for (const cff_part *part = font->parts; part < font->parts + font->count; part++) {
        if (part->owner == owner && part_key(part->kind) == key) {
            if (part->owner_item == item) {
                return part;
            }
            shared = part;
        }
        has_own |= part->owner == owner && part->owner_item == item;
    }
    return has_own ? NULL : shared;
}

static void put_offset(bytes *out, size_t value) {
    bytes_put_be(out, LONG_INTEGER, 1);
    bytes_put_be(out, (uint32_t)value, 4);
}

static span link_dict(edit_state *e, const cff_parts *font, const cff_part *owner, size_t item) {
    const list entries = split_entries(e, owner->items.items[item]);
    bytes out = {0};
    for (size_t i = 0; i < entries.count; i++) {
        const uint32_t key = view_entry(entries.items[i]).key;
        const cff_part *target = target_of(font, owner, item, key);
        if (!target) {
            put(&out, entries.items[i]);
            continue;
        }
        if (target->kind == PART_PRIVATE) {
            put_offset(&out, target->len);
        }
        put_offset(&out, target->at - (target->kind == PART_LOCAL_SUBRS ? owner->at : 0));
        put_operator(&out, key);
    }
    return keep(e, out);
}

static void put_part(edit_state *e, const cff_parts *font, cff_part *part, bytes *out) {
    list items = part->items;
    if (points_at(part->kind, PART_PRIVATE) || points_at(part->kind, PART_LOCAL_SUBRS)) {
        items = list_with_room(e, part->items.count);
        for (; items.count < part->items.count; items.count++) {
            items.items[items.count] = link_dict(e, font, part, items.count);
        }
    }
    part->at = out->len;
    if (part_is_index(font, part->kind)) {
        put_index(out, items, font->cff2 ? 4 : 2, part->least_off_size);
    } else {
        put(out, items.items[0]);
    }
    part->len = out->len - part->at;
    if (font->cff2 && part->kind == PART_TOP_DICTS && part->at >= 5) {
        bytes_set_be(out, 3, (uint32_t)part->len, 2);
    }
}

span cff_lay_out(edit_state *e, cff_parts *font) {
    bytes out = {0};
    /* Offsets always take five bytes, so the first pass finds the places that the second writes. */
    for (size_t pass = 0; pass < 2; pass++) {
        out.len = 0;
        for (cff_part *part = font->parts; part < font->parts + font->count; part++) {
            if (part != font->last) {
                put_part(e, font, part, &out);
            }
        }
        if (font->last) {
            put_part(e, font, font->last, &out);
        }
    }
    return keep(e, out);
}
