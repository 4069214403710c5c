/* Sorts cmap's encoding records, and removes those of subtables in a format that we do not know. */
#include "sanitize/steps.h"

#include <stdlib.h>

enum { COUNT_AT = 2, RECORDS_AT = 4, RECORD_SIZE = 8, WORK_PER_RECORD = 64 };

typedef struct {
    uint32_t encoding; /* with its platform */
    uint32_t language, offset;
} encoding_record;

static int compare_records(const void *left, const void *right) {
    const encoding_record *a = left;
    const encoding_record *b = right;
    const uint32_t keys[][2] = {
        {a->encoding, b->encoding}, {a->language, b->language}, {a->offset, b->offset}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

/* False if its format is unknown. An offset that leaves the table stays, and refuses the font. */
static bool read_record(span cmap, size_t at, encoding_record *out) {
    span subtable = {0};
    *out = (encoding_record){.encoding = span_be(cmap, at, 4), .offset = span_be(cmap, at + 4, 4)};
    const uint32_t format = span_from(cmap, out->offset, &subtable) ? span_be(subtable, 0, 2) : 0;
    if (format != 14) {
        out->language = format < 8 ? span_be(subtable, 4, 2) : span_be(subtable, 8, 4);
    }
    return format == 13 || (format <= 14 && format % 2 == 0);
}

/* The subtables stay where they are. */
void cmap_tidy(font_copy *c, copy_font *font) {
    const copy_table *table = font_table(font, "cmap");
    const span cmap = font_data(font, "cmap");
    const size_t count = span_be(cmap, COUNT_AT, 2);
    if (!table || !cause_is_set(&table->review.untidy) ||
        RECORDS_AT + count * RECORD_SIZE > cmap.len ||
        !scan_charge(c->s, count * WORK_PER_RECORD, 0)) {
        return;
    }
    encoding_record *records = scan_alloc(c->s, count, sizeof *records);
    const byte_block block = records ? copy_block_of(c, cmap) : (byte_block){0};
    size_t kept = 0;
    if (block.bytes) {
        for (size_t i = 0; i < count; i++) {
            kept += read_record(cmap, RECORDS_AT + i * RECORD_SIZE, &records[kept]);
        }
        qsort(records, kept, sizeof *records, compare_records);
        store_be(block.bytes + COUNT_AT, 2, (uint32_t)kept);
        for (size_t i = 0; i < kept; i++) {
            store_be(block.bytes + RECORDS_AT + i * RECORD_SIZE, 4, records[i].encoding);
            store_be(block.bytes + RECORDS_AT + i * RECORD_SIZE + 4, 4, records[i].offset);
        }
    }
    scan_free(c->s, records);
    if (copy_put(c, font, "cmap", block)) {
        copy_note(c, kept < count ? DEED_RECORDS_REMOVED : DEED_SORTED, "cmap",
                  &table->review.untidy, kept < count ? count - kept : 1);
    }
}
