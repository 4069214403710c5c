#include "harnesses/mutator/cff_parts.h"
#include "harnesses/mutator/charstring.h"
#include "harnesses/mutator/dict.h"
#include "harnesses/mutator/formats.h"

enum { STANDARD_STRINGS = 391 };

static size_t count_of(cff_parts *font, part_kind kind) {
    const cff_part *part = cff_find_part(font, kind);
    return part ? part->items.count : 0;
}

static cff_part *pick_part(edit_state *e, cff_parts *font, part_kind kind) {
    cff_part *picked = NULL;
    for (size_t i = 0, seen = 0; i < font->count; i++) {
        if (font->parts[i].kind == kind && one_in(e, ++seen)) {
            picked = &font->parts[i];
        }
    }
    return picked;
}

/* ---- New tables that fit the font ---- */

static void put_charset(edit_state *e, bytes *out, size_t glyphs) {
    const size_t format = below(e, 3);
    size_t sid = one_in(e, 4) ? STANDARD_STRINGS - below(e, 3) : 1 + below(e, 40);
    bytes_put_be(out, (uint32_t)format, 1);
    for (size_t named = 1; named < glyphs;) {
        const size_t more = format ? below(e, glyphs - named) % 256 : 0;
        bytes_put_be(out, (uint32_t)sid, 2);
        bytes_put_be(out, (uint32_t)more, format);
        named += 1 + more;
        sid += 1 + more + below(e, 3);
    }
}

static void put_encoding(edit_state *e, bytes *out, size_t glyphs) {
    const size_t format = below(e, 2);
    const size_t supplements = below(e, 3);
    const size_t count = below(e, glyphs) % 256;
    bytes_put_be(out, (uint32_t)(format | (supplements ? 0x80 : 0)), 1);
    bytes_put_be(out, (uint32_t)count, 1);
    for (size_t i = 0; i < count; i++) {
        bytes_put_be(out, (uint32_t)(65 + i), 1);
        bytes_put_be(out, 0, format);
    }
    bytes_put_be(out, (uint32_t)supplements, supplements ? 1 : 0);
    for (size_t i = 0; i < supplements; i++) {
        bytes_put_be(out, (uint32_t)(below(e, 256) << 16 | below(e, 40)), 3);
    }
}

static void put_fd_select(edit_state *e, bytes *out, size_t glyphs, size_t dicts) {
    static const uint32_t formats[] = {0, 3, 4};
    const uint32_t format = PICK(e, formats);
    const size_t ranges = format ? 1 + below(e, glyphs) % 16 : glyphs;
    const size_t glyph_size = format == 4 ? 4 : format / 3 * 2;
    bytes_put_be(out, format, 1);
    bytes_put_be(out, (uint32_t)ranges, glyph_size);
    for (size_t i = 0; i < ranges; i++) {
        bytes_put_be(out, (uint32_t)(i * glyphs / ranges), glyph_size);
        bytes_put_be(out, (uint32_t)below(e, dicts), format == 4 ? 2 : 1);
    }
    bytes_put_be(out, (uint32_t)glyphs, glyph_size);
}

static void put_store(edit_state *e, bytes *out) {
    const uint32_t axes = 1 + (uint32_t)below(e, 2);
    const uint32_t regions = 1 + (uint32_t)below(e, 3);
    const uint32_t subtables = 1 + (uint32_t)below(e, 2);
    const uint32_t regions_at = 8 + 4 * subtables;
    const uint32_t data_at = regions_at + 4 + 6 * axes * regions;
    const uint32_t data_size = 6 + 2 * regions;
    bytes_put_be(out, data_at + subtables * data_size, 2);
    bytes_put_be(out, 1, 2);
    bytes_put_be(out, regions_at, 4);
    bytes_put_be(out, subtables, 2);
    for (uint32_t i = 0; i < subtables; i++) {
        bytes_put_be(out, data_at + i * data_size, 4);
    }
    bytes_put_be(out, axes << 16 | regions, 4);
    for (uint32_t i = 0; i < axes * regions; i++) {
        bytes_put_hex(out, one_in(e, 2) ? "0000 4000 4000" : "c000 e000 0000");
    }
    for (uint32_t i = 0; i < subtables; i++) {
        bytes_put_be(out, 0, 4);
        bytes_put_be(out, regions, 2);
        for (uint32_t region = 0; region < regions; region++) {
            bytes_put_be(out, region, 2);
        }
    }
}

