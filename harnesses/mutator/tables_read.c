#include "harnesses/mutator/tables.h"

#include <brotli/decode.h>
#include <zlib.h>

enum { MOST_DECODED = 1 << 14 };

uint32_t known_tag(size_t index) {
    static const char tags[] = "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORG"
                               "EBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSC"
                               "JSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdsc"
                               "featfmtxfvargvar";
    return index < KNOWN_TAGS ? span_be(span_text(tags), 4 * index, 4) : tag_of("morx");
}

uint32_t null_transform(uint32_t tag) {
    return tag == tag_of("glyf") || tag == tag_of("loca") ? 3 : 0;
}

bool is_transformed(const font_table *table) {
    return table->transform != null_transform(table->tag);
}

/* Bytes that cannot be decoded stay zero. */
static span decode(edit_state *e, wrapping wrap, span packed, size_t size) {
    size = size < MOST_DECODED ? size : MOST_DECODED;
    uint8_t *plain = edit_alloc(e, size);
    if (wrap == WRAP_WOFF2) {
        BrotliDecoderDecompress(packed.len, packed.bytes, &(size_t){size}, plain);
    } else if (size) {
        uncompress(plain, &(uLongf){size}, packed.bytes, packed.len);
    }
    return span_of(plain, size);
}

static bool read_sfnt(span data, table_set *set) {
    span directory = data;
    if (span_be(data, 0, 4) == tag_of("ttcf")) {
        set->members = 1 + (span_be(data, 8, 4) + 3) % 4;
        directory = clip_from(data, span_be(data, 12, 4));
    }
    set->flavor = span_be(directory, 0, 4);
    set->count = span_be(directory, 4, 2);
    for (size_t i = 0; i < set->count && i < MAX_TABLES; i++) {
        const span record = clip(directory, 12 + 16 * i, 16);
        set->tables[i].tag = span_be(record, 0, 4);
        set->tables[i].data = clip(data, span_be(record, 8, 4), span_be(record, 12, 4));
    }
    return set->count <= MAX_TABLES;
}

static void read_web_header(edit_state *e, span data, size_t blocks_at, table_set *set) {
    const span fields = clip_from(data, blocks_at);
    set->flavor = span_be(data, 4, 4);
    set->count = span_be(data, 12, 2);
    if (span_be(fields, 4, 4)) {
        const span packed = clip(data, span_be(fields, 0, 4), span_be(fields, 4, 4));
        set->metadata = decode(e, set->wrap, packed, span_be(fields, 8, 4));
    }
    set->private_data = clip(data, span_be(fields, 12, 4), span_be(fields, 16, 4));
}

static bool read_woff(edit_state *e, span data, table_set *set) {
    read_web_header(e, data, 24, set);
    for (size_t i = 0; i < set->count && i < MAX_TABLES; i++) {
        const span entry = clip(data, 44 + 20 * i, 20);
        const span stored = clip(data, span_be(entry, 4, 4), span_be(entry, 8, 4));
        const uint32_t size = span_be(entry, 12, 4);
        set->tables[i].tag = span_be(entry, 0, 4);
        set->tables[i].data = stored.len < size ? decode(e, WRAP_WOFF, stored, size) : stored;
    }
    return set->count <= MAX_TABLES;
}

static uint32_t next_field(cursor *c, size_t width) {
    uint32_t value = 0;
    return cur_read_be(c, width, &value) ? value : 0;
}

static size_t next_base128(cursor *c) {
    size_t value = 0;
    for (uint32_t byte = 0x80; byte & 0x80;) {
        byte = next_field(c, 1);
        value = (value << 7 | (byte & 0x7F)) % MOST_DECODED;
    }
    return value;
}

/* Takes every count for a single byte, as small ones are. */
static void skip_collection_directory(cursor *c, table_set *set) {
    next_field(c, 4);
    set->members = 1 + (next_field(c, 1) + 3) % 4;
    for (size_t font = 0; font < set->members; font++) {
        const uint32_t tables = next_field(c, 1);
        set->flavor = next_field(c, 4);
        c->pos += clip(c->in, c->pos, tables).len;
    }
}

static bool read_woff2(edit_state *e, span data, table_set *set) {
    read_web_header(e, data, 28, set);
    cursor c = {clip_from(data, 48), 0};
    size_t ends[MAX_TABLES + 1] = {0};
    if (set->count > MAX_TABLES) {
        return false;
    }
    for (size_t i = 0; i < set->count; i++) {
        font_table *table = &set->tables[i];
        const uint32_t flags = next_field(&c, 1);
        table->tag = (flags & 63) == SPELLED_TAG ? next_field(&c, 4) : known_tag(flags & 63);
        table->transform = flags >> 6;
        const size_t size = next_base128(&c);
        ends[i + 1] = ends[i] + (is_transformed(table) ? next_base128(&c) : size);
    }
    if (set->flavor == tag_of("ttcf")) {
        skip_collection_directory(&c, set);
    }
    const span packed = clip(c.in, c.pos, span_be(data, 20, 4));
    const span plain = decode(e, WRAP_WOFF2, packed, ends[set->count]);
    for (size_t i = 0; i < set->count; i++) {
        set->tables[i].data = clip(plain, ends[i], ends[i + 1] - ends[i]);
    }
    return true;
}

void tables_take_loose(span data, table_set *set) {
    *set = (table_set){
        .wrap = WRAP_LOOSE, .settings = span_be(data, 0, 4), .glyphs = span_be(data, 2, 2)};
    span rest = clip_from(data, SETTINGS_SIZE);
    while (rest.len >= LOOSE_ENTRY_SIZE && set->count < MAX_TABLES) {
        const span table = clip(rest, LOOSE_ENTRY_SIZE, span_be(rest, 4, 2));
        set->tables[set->count++] = (font_table){.tag = span_be(rest, 0, 4), .data = table};
        rest = clip_from(rest, LOOSE_ENTRY_SIZE + table.len);
    }
}

bool tables_take_apart(edit_state *e, span data, table_set *set) {
    *set = (table_set){.wrap = WRAP_SFNT};
    if (span_be(data, 0, 4) == tag_of("wOFF")) {
        set->wrap = WRAP_WOFF;
        return read_woff(e, data, set);
    }
    if (span_be(data, 0, 4) == tag_of("wOF2")) {
        set->wrap = WRAP_WOFF2;
        return read_woff2(e, data, set);
    }
    return read_sfnt(data, set);
}
