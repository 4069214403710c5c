#include "harnesses/mutator/tables.h"

#include <brotli/encode.h>
#define ZLIB_CONST
#include <zlib.h>

enum { ADJUSTMENT_AT = 8 };

static size_t padded(size_t len) {
    return (len + 3) / 4 * 4;
}

static void pad(bytes *out) {
    bytes_fill(out, 0, padded(out->len) - out->len);
}

static uint32_t sum_words(span data) {
    uint32_t sum = 0;
    for (size_t i = 0; i < data.len; i++) {
        sum += span_be(data, i, 1) << (24 - i % 4 * 8);
    }
    return sum;
}

static bool has_adjustment(const font_table *table) {
    return table->tag == tag_of("head") && table->data.len >= ADJUSTMENT_AT + 4;
}

static uint32_t checksum(const font_table *table) {
    return sum_words(table->data) -
           (has_adjustment(table) ? span_be(table->data, ADJUSTMENT_AT, 4) : 0);
}

static void put_directory(bytes *out, const table_set *set, size_t tables_at) {
    uint32_t selector = 0;
    while (set->count >> (selector + 1)) {
        selector++;
    }
    bytes_put_be(out, set->flavor, 4);
    bytes_put_be(out, (uint32_t)set->count, 2);
    bytes_put_be(out, 16U << selector, 2);
    bytes_put_be(out, selector, 2);
    bytes_put_be(out, 16 * (uint32_t)set->count - (16U << selector), 2);
    for (const font_table *table = set->tables; table < set->tables + set->count; table++) {
        bytes_put_be(out, table->tag, 4);
        bytes_put_be(out, checksum(table), 4);
        bytes_put_be(out, (uint32_t)tables_at, 4);
        bytes_put_be(out, (uint32_t)table->data.len, 4);
        tables_at += padded(table->data.len);
    }
}

static span write_sfnt(edit_state *e, const table_set *set) {
    const size_t directory_size = 12 + 16 * set->count;
    const size_t header_size = set->members ? 12 + 4 * set->members : 0;
    const size_t fonts = set->members ? set->members : 1;
    bytes out = {0};
    if (set->members) {
        bytes_put_hex(&out, "74746366 00010000");
        bytes_put_be(&out, (uint32_t)fonts, 4);
    }
    for (size_t i = 0; i < set->members; i++) {
        bytes_put_be(&out, (uint32_t)(header_size + i * directory_size), 4);
    }
    for (size_t i = 0; i < fonts; i++) {
        put_directory(&out, set, header_size + fonts * directory_size);
    }
    size_t adjustment_at = 0;
    for (const font_table *table = set->tables; table < set->tables + set->count; table++) {
        adjustment_at = has_adjustment(table) ? out.len + ADJUSTMENT_AT : adjustment_at;
        put(&out, table->data);
        pad(&out);
    }
    if (adjustment_at) {
        bytes_set_be(&out, adjustment_at, 0, 4);
        bytes_set_be(&out, adjustment_at, 0xB1B0AFBA - sum_words(bytes_span(out)), 4);
    }
    return keep(e, out);
}

static span encode(edit_state *e, wrapping wrap, span plain) {
    size_t len = plain.len + plain.len / 8 + 512;
    uint8_t *packed = edit_alloc(e, len);
    if (wrap == WRAP_WOFF2) {
        BrotliEncoderCompress(0, BROTLI_MIN_WINDOW_BITS, BROTLI_MODE_GENERIC, plain.len,
                              plain.bytes, &len, packed);
    } else {
        /* The least window and memory: setting up the usual ones takes longer than a whole run. */
        z_stream z = {.next_in = plain.bytes,
                      .avail_in = (uInt)plain.len,
                      .next_out = packed,
                      .avail_out = (uInt)len};
        deflateInit2(&z, Z_BEST_SPEED, Z_DEFLATED, 9, 1, Z_DEFAULT_STRATEGY);
        deflate(&z, Z_FINISH);
        len = z.total_out;
        deflateEnd(&z);
    }
    return span_of(packed, len);
}

/* Leaves the total length and the fields of the two trailing blocks zero. */
static void put_web_header(bytes *out, const table_set *set, size_t sfnt_size) {
    const bool second = set->wrap == WRAP_WOFF2;
    bytes_put_text(out, second ? "wOF2" : "wOFF");
    bytes_put_be(out, second && set->members ? tag_of("ttcf") : set->flavor, 4);
    bytes_put_be(out, 0, 4);
    bytes_put_be(out, (uint32_t)set->count << 16, 4);
    bytes_put_be(out, (uint32_t)sfnt_size, 4);
    bytes_fill(out, 0, second ? 28 : 24);
}

static void put_block(bytes *out, size_t fields_at, span block) {
    pad(out);
    bytes_set_be(out, fields_at, (uint32_t)out->len, 4);
    bytes_set_be(out, fields_at + 4, (uint32_t)block.len, 4);
    put(out, block);
}

static span finish_web_font(edit_state *e, const table_set *set, bytes out, size_t blocks_at) {
    pad(&out);
    if (set->metadata.len) {
        put_block(&out, blocks_at, encode(e, set->wrap, set->metadata));
        bytes_set_be(&out, blocks_at + 8, (uint32_t)set->metadata.len, 4);
    }
    if (set->private_data.len) {
        put_block(&out, blocks_at + 12, set->private_data);
    }
    bytes_set_be(&out, 8, (uint32_t)out.len, 4);
    return keep(e, out);
}

