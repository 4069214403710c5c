#include "container/sfnt.h"

#include "container/blocks.h"
#include "container/checksum.h"

enum {
    COLLECTION_HEADER_SIZE = 12,
    SIGNATURE_FIELDS_SIZE = 12,
    COUNT_AT = 4,
    CHECKSUM_AT = 4,
    OFFSET_AT = 8,
    LENGTH_AT = 12,
};

static const block_rules sfnt_block_rules = {
    .out_of_bounds = RULE_SFNT_TABLE_OUT_OF_BOUNDS,
    .overlap = RULE_SFNT_OVERLAP,
    .misaligned = RULE_SFNT_TABLE_MISALIGNED,
    .padding = RULE_SFNT_PADDING_NOT_ZERO,
    .unpadded = RULE_SFNT_LAST_TABLE_UNPADDED,
    .unused = RULE_SFNT_UNUSED_BYTES,
    .aliased = RULE_SFNT_TABLE_ALIASED,
};

typedef struct {
    span directory; /* the header and the records; empty if they could not be read */
    sfnt_table *tables;
    size_t count;
} sfnt_member;

typedef struct {
    scan *s;
    span file;
    block_list list;
    sfnt_member *members;
    size_t member_count;
    bool collection;
    const face_reader *reader;
    file_block signature; /* of a collection; empty if there is none */
    sfnt_table signature_table;
} sfnt_file;

static void lose_fonts(sfnt_file *f, fault raised) {
    f->list.partial = true;
    scan_stop(f->s, raised);
    scan_cut(f->s, STAGE_SFNT_FILE);
    face_lost(f->s);
}

/* Takes `size` bytes from `start` on, whose number is stored at `blame`. */
static bool take(sfnt_file *f, const char *what, size_t start, uint64_t size, size_t blame,
                 span *out) {
    if (span_slice(f->file, start, size, out)) {
        return true;
    }
    lose_fonts(f, (fault){.rule = RULE_SFNT_TRUNCATED,
                          .offset = blame,
                          .found = (double)(f->file.len - start),
                          .limit = (double)size,
                          .subject = span_text(what)});
    return false;
}

static void check_search_fields(scan *s, span header, size_t count) {
    if (count == 0) {
        return;
    }
    const uint32_t selector = sfnt_entry_selector(count);
    const uint32_t range = (uint32_t)SFNT_RECORD_SIZE << selector;
    const struct {
        const char *name;
        uint32_t value;
    } fields[] = {{"searchRange", range},
                  {"entrySelector", selector},
                  {"rangeShift", (uint32_t)count * SFNT_RECORD_SIZE - range}};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const size_t at = COUNT_AT + 2 + 2 * i;
        const uint32_t found = span_be(header, at, 2);
        scan_observe_field(s, fields[i].name, header.origin + at, found);
        if (found != fields[i].value) {
            scan_report(s, (fault){.rule = RULE_SFNT_SEARCH_FIELD,
                                   .offset = header.origin + at,
                                   .found = found,
                                   .limit = fields[i].value,
                                   .subject = span_text(fields[i].name)});
        }
    }
}

static void read_record(sfnt_file *f, span record, sfnt_table *table) {
    table_set_tag(f->s, table, record, record.origin);
    table_set_length(f->s, table, span_be(record, LENGTH_AT, 4), record.origin + LENGTH_AT);
    table->checksum = span_be(record, CHECKSUM_AT, 4);
    table->offset = span_be(record, OFFSET_AT, 4);
    table->stored = table->length;
    table_observe_record(f->s, table);
    blocks_add_table(&f->list, table, record.origin + OFFSET_AT, table->length_at);
}

/* `header` is the first 12 bytes of the directory, to which the field at `offset_at` points. */
static void read_directory(sfnt_file *f, span header, size_t offset_at, sfnt_member *member) {
    scan *s = f->s;
    const size_t start = header.origin - f->file.origin;
    const size_t count = span_be(header, COUNT_AT, 2);
    const size_t count_at = header.origin + COUNT_AT;
    span directory;
    if (!take(f, "table directory", start, SFNT_HEADER_SIZE + count * SFNT_RECORD_SIZE, count_at,
              &directory) ||
        !tables_charge(s, count, count_at)) {
        return;
    }
    sfnt_table *tables = scan_alloc(s, count, sizeof *tables);
    if (!tables) {
        return;
    }
    *member = (sfnt_member){directory, tables, count};
    scan_enter(s, STAGE_SFNT_RECORDS);
    scan_observe_structure(
        s, (structure_event){.kind = "Table directory",
                             .number = f->collection ? (uint32_t)(member - f->members) : NO_ID,
                             .offset = directory.origin,
                             .len = directory.len});
    scan_observe_entry(s, (entry_event){.key = span_text("sfntVersion"),
                                        .offset = header.origin,
                                        .text = span_head(header, 4)});
    scan_observe_field(s, "numTables", count_at, (double)count);
    check_search_fields(s, header, count);
    blocks_add(&f->list, (file_block){.label = span_text("table directory"),
                                      .offset = start,
                                      .len = directory.len,
                                      .offset_at = offset_at});
    cursor records = {directory, SFNT_HEADER_SIZE};
    span record;
    for (size_t i = 0; cur_take(&records, SFNT_RECORD_SIZE, &record); i++) {
        read_record(f, record, &tables[i]);
        if (i > 0) {
            table_check_order(s, &tables[i - 1], &tables[i]);
        }
    }
}