static span new_item(edit_state *e, cff_parts *font, part_kind kind) {
    const size_t glyphs = count_of(font, PART_CHARSTRINGS);
    bytes out = {0};
    if (kind == PART_CHARSET) {
        put_charset(e, &out, glyphs);
    } else if (kind == PART_ENCODING) {
        put_encoding(e, &out, glyphs);
    } else if (kind == PART_FD_SELECT) {
        put_fd_select(e, &out, glyphs, count_of(font, PART_FONT_DICTS));
    } else if (kind == PART_STORE) {
        put_store(e, &out);
    } else if (kind == PART_NAMES || kind == PART_STRINGS) {
        bytes_fill(&out, (uint8_t)('A' + below(e, 58)), 1 + below(e, one_in(e, 8) ? 300 : 4));
    } else if (!font->cff2 && kind == PART_CHARSTRINGS) {
        bytes_put_hex(&out, "0e");
    } else if (!font->cff2 && (kind == PART_GLOBAL_SUBRS || kind == PART_LOCAL_SUBRS)) {
        bytes_put_hex(&out, "0b");
    }
    return keep(e, out);
}

/* ---- Edits ---- */

static void add_entry(edit_state *e, span *dict, const char *operands, uint32_t key, bool first) {
    bytes entry = {0};
    bytes_put_hex(&entry, operands);
    put_operator(&entry, key);
    *dict = replace(e, *dict, first ? 0 : dict->len, 0, keep(e, entry));
}

static void add_part(edit_state *e, cff_parts *font, part_kind kind, cff_part *owner) {
    if (!owner || !owner->items.count) {
        return;
    }
    cff_part part = {.kind = kind, .owner = owner, .owner_item = below(e, owner->items.count)};
    list_append(e, &part.items, new_item(e, font, kind), 1);
    if (cff_add_part(font, part)) {
        add_entry(e, &owner->items.items[part.owner_item], "8b", part_key(kind), false);
    }
}

static void make_cid_keyed(edit_state *e, cff_parts *font, cff_part *top) {
    if (top->items.count && !font->cff2) {
        add_entry(e, top->items.items, "8c8d8b", ESCAPED(30), true);
    }
    add_part(e, font, PART_FONT_DICTS, top);
    add_part(e, font, PART_FD_SELECT, top);
    add_part(e, font, PART_PRIVATE, cff_find_part(font, PART_FONT_DICTS));
}

/* Makes a table anew, so that it fits the glyphs again, or adds a structure that is absent. */
static void renew_part(edit_state *e, cff_parts *font, part_kind kind) {
    cff_part *top = cff_find_part(font, PART_TOP_DICTS);
    cff_part *part = pick_part(e, font, kind);
    if (kind == PART_PRIVATE) {
        cff_part *font_dicts = cff_find_part(font, PART_FONT_DICTS);
        add_part(e, font, kind, font_dicts ? font_dicts : top);
    } else if (part && !part_is_index(font, kind)) {
        part->items.items[0] = new_item(e, font, kind);
    } else if (!part && kind == PART_FONT_DICTS) {
        make_cid_keyed(e, font, top);
    } else if (!part) {
        add_part(e, font, kind, kind == PART_LOCAL_SUBRS ? pick_part(e, font, PART_PRIVATE) : top);
    }
}