/* WOFF keeps the tables of a whole sfnt, whose checksumAdjustment has to be worked out first. */
static span write_woff(edit_state *e, table_set set) {
    set.members = 0;
    const span sfnt = write_sfnt(e, &set);
    bytes out = {0};
    bytes body = {0};
    put_web_header(&out, &set, sfnt.len);
    for (size_t i = 0; i < set.count; i++) {
        const font_table *table = &set.tables[i];
        const span plain = clip(sfnt, span_be(sfnt, 12 + 16 * i + 8, 4), table->data.len);
        const span packed = plain.len > 64 ? encode(e, WRAP_WOFF, plain) : plain;
        const span stored = packed.len < plain.len ? packed : plain;
        bytes_put_be(&out, table->tag, 4);
        bytes_put_be(&out, (uint32_t)(44 + 20 * set.count + body.len), 4);
        bytes_put_be(&out, (uint32_t)stored.len, 4);
        bytes_put_be(&out, (uint32_t)plain.len, 4);
        bytes_put_be(&out, checksum(table), 4);
        put(&body, stored);
        pad(&body);
    }
    bytes_absorb(&out, body);
    return finish_web_font(e, &set, out, 24);
}

static void put_base128(bytes *out, size_t value) {
    for (size_t shift = 28; shift > 0; shift -= 7) {
        if (value >> shift) {
            bytes_put_be(out, (uint32_t)(0x80 | (value >> shift & 0x7F)), 1);
        }
    }
    bytes_put_be(out, value & 0x7F, 1);
}

/* A 16-bit field, or 0 if the font lacks it. */
static size_t field_of(const table_set *set, const char *tag, size_t at) {
    for (const font_table *table = set->tables; table < set->tables + set->count; table++) {
        if (table->tag == tag_of(tag)) {
            return span_be(table->data, at, 2);
        }
    }
    return 0;
}

/* A rebuilt loca or hmtx must have the length that its entry declares. That of glyf is a hint. */
static size_t original_length(const table_set *set, const font_table *table) {
    enum { GLYPHS_AT = 4, INDEX_FORMAT_AT = 6, METRICS_AT = 34 };
    if (is_transformed(table) && table->tag == tag_of("loca")) {
        return (field_of(set, "glyf", GLYPHS_AT) + 1) *
               (field_of(set, "glyf", INDEX_FORMAT_AT) ? 4 : 2);
    }
    if (is_transformed(table) && table->tag == tag_of("hmtx")) {
        return 2 * (field_of(set, "maxp", GLYPHS_AT) + field_of(set, "hhea", METRICS_AT));
    }
    return table->data.len;
}

static void put_woff2_entry(bytes *out, const table_set *set, const font_table *table) {
    uint32_t index = 0;
    while (index < KNOWN_TAGS && known_tag(index) != table->tag) {
        index++;
    }
    bytes_put_be(out, table->transform << 6 | (index < KNOWN_TAGS ? index : SPELLED_TAG), 1);
    bytes_put_be(out, table->tag, index < KNOWN_TAGS ? 0 : 4);
    put_base128(out, original_length(set, table));
    if (is_transformed(table)) {
        put_base128(out, table->data.len);
    }
}

static span write_woff2(edit_state *e, const table_set *set) {
    bytes out = {0};
    bytes body = {0};
    put_web_header(&out, set, write_sfnt(e, set).len);
    for (size_t i = 0; i < set->count; i++) {
        put_woff2_entry(&out, set, &set->tables[i]);
        put(&body, set->tables[i].data);
    }
    if (set->members) {
        bytes_put_hex(&out, "00010000");
        bytes_put_be(&out, (uint32_t)set->members, 1);
    }
    for (size_t font = 0; font < set->members; font++) {
        bytes_put_be(&out, (uint32_t)set->count, 1);
        bytes_put_be(&out, set->flavor, 4);
        for (uint32_t i = 0; i < set->count; i++) {
            bytes_put_be(&out, i, 1);
        }
    }
    const span packed = encode(e, WRAP_WOFF2, keep(e, body));
    bytes_set_be(&out, 20, (uint32_t)packed.len, 4);
    put(&out, packed);
    return finish_web_font(e, set, out, 28);
}

/* The last table takes all that is left, so that plain mutations can resize it. */
static span write_loose(edit_state *e, const table_set *set) {
    bytes out = {0};
    bytes_put_be(&out, set->settings, SETTINGS_SIZE);
    for (size_t i = 0; i < set->count; i++) {
        bytes_put_be(&out, set->tables[i].tag, 4);
        bytes_put_be(&out, i + 1 < set->count ? (uint32_t)set->tables[i].data.len : UINT16_MAX, 2);
        put(&out, set->tables[i].data);
    }
    return keep(e, out);
}

span tables_lay_out(edit_state *e, const table_set *set) {
    if (set->wrap == WRAP_LOOSE) {
        return write_loose(e, set);
    }
    if (set->wrap == WRAP_SFNT) {
        return write_sfnt(e, set);
    }
    return set->wrap == WRAP_WOFF ? write_woff(e, *set) : write_woff2(e, set);
}