static bool make_members(sfnt_file *f, size_t count) {
    f->members = scan_alloc(f->s, count, sizeof *f->members);
    f->member_count = f->members ? count : 0;
    return f->members != NULL;
}

static void read_single_font(sfnt_file *f) {
    span header;
    if (take(f, "sfnt header", 0, SFNT_HEADER_SIZE, span_end(f->file), &header) &&
        make_members(f, 1)) {
        read_directory(f, header, header.origin, f->members);
    }
}

static void read_signature_fields(sfnt_file *f, span fields) {
    const uint32_t tag = span_be(fields, 0, 4);
    const file_block block = {.label = span_text("DSIG"),
                              .len = span_be(fields, 4, 4),
                              .offset = span_be(fields, 8, 4),
                              .length_at = fields.origin + 4,
                              .offset_at = fields.origin + 8,
                              .readable = &f->signature_table.readable,
                              .aligned = true};
    scan_enter(f->s, STAGE_COLLECTION_SIGNATURE);
    scan_observe_field(f->s, "dsigLength", block.length_at, (double)block.len);
    scan_observe_field(f->s, "dsigOffset", block.offset_at, (double)block.offset);
    if (tag == SFNT_TAG('D', 'S', 'I', 'G')) {
        f->signature_table =
            (sfnt_table){.length = (uint32_t)block.len, .length_at = block.length_at};
        table_set_tag(f->s, &f->signature_table, fields, fields.origin);
        if (blocks_add(&f->list, block)) {
            f->signature = block;
        }
    } else if (tag != 0 || block.len != 0 || block.offset != 0) {
        scan_report(f->s,
                    (fault){.rule = RULE_COLLECTION_SIGNATURE_FIELDS, .offset = fields.origin});
    }
}

static void read_members(sfnt_file *f, span collection_header) {
    for (size_t i = 0; i < f->member_count && !f->s->halted; i++) {
        const size_t at = COLLECTION_HEADER_SIZE + 4 * i;
        const uint64_t start = span_be(collection_header, at, 4);
        span header;
        if (span_slice(f->file, start, SFNT_HEADER_SIZE, &header)) {
            read_directory(f, header, f->file.origin + at, &f->members[i]);
        } else {
            lose_fonts(f, (fault){.rule = RULE_COLLECTION_FONT_OUT_OF_BOUNDS,
                                  .offset = f->file.origin + at,
                                  .found = (double)(start + SFNT_HEADER_SIZE),
                                  .limit = (double)f->file.len});
        }
    }
}

static void read_collection(sfnt_file *f) {
    scan *s = f->s;
    const size_t origin = f->file.origin;
    const uint32_t version = span_be(f->file, 4, 4);
    const uint32_t count = span_be(f->file, 8, 4);
    const uint64_t offsets_end = COLLECTION_HEADER_SIZE + (uint64_t)count * 4;
    const uint64_t size = offsets_end + (version == 0x00020000 ? SIGNATURE_FIELDS_SIZE : 0);
    span header;
    if (!take(f, "collection header", 0, size,
              f->file.len < COLLECTION_HEADER_SIZE ? span_end(f->file) : origin + 8, &header)) {
        scan_cut(s, STAGE_COLLECTION);
        return;
    }
    scan_observe_structure(
        s, (structure_event){
               .kind = "Collection header", .number = NO_ID, .offset = origin, .len = header.len});
    scan_observe_field(s, "majorVersion", origin + 4, version >> 16);
    scan_observe_field(s, "numFonts", origin + 8, count);
    collection_check_version(s, version, origin + 4);
    if (!collection_check_count(s, count, origin + 8) || !make_members(f, count)) {
        face_lost(s);
        return;
    }
    blocks_add(
        &f->list,
        (file_block){.label = span_text("collection header"), .len = size, .offset_at = origin});
    span signature;
    if (span_slice(header, offsets_end, SIGNATURE_FIELDS_SIZE, &signature)) {
        read_signature_fields(f, signature);
    }
    read_members(f, header);
}