static void add_items(edit_state *e, cff_parts *font, cff_part *part) {
    list *items = &part->items;
    const span item = items->count && !one_in(e, 3) ? items->items[below(e, items->count)]
                                                    : new_item(e, font, part->kind);
    list_append(e, items, item,
                !e->steps && item.len < 32 && one_in(e, 32) ? 1 + below(e, 300) : 1);
    if (part->kind == PART_CHARSTRINGS && !one_in(e, 4)) {
        for (part_kind table = PART_CHARSET; table <= PART_FD_SELECT; table++) {
            if (cff_find_part(font, table)) {
                renew_part(e, font, table);
            }
        }
    } else if (part->kind == PART_TOP_DICTS && !one_in(e, 4)) {
        list_append(e, &cff_find_part(font, PART_NAMES)->items, new_item(e, font, PART_NAMES), 1);
    }
}

static void edit_index(edit_state *e, cff_parts *font, cff_part *part) {
    const size_t kind = below(e, 8);
    if (kind == 0) {
        part->least_off_size = 1 + below(e, 4);
    } else if (kind < 3) {
        list_remove(&part->items, below(e, part->items.count));
    } else {
        add_items(e, font, part);
    }
}

static void edit_item(edit_state *e, cff_part *part) {
    span *item = &part->items.items[below(e, part->items.count)];
    if (part->kind == PART_TOP_DICTS || part->kind == PART_FONT_DICTS) {
        *item = edit_dict(e, *item, KEYS_TOP);
    } else if (part->kind == PART_PRIVATE) {
        *item = edit_dict(e, *item, KEYS_PRIVATE);
    } else {
        *item = edit_bytes(e, *item);
    }
}

static bool top_dict_has(edit_state *e, cff_parts *font, uint32_t key, int32_t value) {
    const list dicts = cff_find_part(font, PART_TOP_DICTS)->items;
    const list entries = dicts.count ? split_entries(e, dicts.items[0]) : (list){0};
    for (size_t i = 0; i < entries.count; i++) {
        const entry_view entry = view_entry(entries.items[i]);
        if (entry.key == key && (value < 0 || entry.last == value)) {
            return true;
        }
    }
    return false;
}

static void edit_glyphs(edit_state *e, cff_parts *font, cff_part *glyphs) {
    cff_part *local = pick_part(e, font, PART_LOCAL_SUBRS);
    const cff_part *store = cff_find_part(font, PART_STORE);
    program_set set = {.dialect = font->cff2 ? DIALECT_CFF2 : DIALECT_TYPE2,
                       .glyphs = &glyphs->items,
                       .local_subrs = local ? &local->items : NULL,
                       .global_subrs = &cff_find_part(font, PART_GLOBAL_SUBRS)->items};
    if (store) {
        const span data = store->items.items[0];
        set.regions = span_be(data, 2 + (size_t)span_be(data, 10, 4) + 4, 2) % 16;
    } else if (top_dict_has(e, font, ESCAPED(24), -1)) {
        set.regions = 1;
    } else if (top_dict_has(e, font, ESCAPED(6), 1)) {
        set.dialect = DIALECT_TYPE1;
        set.global_subrs = NULL;
    }
    edit_programs(e, &set);
}

span edit_cff(edit_state *e, span data) {
    cff_parts font;
    if (!cff_take_apart(e, data, &font)) {
        return span_text("");
    }
    cff_part *glyphs = pick_part(e, &font, PART_CHARSTRINGS);
    cff_part *part = &font.parts[1 + below(e, font.count - 1)];
    const size_t kind = below(e, 16);
    if ((kind < 6 || e->only_glyphs) && glyphs) {
        edit_glyphs(e, &font, part = glyphs);
    } else if (kind < 8 && !e->steps) {
        renew_part(e, &font,
                   (part_kind)(PART_LOCAL_SUBRS - below(e, PART_KIND_COUNT - PART_CHARSTRINGS)));
    } else if (part_is_index(&font, part->kind) && (kind < 11 || !part->items.count)) {
        edit_index(e, &font, part);
    } else {
        edit_item(e, part);
    }
    /* Only at the end of the input does a read past a structure leave the block. */
    if (part->owner && one_in(e, 3)) {
        font.last = part;
    }
    return cff_lay_out(e, &font);
}
