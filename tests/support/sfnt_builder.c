#include "tests/support/sfnt_builder.h"

#include <brotli/encode.h>
#include <stdio.h>
#include <stdlib.h>
#include <zlib.h>

static void insist(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "building an sfnt: %s\n", what);
        abort();
    }
}

static size_t position_of(const table_set *set, const char *tag) {
    size_t at = 0;
    while (at < set->count && memcmp(set->tables[at].tag, tag, 4) < 0) {
        at++;
    }
    return at;
}

test_table *tables_find(table_set *set, const char *tag) {
    for (size_t i = 0; i < set->count; i++) {
        if (memcmp(set->tables[i].tag, tag, 4) == 0) {
            return &set->tables[i];
        }
    }
    return NULL;
}

void tables_drop(table_set *set, const char *tag) {
    test_table *table = tables_find(set, tag);
    if (table) {
        bytes_free(&table->data);
        set->count--;
        memmove(table, table + 1, (size_t)(set->tables + set->count - table) * sizeof *table);
    }
}

test_table *tables_put(table_set *set, const char *tag, bytes data) {
    tables_drop(set, tag);
    insist(set->count < MOST_TEST_TABLES, "too many tables");
    const size_t at = position_of(set, tag);
    test_table *table = &set->tables[at];
    memmove(table + 1, table, (set->count++ - at) * sizeof *table);
    *table = (test_table){.data = data};
    memcpy(table->tag, tag, 4);
    return table;
}

test_table *tables_put_hex(table_set *set, const char *tag, const char *hex) {
    bytes data = {0};
    bytes_put_hex(&data, hex);
    return tables_put(set, tag, data);
}

void tables_release(table_set *set) {
    while (set->count > 0) {
        bytes_free(&set->tables[--set->count].data);
    }
}

bytes name_table(const test_name *names, size_t count) {
    bytes table = {0};
    bytes strings = {0};
    bytes_put_be(&table, 0, 2);
    bytes_put_be(&table, (uint32_t)count, 2);
    bytes_put_be(&table, (uint32_t)(6 + 12 * count), 2);
    for (const test_name *name = names; name < names + count; name++) {
        const size_t start = strings.len;
        for (const char *letter = name->text; *letter; letter++) {
            if (*letter == '^') {
                bytes_mark(&strings);
            } else {
                bytes_put_be(&strings, (uint8_t)*letter, name->key[3] == '1' ? 1 : 2);
            }
        }
        bytes_put_hex(&table, name->key);
        bytes_put_be(&table, (uint32_t)(strings.len - start), 2);
        bytes_put_be(&table, (uint32_t)start, 2);
    }
    bytes_absorb(&table, strings);
    return table;
}

static table_set required_tables(uint32_t glyphs, const char *name) {
    const test_name names[] = {{"0003 0001 0409 0001", "S"},
                               {"0003 0001 0409 0002", "R"},
                               {"0003 0001 0409 0004", "S"},
                               {"0003 0001 0409 0006", name}};
    table_set set = {.version = "OTTO"};
    tables_put_hex(
        &set, "cmap",
        "0000 0001 0003 0001 0000000c 0004 0018 0000 0002 0002 0000 0000 ffff 0000 ffff 0001 0000");
    bytes *head =
        &tables_put_hex(&set, "head", "00010000 00010000 00000000 5f0f3cf5 0803 03e8")->data;
    bytes_fill(head, 0, 28);
    bytes_put_hex(head, "0002 0000 0000");
    bytes *hhea =
        &tables_put_hex(&set, "hhea", "00010000 0320 ff38 0000 01f4 0000 0000 0000 0001")->data;
    bytes_fill(hhea, 0, 14);
    bytes_put_be(hhea, 1, 2);
    bytes_fill(&tables_put_hex(&set, "hmtx", "01f4")->data, 0, (size_t)glyphs * 2);
    bytes_put_be(&tables_put_hex(&set, "maxp", "00005000")->data, glyphs, 2);
    tables_put(&set, "name", name_table(names, COUNT_OF(names)));
    const char *os2 = "0004 01f4 0190 0005 0000 0001 0001 0000 0000 0001 0001 0000 0000 0001";
    bytes_fill(&tables_put_hex(&set, "OS/2", os2)->data, 0, 68);
    bytes_fill(&tables_put_hex(&set, "post", "00030000")->data, 0, 28);
    return set;
}

