#include "container/checksum.h"
#include "container/woff.h"
#include "container/woff_file.h"

enum {
    HEADER_SIZE = 44,
    ENTRY_SIZE = 20,
    OFFSET_AT = 4,
    STORED_AT = 8,
    LENGTH_AT = 12,
    CHECKSUM_AT = 16
};

static const woff_format woff1 = {.header_size = HEADER_SIZE,
                                  .least_entry_size = ENTRY_SIZE,
                                  .codec = CODEC_ZLIB,
                                  .stage = STAGE_WOFF1,
                                  .unpadded = RULE_WOFF_LAST_TABLE_UNPADDED};

static void read_entry(woff_file *w, span entry, sfnt_table *table) {
    table_set_tag(w->s, table, entry, entry.origin);
    table_set_length(w->s, table, span_be(entry, LENGTH_AT, 4), entry.origin + LENGTH_AT);
    table->offset = span_be(entry, OFFSET_AT, 4);
    table->stored = span_be(entry, STORED_AT, 4);
    table->checksum = span_be(entry, CHECKSUM_AT, 4);
    table_observe_record(w->s, table);
    blocks_add_table(&w->list, table, entry.origin + OFFSET_AT, entry.origin + STORED_AT);
}

static void read_directory(woff_file *w) {
    scan *s = w->s;
    cursor entries = {w->file, HEADER_SIZE};
    scan_enter(s, STAGE_SFNT_RECORDS);
    scan_observe_structure(s, (structure_event){.kind = "Table directory",
                                                .number = NO_ID,
                                                .offset = cur_offset(&entries),
                                                .len = w->count * ENTRY_SIZE});
    span entry;
    for (size_t i = 0; i < w->count && cur_take(&entries, ENTRY_SIZE, &entry); i++) {
        read_entry(w, entry, &w->tables[i]);
        if (i > 0) {
            table_check_order(s, &w->tables[i - 1], &w->tables[i]);
        }
    }
    const uint32_t declared = span_be(w->file, WOFF_SFNT_SIZE_AT, 4);
    const uint64_t size = woff_sfnt_size(w);
    if (declared != size) {
        scan_report(s, (fault){.rule = RULE_WOFF_SFNT_SIZE,
                               .offset = w->file.origin + WOFF_SFNT_SIZE_AT,
                               .found = declared,
                               .limit = (double)size});
    }
    woff_check_blocks(w, entries.pos);
}

static bool is_compressed(const sfnt_table *table) {
    return table->readable && table->stored < table->length;
}

static void inflate_table(scan *s, unpacker *u, sfnt_table *table) {
    const span packed = table->data;
    const unpack_outcome outcome = unpack_tables(u, packed, table, 1);
    table->readable = woff_judge(s, outcome, packed, table_label(table), table->length_at);
    /* Only a table that is looked into needs a stream for its offsets. */
    if (table->readable && table->data.len > 0) {
        const uint32_t outer = scan_open_stream(s, "zlib", table_label(table), table->length);
        table->stream = s->place.stream;
        s->place.stream = outer;
        table_observe(s, table, "table", table->length);
    }
}

static void read_table(scan *s, unpacker *u, sfnt_table *table) {
    if (!table->readable) {
        scan_cut(s, STAGE_WOFF_UNPACKING);
    } else if (table->stored > table->length) {
        table->readable = scan_stop(s, (fault){.rule = RULE_WOFF_COMPRESSED_LARGER,
                                               .offset = table->tag_at + STORED_AT,
                                               .found = table->stored,
                                               .limit = table->length,
                                               .subject = table_label(table)});
    } else if (is_compressed(table)) {
        table_observe(s, table, "compressed table", table->stored);
        inflate_table(s, u, table);
    } else {
        table_observe(s, table, "table", table->stored);
        table->sum = checksum_of(table->data, 0, s->config->engine);
    }
    table_check_sum(s, table, table->tag_at + CHECKSUM_AT);
}

static void read_tables(woff_file *w) {
    uint64_t declared = 0;
    for (size_t i = 0; i < w->count; i++) {
        declared += is_compressed(&w->tables[i]) ? w->tables[i].length : 0;
    }
    woff_choose_tables(w);
    unpacker *u = unpacker_new(w->s, CODEC_ZLIB, declared);
    for (size_t i = 0; u && i < w->count && !w->s->halted; i++) {
        read_table(w->s, u, &w->tables[i]);
    }
    unpacker_free(u);
}

static uint64_t sum_sfnt_header(const woff_file *w) {
    const uint64_t selector = sfnt_entry_selector(w->count);
    const uint64_t range = (uint64_t)SFNT_RECORD_SIZE << selector;
    const uint64_t shift = w->count * SFNT_RECORD_SIZE - range;
    return w->face.version + ((w->count + selector) << 16) + (range & 0xFFFF) + (shift & 0xFFFF);
}

/* Of the font that a decoder writes, whose tables lie as they do here, with checksumAdjustment at
 * 0. False if a table is lost or has a wrong checksum, or is empty and so has no place in the
 * order. */
static bool sum_font(const woff_file *w, uint64_t *sum) {
    uint64_t offset = SFNT_HEADER_SIZE + w->count * SFNT_RECORD_SIZE;
    size_t summed = 0;
    *sum = sum_sfnt_header(w);
    for (size_t i = 0; i < w->list.count; i++) {
        const sfnt_table *table = w->list.blocks[i].table;
        if (table && table->readable && table_own_sum(table) == table->checksum) {
            *sum += table_tag(table) + offset + table->length + 2 * (uint64_t)table->checksum;
            offset += padded_to_4(table->length);
            summed++;
        }
    }
    return summed == w->count;
}

static void check_font_sum(const woff_file *w) {
    scan *s = w->s;
    const sfnt_table *head = woff_table(w, "head");
    span field = {0};
    uint64_t sum = 0;
    const bool known = s->config->scope == SCOPE_ALL && head && sum_font(w, &sum) &&
                       span_slice(head->data, HEAD_ADJUSTMENT_AT, 4, &field);
    scan_enter_if(s, STAGE_WOFF1_CHECKSUM, known);
    if (!known) {
        return;
    }
    const uint32_t found = span_be(field, 0, 4);
    const uint64_t wanted = (FONT_SUM + (~sum & UINT32_MAX) + 1) & UINT32_MAX;
    if (found != wanted) {
        const uint32_t outer = s->place.stream;
        s->place.stream = head->stream;
        scan_report(s, (fault){.rule = RULE_WOFF_FONT_CHECKSUM,
                               .offset = field.origin,
                               .found = found,
                               .limit = (double)wanted});
        s->place.stream = outer;
    }
}

void woff_unwrap(scan *s, span input, const face_reader *reader) {
    woff_file w;
    if (woff_open(&w, s, input, &woff1, reader)) {
        read_directory(&w);
        read_tables(&w);
        woff_check_flavor(&w);
        check_font_sum(&w);
        face_hand_over_all(s, reader, &w.face, w.tables, w.count);
    }
    woff_close(&w);
}
