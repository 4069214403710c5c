/* WOFF 2.0, for one font or a collection. */
#include "container/woff2_directory.h"
#include "writer/compress.h"
#include "writer/glyf_transform.h"

enum { LENGTH_AT = 8, PACKED_SIZE_AT = 20, HEADER_SIZE = 48 };
enum { HEAD_FLAGS_AT = 16, TRANSFORMED_LOSSLESSLY = 1 << 11 };

static void put_base128(buffer *out, uint64_t value) {
    size_t shift = 0;
    while (value >> shift > 0x7F) {
        shift += 7;
    }
    for (; shift > 0; shift -= 7) {
        buffer_put_be(out, value >> shift | 0x80, 1);
    }
    buffer_put_be(out, value & 0x7F, 1);
}

static void put_entry(buffer *out, uint32_t tag, uint32_t transform, uint64_t length) {
    const uint32_t index = woff2_tag_index(tag);
    buffer_put_be(out, transform << TRANSFORM_SHIFT | index, 1);
    if (index == TAG_SPELLED_OUT) {
        buffer_put_be(out, tag, 4);
    }
    put_base128(out, length);
}

static void put_plain_table(const planned_table *table, buffer *out, buffer *stream) {
    const bool outlines = table->tag == GLYF_TAG || table->tag == LOCA_TAG;
    const size_t start = stream->len;
    put_entry(out, table->tag, outlines ? GLYF_NULL_TRANSFORM : 0, table->data.len);
    buffer_put(stream, table->data);
    if (table->tag == HEAD_TAG) {
        /* Only a decoder knows what its font sums to, and it must set the adjustment itself. */
        buffer_set_be(stream, start + HEAD_ADJUSTMENT_AT, 0, 4);
        buffer_set_be(stream, start + HEAD_FLAGS_AT,
                      span_be(table->data, HEAD_FLAGS_AT, 2) | TRANSFORMED_LOSSLESSLY, 2);
    }
}

/* Puts the entries in `out` and the data in `stream`. Returns the size of the decoded font. */
static uint64_t put_tables(const plan *p, buffer *out, buffer *stream) {
    uint64_t size = plan_directories_size(p);
    for (const planned_table *table = p->tables; table < p->tables + p->count; table++) {
        const size_t start = stream->len;
        rebuilt_sizes rebuilt;
        if (table->glyphs > 0 && glyf_transform(table, table[1].data, stream, &rebuilt)) {
            put_entry(out, GLYF_TAG, 0, rebuilt.glyf);
            put_base128(out, stream->len - start);
            put_entry(out, LOCA_TAG, 0, rebuilt.loca);
            put_base128(out, 0);
            size += rebuilt.glyf + padded_to_4(rebuilt.loca);
            table++;
        } else {
            put_plain_table(table, out, stream);
            size += padded_to_4(table->data.len);
        }
    }
    return size;
}

static void put_collection(const plan *p, buffer *out) {
    buffer_put_be(out, COLLECTION_VERSION, 4);
    buffer_put_255(out, p->fonts->font_count);
    for (size_t f = 0, record = 0; f < p->fonts->font_count; f++) {
        const draft_font *font = &p->fonts->fonts[f];
        buffer_put_255(out, font->count);
        buffer_put_be(out, font->version, 4);
        for (size_t i = 0; i < font->count; i++) {
            buffer_put_255(out, p->indexes[record++]);
        }
    }
}

/* Decoders refuse a file that is too small for what it holds. Google's allows 100 bytes of stream
 * for each byte of the file, and FreeType 64. FreeType also wants more than 20 for each table. */
static size_t least_file_size(size_t tables, size_t stream) {
    const size_t for_tables = HEADER_SIZE + 20 * tables;
    return 1 + (for_tables > stream / 64 ? for_tables : stream / 64);
}

void write_woff2(plan *p, buffer *out) {
    if (!plan_fits(p, "tables", p->count, UINT16_MAX) ||
        !plan_fits(p, "fonts", p->fonts->font_count, UINT16_MAX)) {
        return;
    }
    buffer_put_be(out, SFNT_TAG('w', 'O', 'F', '2'), 4);
    buffer_put_be(out, p->fonts->collection ? SFNT_TTCF : p->fonts->fonts->version, 4);
    buffer_put_zeros(out, 4); /* length */
    buffer_put_be(out, p->count, 2);
    buffer_put_zeros(out, 10); /* reserved, totalSfntSize, totalCompressedSize */
    buffer_put_be(out, plan_revision(p), 4);
    buffer_put_zeros(out, HEADER_SIZE - out->len);
    buffer stream = {.s = p->s};
    buffer_reserve(&stream, (size_t)plan_sfnt_size(p));
    const uint64_t sfnt_size = put_tables(p, out, &stream);
    if (p->fonts->collection) {
        put_collection(p, out);
    }
    const size_t start = out->len;
    if (plan_fits(p, "bytes", sfnt_size, UINT32_MAX)) {
        brotli_put(buffer_since(&stream, 0), least_file_size(p->count, stream.len), out);
    }
    scan_free(p->s, stream.bytes);
    buffer_set_be(out, WOFF_SFNT_SIZE_AT, sfnt_size, 4);
    buffer_set_be(out, PACKED_SIZE_AT, out->len - start, 4);
    buffer_pad(out);
    buffer_set_be(out, LENGTH_AT, out->len, 4);
}