table_set tables_around(bytes program, uint32_t glyphs) {
    const bool cff2 = program.len > 0 && program.data[0] == 2;
    table_set set = required_tables(glyphs, cff2 ? "Sample" : "Test");
    tables_put(&set, cff2 ? "CFF2" : "CFF ", program);
    return set;
}

table_set tables_truetype(void) {
    table_set set = required_tables(2, "Sample");
    memcpy(set.version, "\0\1\0\0", 4);
    bytes_fill(&tables_put_hex(&set, "maxp", "00010000 0002 0000 0000 0000 0000 0002")->data, 0,
               16);
    tables_put_hex(&set, "glyf", "00")->transform = 3;
    tables_put_hex(&set, "loca", "0000 0000 0000")->transform = 3;
    return set;
}

static void pad(bytes *out) {
    bytes_fill(out, 0, (4 - out->len % 4) % 4);
}

static void set_word(bytes *out, size_t at, size_t value) {
    bytes_set_be(out, at, (uint32_t)value, 4);
}

static uint32_t table_sum(const void *tag, span data) {
    const bool head = memcmp(tag, "head", 4) == 0 && data.len >= 12;
    uint32_t sum = 0;
    for (size_t i = 0; i < data.len; i++) {
        sum += head && i / 4 == 2 ? 0 : (uint32_t)data.bytes[i] << (24 - i % 4 * 8);
    }
    return sum;
}

void sfnt_seal(bytes *font) {
    const span file = bytes_span(*font);
    size_t adjustment_at = 0;
    for (size_t i = 0, at = 12; i < span_be(file, 4, 2); i++, at += 16) {
        span data;
        if (span_slice(file, span_be(file, at + 8, 4), span_be(file, at + 12, 4), &data)) {
            set_word(font, at + 4, table_sum(file.bytes + at, data));
            adjustment_at = memcmp(file.bytes + at, "head", 4) == 0 && data.len >= 12
                                ? data.origin + 8
                                : adjustment_at;
        }
    }
    if (adjustment_at) {
        set_word(font, adjustment_at, 0);
        set_word(font, adjustment_at, 0xB1B0AFBA - table_sum("file", file));
    }
}

static void put_directory(bytes *out, table_set *set) {
    uint32_t selector = 0;
    while (2U << selector <= set->count) {
        selector++;
    }
    set->version_at = out->len;
    set->count_at = out->len + 4;
    bytes_put(out, set->version, 4);
    bytes_put_be(out, (uint32_t)set->count, 2);
    bytes_put_be(out, 16U << selector, 2);
    bytes_put_be(out, selector, 2);
    bytes_put_be(out, set->count ? (uint32_t)set->count * 16 - (16U << selector) : 0, 2);
    for (test_table *table = set->tables; table < set->tables + set->count; table++) {
        table->tag_at = out->len;
        table->length_at = out->len + 12;
        table->packed = false;
        bytes_put(out, table->tag, 4);
        bytes_put_be(out, table_sum(table->tag, bytes_span(table->data)), 4);
        bytes_put_be(out, 0, 4);
        bytes_put_be(out, (uint32_t)table->data.len, 4);
    }
}

static bool same_data(const test_table *a, const test_table *b) {
    return a && b && span_equal(bytes_span(a->data), bytes_span(b->data));
}

/* The same table in the first of `count` earlier fonts that has it. A loca without data, as WOFF2
 * transforms it, goes with its glyf. */
static const test_table *earlier_copy(table_set *sets, size_t count, const test_table *table) {
    const bool with_glyf = strcmp(table->tag, "loca") == 0 && table->data.len == 0;
    for (size_t i = 0; i < count; i++) {
        const test_table *other = tables_find(&sets[i], table->tag);
        if (same_data(other, table) &&
            (!with_glyf ||
             same_data(tables_find(&sets[i], "glyf"), tables_find(&sets[count], "glyf")))) {
            return other;
        }
    }
    return NULL;
}

static void put_tables(bytes *out, table_set *sets, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (test_table *table = sets[i].tables; table < sets[i].tables + sets[i].count; table++) {
            const test_table *copy = earlier_copy(sets, i, table);
            table->data_at = copy ? copy->data_at : out->len;
            set_word(out, table->tag_at + 8, table->data_at);
            bytes_put(out, table->data.data, copy ? 0 : table->data.len);
            pad(out);
        }
    }
}

bytes sfnt_build(table_set *set) {
    bytes out = {0};
    put_directory(&out, set);
    put_tables(&out, set, 1);
    sfnt_seal(&out);
    return out;
}

