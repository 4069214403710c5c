/* WOFF 1.0. It is made from the sfnt that a decoder must give back, for the sake of the sums. */
#include "writer/compress.h"
#include "writer/plan.h"

enum { LENGTH_AT = 8, HEADER_SIZE = 44, ENTRY_SIZE = 20 };

static void put_table(const planned_table *table, span data, deflater *d, size_t entry_at,
                      buffer *out) {
    const size_t offset = out->len;
    if (!deflater_put_if_smaller(d, data, out)) {
        buffer_put(out, data);
    }
    const size_t fields[] = {table->tag, offset, out->len - offset, data.len, table->checksum};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        buffer_set_be(out, entry_at + 4 * i, fields[i], 4);
    }
    buffer_pad(out);
}

void write_woff(plan *p, buffer *out) {
    if (!plan_fits(p, "collections", p->fonts->collection, 0)) {
        return;
    }
    buffer sfnt = {.s = p->s};
    write_sfnt(p, &sfnt);
    buffer_put_be(out, SFNT_TAG('w', 'O', 'F', 'F'), 4);
    buffer_put_be(out, p->fonts->fonts->version, 4);
    buffer_put_zeros(out, 4); /* length */
    buffer_put_be(out, p->count, 2);
    buffer_put_zeros(out, 2); /* reserved */
    buffer_put_be(out, sfnt.len, 4);
    buffer_put_be(out, plan_revision(p), 4);
    buffer_put_zeros(out, HEADER_SIZE - out->len + p->count * ENTRY_SIZE);
    deflater *d = deflater_new(p->s);
    for (size_t i = 0; d && i < p->count; i++) {
        const planned_table *table = &p->tables[i];
        put_table(table, span_head(buffer_since(&sfnt, table->offset), table->data.len), d,
                  HEADER_SIZE + i * ENTRY_SIZE, out);
    }
    buffer_set_be(out, LENGTH_AT, out->len, 4);
    deflater_free(d);
    scan_free(p->s, sfnt.bytes);
}
