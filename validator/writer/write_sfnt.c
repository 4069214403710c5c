/* OpenType fonts and collections. */
#include "container/checksum.h"
#include "writer/plan.h"

static size_t directory_size(const draft_font *font) {
    return SFNT_HEADER_SIZE + font->count * SFNT_RECORD_SIZE;
}

static void put_collection_header(const draft *fonts, buffer *out) {
    buffer_put_be(out, SFNT_TTCF, 4);
    buffer_put_be(out, COLLECTION_VERSION, 4);
    buffer_put_be(out, fonts->font_count, 4);
    size_t offset = out->len + 4 * fonts->font_count;
    for (size_t f = 0; f < fonts->font_count; f++) {
        buffer_put_be(out, offset, 4);
        offset += directory_size(&fonts->fonts[f]);
    }
}

static void put_directory(const plan *p, const draft_font *font, const size_t *indexes,
                          buffer *out) {
    const uint32_t selector = sfnt_entry_selector(font->count);
    const size_t range = (size_t)SFNT_RECORD_SIZE << selector;
    buffer_put_be(out, font->version, 4);
    buffer_put_be(out, font->count, 2);
    buffer_put_be(out, range, 2);
    buffer_put_be(out, selector, 2);
    buffer_put_be(out, font->count * SFNT_RECORD_SIZE - range, 2);
    for (size_t i = 0; i < font->count; i++) {
        const planned_table *table = &p->tables[indexes[i]];
        buffer_put_be(out, table->tag, 4);
        buffer_put_be(out, table->checksum, 4);
        buffer_put_be(out, table->offset, 4);
        buffer_put_be(out, table->data.len, 4);
    }
}

static bool has_adjustment(const planned_table *table) {
    return table->tag == HEAD_TAG && table->data.len >= HEAD_ADJUSTMENT_AT + 4;
}

/* Sums count modulo 2^32. */
static uint32_t sum_less(uint32_t sum, uint64_t part) {
    return (uint32_t)(sum + ((uint64_t)1 << 32) - (uint32_t)part);
}

void write_sfnt(plan *p, buffer *out) {
    const glyph_engine engine = p->s->config->engine;
    if (!buffer_reserve(out, (size_t)plan_sfnt_size(p))) {
        return;
    }
    uint32_t offset = (uint32_t)plan_directories_size(p);
    uint64_t sum = 0;
    for (planned_table *table = p->tables; table < p->tables + p->count; table++) {
        table->offset = offset;
        table->checksum =
            sum_less(checksum_of(table->data, 0, engine),
                     has_adjustment(table) ? span_be(table->data, HEAD_ADJUSTMENT_AT, 4) : 0);
        offset += (uint32_t)padded_to_4(table->data.len);
        sum += table->checksum;
    }
    if (p->fonts->collection) {
        put_collection_header(p->fonts, out);
    }
    const size_t *indexes = p->indexes;
    for (size_t f = 0; f < p->fonts->font_count; f++) {
        put_directory(p, &p->fonts->fonts[f], indexes, out);
        indexes += p->fonts->fonts[f].count;
    }
    /* In a collection the adjustment has no meaning, and fonts can share their head. */
    sum += checksum_of(buffer_since(out, 0), 0, engine);
    const uint32_t adjustment = p->fonts->collection ? 0 : sum_less(FONT_SUM, sum);
    for (const planned_table *table = p->tables; table < p->tables + p->count; table++) {
        buffer_put(out, table->data);
        if (has_adjustment(table)) {
            buffer_set_be(out, (size_t)table->offset + HEAD_ADJUSTMENT_AT, adjustment, 4);
        }
        buffer_pad(out);
    }
}