static void check_signature_is_last(const sfnt_file *f) {
    const file_block *last = f->list.count ? &f->list.blocks[f->list.count - 1] : NULL;
    if (f->signature.len > 0 && last && last->offset > f->signature.offset) {
        scan_report(f->s, (fault){.rule = RULE_COLLECTION_SIGNATURE_NOT_LAST,
                                  .offset = f->signature.offset_at,
                                  .found = (double)f->signature.offset,
                                  .limit = (double)last->offset});
    }
}

static void sum_tables(const sfnt_file *f) {
    const sfnt_table *previous = NULL;
    for (size_t i = 0; i < f->list.count; i++) {
        sfnt_table *table = f->list.blocks[i].table;
        if (!table) {
            continue;
        }
        const bool shared = previous && previous->offset == table->offset;
        table->sum = shared ? previous->sum : checksum_of(table->data, 0, f->s->config->engine);
        if (!table->same_as) {
            table_observe(f->s, table, "table", table->length);
        }
        previous = table;
    }
}

static uint32_t sum_between(const sfnt_file *f, uint64_t start, uint64_t end) {
    span part;
    return span_slice(f->file, start, end - start, &part)
               ? checksum_of(part, start, f->s->config->engine)
               : 0;
}

/* Takes over the sums of aligned tables, so that their bytes are not read again. */
static uint32_t sum_file(const sfnt_file *f) {
    uint32_t sum = 0;
    uint64_t summed = 0;
    for (size_t i = 0; i < f->list.count; i++) {
        const file_block *block = &f->list.blocks[i];
        if (block->table && block->offset % 4 == 0 && block->offset >= summed) {
            sum += sum_between(f, summed, block->offset) + block->table->sum;
            summed = block->offset + block->len;
        }
    }
    return sum + sum_between(f, summed, f->file.len);
}

static void check_file_sum(const sfnt_file *f, const sfnt_table *head) {
    span field;
    if (f->list.partial) {
        scan_cut(f->s, STAGE_SFNT_FILE_CHECKSUM);
    } else if (head && head->readable && span_slice(head->data, HEAD_ADJUSTMENT_AT, 4, &field)) {
        scan_enter(f->s, STAGE_SFNT_FILE_CHECKSUM);
        const uint32_t found = span_be(field, 0, 4);
        const uint32_t wanted =
            FONT_SUM - (sum_file(f) - checksum_of(field, head->offset, ENGINE_PORTABLE));
        if (found != wanted) {
            scan_report(f->s, (fault){.rule = RULE_SFNT_FILE_CHECKSUM,
                                      .offset = field.origin,
                                      .found = found,
                                      .limit = wanted});
        }
    }
}

static void check_member(const sfnt_file *f, const sfnt_member *member) {
    scan *s = f->s;
    for (size_t i = 0; i < member->count; i++) {
        table_check_sum(s, &member->tables[i], member->tables[i].tag_at + CHECKSUM_AT);
    }
    sfnt_face face = {.version = span_be(member->directory, 0, 4),
                      .version_at = member->directory.origin,
                      .count_at = member->directory.origin + COUNT_AT,
                      .in_collection = f->collection};
    face_hand_over_all(s, f->reader, &face, member->tables, member->count);
    if (!f->collection) {
        check_file_sum(f, face_table(&face, "head"));
    }
    scan_free(s, face.tables);
}

static void hand_over_signature(sfnt_file *f) {
    sfnt_table *table = &f->signature_table;
    if (table_is(table, "DSIG")) {
        table->readable &= span_slice(f->file, f->signature.offset, f->signature.len, &table->data);
        f->reader->check_signature(f->s, table);
        scan_free(f->s, table->checked);
    }
}

void sfnt_unwrap(scan *s, span input, const face_reader *reader) {
    sfnt_file f = {.s = s,
                   .file = input,
                   .list = {.s = s, .file = input, .rules = &sfnt_block_rules},
                   .collection = span_be(input, 0, 4) == SFNT_TTCF,
                   .reader = reader};
    s->place.font = NO_ID;
    scan_enter(s, STAGE_SFNT_FILE);
    if (f.collection) {
        read_collection(&f);
    } else {
        read_single_font(&f);
    }
    blocks_check(&f.list);
    check_signature_is_last(&f);
    sum_tables(&f);
    for (size_t i = 0; i < f.member_count && !s->halted; i++) {
        if (f.members[i].tables) {
            check_member(&f, &f.members[i]);
        }
    }
    hand_over_signature(&f);
    for (size_t i = 0; i < f.member_count; i++) {
        tables_free(s, f.members[i].tables, f.members[i].count);
    }
    scan_free(s, f.members);
    blocks_free(&f.list);
}
