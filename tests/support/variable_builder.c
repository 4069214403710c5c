/* The tables that must go with an fvar. */
#include "tests/support/sfnt_builder.h"

/* The new records share the first one's string. */
static void add_names(bytes *name) {
    enum { FIRST = 256, ADDED = 3, RECORD_SIZE = 12 };
    const span old = bytes_span(*name);
    const uint32_t count = span_be(old, 2, 2);
    const size_t end = 6 + (size_t)count * RECORD_SIZE;
    if (count == 0 || end > old.len || span_be(old, end - 6, 2) >= FIRST) {
        return;
    }
    bytes grown = {0};
    bytes_put(&grown, old.bytes, end);
    for (uint32_t id = FIRST; id < FIRST + ADDED; id++) {
        bytes_put_hex(&grown, "0003 0001 0409");
        bytes_put_be(&grown, id, 2);
        bytes_put_be(&grown, span_be(old, 14, 4), 4);
    }
    bytes_put(&grown, old.bytes + end, old.len - end);
    bytes_set_be(&grown, 2, count + ADDED, 2);
    bytes_set_be(&grown, 4, span_be(old, 4, 2) + ADDED * RECORD_SIZE, 2);
    bytes_free(name);
    *name = grown;
}

static bytes stat_for(span fvar, uint32_t axes) {
    bytes stat = {0};
    bytes_put_hex(&stat, "0001 0001 0008");
    bytes_put_be(&stat, axes, 2);
    bytes_put_be(&stat, axes ? 20 : 0, 4);
    bytes_put_hex(&stat, "0000 00000000 0002");
    for (uint32_t i = 0; i < axes; i++) {
        const size_t at = span_be(fvar, 4, 2) + 20 * (size_t)i;
        bytes_put_be(&stat, span_be(fvar, at, 4), 4);
        bytes_put_be(&stat, span_be(fvar, at + 18, 2), 2);
        bytes_put_be(&stat, i, 2);
    }
    return stat;
}

/* A store without regions, and a map that sends every glyph to its one row. */
static bytes no_variation(uint32_t header_size, uint32_t axes) {
    bytes table = {0};
    bytes_put_hex(&table, "0001 0000");
    bytes_put_be(&table, header_size, 4);
    bytes_put_be(&table, header_size + 22, 4);
    bytes_fill(&table, 0, header_size - table.len);
    bytes_put_hex(&table, "0001 0000000c 0001 00000010");
    bytes_put_be(&table, axes, 2);
    bytes_put_hex(&table, "0000 0001 0000 0000 00 00 0001 00");
    return table;
}

void tables_complete_variable(table_set *set) {
    if (!tables_find(set, "fvar")) {
        return;
    }
    const span fvar = bytes_span(tables_find(set, "fvar")->data);
    const uint32_t axes = span_be(fvar, 8, 2);
    if (tables_find(set, "name")) {
        add_names(&tables_find(set, "name")->data);
    }
    if (!tables_find(set, "STAT")) {
        tables_put(set, "STAT", stat_for(fvar, axes));
    }
    if (!tables_find(set, "HVAR")) {
        tables_put(set, "HVAR", no_variation(20, axes));
    }
    if (!tables_find(set, "VVAR") && tables_find(set, "vmtx")) {
        tables_put(set, "VVAR", no_variation(24, axes));
    }
}