bytes collection_build(table_set *sets, size_t count, uint32_t major) {
    bytes out = {0};
    bytes_put_text(&out, "ttcf");
    bytes_put_be(&out, major << 16, 4);
    bytes_put_be(&out, (uint32_t)count, 4);
    bytes_fill(&out, 0, 4 * count + (major == 2 ? 12 : 0));
    for (size_t i = 0; i < count; i++) {
        set_word(&out, 12 + 4 * i, out.len);
        put_directory(&out, &sets[i]);
    }
    put_tables(&out, sets, count);
    return out;
}

static bytes deflated(span plain) {
    uLongf len = compressBound(plain.len);
    bytes out = {0};
    bytes_fill(&out, 0, len);
    insist(compress(out.data, &len, plain.bytes, plain.len) == Z_OK, "zlib failed");
    out.len = len;
    return out;
}

static bytes brotli_packed(span plain) {
    enum { QUALITY = 2, WINDOW_BITS = 18 };
    bytes out = {0};
    bytes_fill(&out, 0, BrotliEncoderMaxCompressedSize(plain.len));
    insist(BrotliEncoderCompress(QUALITY, WINDOW_BITS, BROTLI_MODE_GENERIC, plain.len, plain.bytes,
                                 &out.len, out.data),
           "Brotli failed");
    return out;
}

void woff_seal(bytes *font) {
    set_word(font, 8, font->len);
}

static bytes begin_web_font(const char *signature, size_t header_size, table_set *set) {
    bytes out = {0};
    size_t sfnt_size = 12;
    for (size_t i = 0; i < set->count; i++) {
        sfnt_size += 16 + (set->tables[i].data.len + 3) / 4 * 4;
    }
    bytes_put_text(&out, signature);
    bytes_put(&out, set->version, 4);
    bytes_fill(&out, 0, header_size - out.len);
    set->version_at = 4;
    set->count_at = 12;
    bytes_set_be(&out, set->count_at, (uint32_t)set->count, 2);
    set_word(&out, 16, sfnt_size);
    return out;
}

static void put_block(bytes *out, size_t fields_at, span block) {
    pad(out);
    set_word(out, fields_at, out->len);
    set_word(out, fields_at + 4, block.len);
    bytes_put(out, block.bytes, block.len);
}

static void end_web_font(bytes *out, size_t header_size, web_blocks blocks, bytes (*pack)(span)) {
    pad(out);
    if (blocks.metadata) {
        bytes packed = pack(span_text(blocks.metadata));
        put_block(out, header_size - 20, bytes_span(packed));
        set_word(out, header_size - 12, strlen(blocks.metadata));
        bytes_free(&packed);
    }
    if (blocks.private_data) {
        put_block(out, header_size - 8, span_text(blocks.private_data));
    }
    woff_seal(out);
}

/* A copy of the table, which for head has the sum of the unpacked font. */
static bytes sealed_table(const table_set *set, size_t index) {
    bytes data = {0};
    bytes_put(&data, set->tables[index].data.data, set->tables[index].data.len);
    if (strcmp(set->tables[index].tag, "head") == 0 && data.len >= 12) {
        table_set placed = *set;
        bytes font = sfnt_build(&placed);
        memcpy(data.data + 8, font.data + placed.tables[index].data_at + 8, 4);
        bytes_free(&font);
    }
    return data;
}

bytes woff_build(table_set *set, web_blocks blocks) {
    bytes out = begin_web_font("wOFF", 44, set);
    bytes_fill(&out, 0, 20 * set->count);
    for (size_t i = 0; i < set->count; i++) {
        test_table *table = &set->tables[i];
        bytes plain = sealed_table(set, i);
        bytes packed = deflated(bytes_span(plain));
        table->tag_at = 44 + 20 * i;
        table->length_at = table->tag_at + 12;
        table->packed = packed.len < table->data.len;
        memcpy(out.data + table->tag_at, table->tag, 4);
        put_block(&out, table->tag_at + 4, bytes_span(table->packed ? packed : plain));
        table->data_at = table->packed ? 0 : out.len - table->data.len;
        set_word(&out, table->length_at, table->data.len);
        set_word(&out, table->tag_at + 16, table_sum(table->tag, bytes_span(table->data)));
        bytes_free(&plain);
        bytes_free(&packed);
    }
    end_web_font(&out, 44, blocks, deflated);
    return out;
}

