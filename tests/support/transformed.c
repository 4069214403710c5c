#include "tests/support/transformed.h"

#include "tests/support/tokens.h"

static bytes part(const char *hex) {
    return tokens_hex(hex ? hex : "");
}

static void move_after(test_table *table, test_table *earlier) {
    const test_table moved = *table;
    memmove(earlier + 2, earlier + 1, (size_t)(table - earlier - 1) * sizeof *table);
    earlier[1] = moved;
}

test_table *tables_transform_glyf(table_set *set, glyf_streams streams) {
    bytes parts[] = {part(streams.contours ? streams.contours : "0000 0000"),
                     part(streams.points),
                     part(streams.flags),
                     part(streams.glyphs),
                     part(streams.composites),
                     part(streams.box_bitmap),
                     part(streams.instructions)};
    bytes data = part(streams.header);
    if (!streams.header) {
        bytes_fill(&data, 0, 4);
        bytes_put_be(&data, (uint32_t)(parts[0].len / 2) << 16, 4);
    }
    const uint32_t glyphs = span_be(bytes_span(data), 4, 2);
    const uint32_t offset_size = span_be(bytes_span(data), 6, 2) ? 4 : 2;
    bytes_fill(&parts[5], 0, streams.box_bitmap ? 0 : (glyphs + 31) / 32 * 4);
    bytes_absorb(&parts[5], part(streams.boxes));
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        bytes_put_be(&data, (uint32_t)parts[i].len, 4);
    }
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        bytes_absorb(&data, parts[i]);
    }
    bytes_absorb(&data, part(streams.tail));

    tables_drop(set, "loca");
    test_table *glyf = tables_put(set, "glyf", data);
    glyf->original_length = (uint32_t)data.len;
    test_table *loca = tables_put_hex(set, "loca", "");
    loca->original_length = (glyphs + 1) * offset_size;
    move_after(loca, glyf);
    return glyf;
}

test_table *tables_transform_hmtx(table_set *set, const char *hex) {
    test_table *hmtx = tables_find(set, "hmtx");
    if (!hmtx->transform) {
        hmtx->transform = 1;
        hmtx->original_length = (uint32_t)hmtx->data.len;
    }
    bytes_free(&hmtx->data);
    hmtx->data = tokens_hex(hex);
    return hmtx;
}