static void put_base128(bytes *out, size_t value) {
    for (unsigned shift = 28; shift > 0; shift -= 7) {
        if (value >> shift) {
            bytes_put_be(out, 0x80 | (uint32_t)(value >> shift & 0x7F), 1);
        }
    }
    bytes_put_be(out, (uint32_t)(value & 0x7F), 1);
}

/* Knows the indexes of the tags that tests use. */
static uint32_t tag_index(const test_table *table) {
    static const char *const known[63] = {
        "cmap", "head",        "hhea", "hmtx",        "maxp",        "name", "OS/2",
        "post", [10] = "glyf", "loca", [13] = "CFF ", [47] = "fvar", "gvar"};
    uint32_t index = table->spell_out ? 63 : 0;
    while (index < 63 && !(known[index] && strcmp(known[index], table->tag) == 0)) {
        index++;
    }
    return index;
}

static void put_woff2_entry(bytes *out, bytes *stream, test_table *table) {
    const uint32_t index = tag_index(table);
    const bool outlines = strcmp(table->tag, "glyf") == 0 || strcmp(table->tag, "loca") == 0;
    table->tag_at = out->len + (index == 63);
    bytes_put_be(out, (uint32_t)table->transform << 6 | index, 1);
    bytes_put(out, table->tag, index == 63 ? 4 : 0);
    table->length_at = out->len;
    if (table->transform != (outlines ? 3 : 0)) {
        put_base128(out, table->original_length);
    }
    put_base128(out, table->data.len);
    table->data_at = stream->len;
    table->packed = true;
    bytes_put(stream, table->data.data, table->data.len);
}

static void end_woff2(bytes *out, bytes stream, web_blocks blocks) {
    const bytes packed = brotli_packed(bytes_span(stream));
    set_word(out, 20, packed.len);
    bytes_absorb(out, packed);
    bytes_free(&stream);
    end_web_font(out, 48, blocks, brotli_packed);
}

bytes woff2_build(table_set *set, web_blocks blocks) {
    bytes out = begin_web_font("wOF2", 48, set);
    bytes stream = {0};
    for (size_t i = 0; i < set->count; i++) {
        put_woff2_entry(&out, &stream, &set->tables[i]);
    }
    end_woff2(&out, stream, blocks);
    return out;
}

/* Adds the table unless an earlier font has it, and returns its index. */
static size_t share_woff2_entry(bytes *out, bytes *stream, bytes *entries, const test_table *copy,
                                test_table *table) {
    if (copy) {
        const bytes data = table->data;
        *table = *copy;
        table->data = data;
    } else {
        put_woff2_entry(out, stream, table);
        bytes_put_be(entries, (uint32_t)table->tag_at, 4);
    }
    size_t index = 0;
    while (span_be(bytes_span(*entries), 4 * index, 4) != table->tag_at) {
        index++;
    }
    insist(index < 253, "too many tables");
    return index;
}

bytes woff2_collection_build(table_set *sets, size_t count) {
    bytes out = begin_web_font("wOF2", 48, &(table_set){.version = "ttcf"});
    bytes stream = {0};
    bytes entries = {0};
    bytes fonts = {0};
    bytes_put_be(&fonts, 0x00010000, 4);
    bytes_put_be(&fonts, (uint32_t)count, 1);
    for (size_t i = 0; i < count; i++) {
        sets[i].count_at = fonts.len;
        bytes_put_be(&fonts, (uint32_t)sets[i].count, 1);
        bytes_put(&fonts, sets[i].version, 4);
        for (test_table *table = sets[i].tables; table < sets[i].tables + sets[i].count; table++) {
            const size_t index =
                share_woff2_entry(&out, &stream, &entries, earlier_copy(sets, i, table), table);
            bytes_put_be(&fonts, (uint32_t)index, 1);
        }
    }
    for (size_t i = 0; i < count; i++) {
        sets[i].count_at += out.len;
        sets[i].version_at = sets[i].count_at + 1;
    }
    bytes_set_be(&out, 12, (uint32_t)entries.len / 4, 2);
    bytes_free(&entries);
    bytes_absorb(&out, fonts);
    const size_t unpacked = stream.len + out.len + 16 * count * COUNT_OF(sets->tables);
    bytes_set_be(&out, 16, (uint32_t)unpacked,
                 4); /* only for reference, but not less than the file */
    end_woff2(&out, stream, (web_blocks){0});
    return out;
}
