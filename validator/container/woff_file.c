#include "container/woff_file.h"

#include "container/woff_metadata.h"

enum { LENGTH_AT = 8, RESERVED_AT = 14 };

/* Both headers end in these fields; the positions count back from the end. */
enum { VERSION_BACK = 24, METADATA_BACK = 20, METADATA_LENGTH_BACK = 12, PRIVATE_BACK = 8 };

static const block_rules shared_rules = {
    .out_of_bounds = RULE_WOFF_OUT_OF_BOUNDS,
    .overlap = RULE_WOFF_OVERLAP,
    .misaligned = RULE_WOFF_MISALIGNED,
    .padding = RULE_WOFF_PADDING_NOT_ZERO,
    .unused = RULE_WOFF_STRAY_BYTES,
};

bool woff_lose(woff_file *w, fault raised) {
    scan_stop(w->s, raised);
    scan_cut(w->s, STAGE_WOFF);
    scan_cut(w->s, w->format->stage);
    return face_lost(w->s);
}

bool woff_truncated(woff_file *w, const char *part, size_t offset) {
    return woff_lose(
        w, (fault){.rule = RULE_WOFF_TRUNCATED, .offset = offset, .subject = span_text(part)});
}

bool woff_enter_if_all(const woff_file *w, stage_id stage) {
    return scan_enter_if(w->s, stage, w->s->config->scope == SCOPE_ALL);
}

static void observe_block(const woff_file *w, const char *kind, uint64_t offset, uint64_t len) {
    scan_observe_structure(w->s, (structure_event){.kind = kind,
                                                   .number = NO_ID,
                                                   .offset = w->file.origin + (size_t)offset,
                                                   .len = (size_t)len});
}

static void observe_header(const woff_file *w, span header) {
    const size_t end = header.len;
    const struct {
        const char *name;
        size_t at, width;
    } fields[] = {
        {"length", LENGTH_AT, 4},
        {"numTables", WOFF_COUNT_AT, 2},
        {"reserved", RESERVED_AT, 2},
        {"totalSfntSize", WOFF_SFNT_SIZE_AT, 4},
        {"totalCompressedSize", WOFF_SFNT_SIZE_AT + 4, w->format->codec == CODEC_BROTLI ? 4 : 0},
        {"majorVersion", end - VERSION_BACK, 2},
        {"minorVersion", end - VERSION_BACK + 2, 2},
        {"metaOffset", end - METADATA_BACK, 4},
        {"metaLength", end - METADATA_BACK + 4, 4},
        {"metaOrigLength", end - METADATA_LENGTH_BACK, 4},
        {"privOffset", end - PRIVATE_BACK, 4},
        {"privLength", end - PRIVATE_BACK + 4, 4},
    };
    observe_block(w, "WOFF header", 0, header.len);
    span flavor;
    if (span_slice(header, WOFF_FLAVOR_AT, 4, &flavor)) {
        scan_observe_entry(
            w->s,
            (entry_event){.key = span_text("flavor"), .offset = flavor.origin, .text = flavor});
    }
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (fields[i].width > 0) {
            scan_observe_field(w->s, fields[i].name, header.origin + fields[i].at,
                               span_be(header, fields[i].at, fields[i].width));
        }
    }
}

static void check_header(woff_file *w, span header) {
    const uint32_t length = span_be(header, LENGTH_AT, 4);
    const uint32_t reserved = span_be(header, RESERVED_AT, 2);
    if (length != w->file.len) {
        w->list.partial = true;
        scan_stop(w->s, (fault){.rule = RULE_WOFF_LENGTH,
                                .offset = header.origin + LENGTH_AT,
                                .found = length,
                                .limit = (double)w->file.len});
    }
    if (reserved != 0) {
        scan_report(w->s, (fault){.rule = RULE_WOFF_RESERVED,
                                  .offset = header.origin + RESERVED_AT,
                                  .found = reserved,
                                  .tolerated = w->format->codec == CODEC_BROTLI});
    }
}

bool woff_open(woff_file *w, scan *s, span file, const woff_format *format,
               const face_reader *reader) {
    *w = (woff_file){.s = s,
                     .file = file,
                     .format = format,
                     .reader = reader,
                     .rules = shared_rules,
                     .list = {.s = s, .file = file, .rules = &w->rules},
                     .face = {.version = span_be(file, WOFF_FLAVOR_AT, 4),
                              .version_at = file.origin + WOFF_FLAVOR_AT,
                              .count_at = file.origin + WOFF_COUNT_AT}};
    w->rules.unpadded = format->unpadded;
    scan_enter(s, STAGE_WOFF);
    scan_enter(s, format->stage);
    span header;
    if (!span_slice(file, 0, format->header_size, &header)) {
        return woff_truncated(w, "header", span_end(file));
    }
    observe_header(w, header);
    check_header(w, header);
    const size_t count = span_be(header, WOFF_COUNT_AT, 2);
    if (count == 0) {
        return woff_lose(w, (fault){.rule = RULE_SFNT_NO_TABLES, .offset = w->face.count_at});
    }
    if (count * format->least_entry_size > file.len - header.len) {
        return woff_truncated(w, "table directory", w->face.count_at);
    }
    if (tables_charge(s, count, w->face.count_at)) {
        w->tables = scan_alloc(s, count, sizeof *w->tables);
    }
    w->count = w->tables ? count : 0;
    return w->tables != NULL;
}

static void require_zero(const woff_file *w, const file_block *block, size_t back) {
    const size_t at = w->format->header_size - back;
    const uint32_t value = span_be(w->file, at, 4);
    if (value != 0) {
        scan_report(w->s, (fault){.rule = RULE_WOFF_ABSENT_BLOCK,
                                  .offset = w->file.origin + at,
                                  .found = value,
                                  .subject = block->label,
                                  .tolerated = back == METADATA_LENGTH_BACK});
    }
}

static file_block read_optional_block(const woff_file *w, const char *label, size_t back) {
    const size_t at = w->format->header_size - back;
    return (file_block){.label = span_text(label),
                        .offset = span_be(w->file, at, 4),
                        .len = span_be(w->file, at + 4, 4),
                        .offset_at = w->file.origin + at,
                        .length_at = w->file.origin + at + 4,
                        .aligned = true};
}

static void add_optional_blocks(woff_file *w) {
    w->metadata = read_optional_block(w, "metadata", METADATA_BACK);
    w->metadata.readable = &w->metadata_readable;
    if (w->metadata.len > 0) {
        blocks_add(&w->list, w->metadata);
    } else {
        require_zero(w, &w->metadata, METADATA_BACK);
        require_zero(w, &w->metadata, METADATA_LENGTH_BACK);
    }
    w->private_data = read_optional_block(w, "private data", PRIVATE_BACK);
    w->private_data.readable = &w->private_readable;
    if (w->private_data.len > 0) {
        blocks_add(&w->list, w->private_data);
    } else {
        require_zero(w, &w->private_data, PRIVATE_BACK);
    }
}

/* Of the first `count` blocks, `block` must be the last. */
static bool check_is_last(const woff_file *w, const file_block *block, size_t count) {
    if (w->list.blocks[count - 1].offset <= block->offset) {
        return true;
    }
    scan_report(w->s, (fault){.rule = RULE_WOFF_BLOCK_ORDER,
                              .offset = block->offset_at,
                              .subject = block->label});
    return false;
}

/* Only a block that another follows is padded. */
static void check_ends_file(const woff_file *w, const file_block *block, rule_id padded) {
    const uint64_t end = block->offset + block->len;
    if (!w->list.partial && end < w->file.len && w->file.len <= padded_to_4(end)) {
        scan_report(w->s, (fault){.rule = padded,
                                  .offset = w->file.origin + (size_t)end,
                                  .found = (double)(w->file.len - end)});
    }
}

static void check_private_data(const woff_file *w) {
    const file_block *block = &w->private_data;
    scan_enter(w->s, STAGE_WOFF_PRIVATE_DATA);
    observe_block(w, "WOFF private data", block->offset, block->len);
    if (check_is_last(w, block, w->list.count)) {
        check_ends_file(w, block, RULE_WOFF_PRIVATE_DATA_PADDED);
    }
}

void woff_check_blocks(woff_file *w, size_t directory_end) {
    blocks_add(&w->list, (file_block){.label = span_text("table directory"),
                                      .len = directory_end,
                                      .offset_at = w->file.origin});
    add_optional_blocks(w);
    blocks_check(&w->list);
    const size_t count = w->list.count;
    if (w->private_readable) {
        check_private_data(w);
    }
    if (w->metadata_readable) {
        const bool private_is_last = w->list.blocks[count - 1].readable == &w->private_readable;
        observe_block(w, "WOFF metadata", w->metadata.offset, w->metadata.len);
        check_is_last(w, &w->metadata, count - private_is_last);
        if (woff_enter_if_all(w, STAGE_WOFF_METADATA_END) && w->private_data.len == 0) {
            check_ends_file(w, &w->metadata, RULE_WOFF_METADATA_PADDED);
        }
    } else if (w->metadata.len > 0) {
        scan_cut(w->s, STAGE_WOFF_METADATA);
    }
}

void woff_choose_tables(woff_file *w) {
    for (size_t i = 0; i < w->count; i++) {
        sfnt_table *table = &w->tables[i];
        table->wanted = table_is(table, "head") || table_is(table, "hmtx") ||
                        w->reader->wants(table_tag(table));
    }
}

const sfnt_table *woff_table(const woff_file *w, const char *tag) {
    for (size_t i = 0; i < w->count; i++) {
        if (table_is(&w->tables[i], tag)) {
            return &w->tables[i];
        }
    }
    return NULL;
}

/* The font's own rules refuse 'OTTO' without CFF outlines, and CFF2 without 'OTTO'. */
void woff_check_flavor(const woff_file *w) {
    if (woff_enter_if_all(w, STAGE_WOFF_FLAVOR) && w->face.version == SFNT_TRUETYPE &&
        woff_table(w, "CFF ") && !woff_table(w, "glyf")) {
        scan_report(w->s, (fault){.rule = RULE_WOFF_FLAVOR, .offset = w->face.version_at});
    }
}

uint64_t woff_sfnt_size(const woff_file *w) {
    uint64_t size = SFNT_HEADER_SIZE;
    for (size_t i = 0; i < w->count; i++) {
        size += SFNT_RECORD_SIZE + padded_to_4(w->tables[i].length);
    }
    return size;
}

bool woff_judge(scan *s, unpack_outcome outcome, span packed, span label, size_t length_at) {
    fault raised = {.offset = length_at,
                    .found = (double)outcome.produced,
                    .limit = (double)outcome.declared,
                    .subject = label};
    scan_enter(s, STAGE_WOFF_UNPACKING);
    switch (outcome.status) {
    case UNPACK_OK:
        return true;
    case UNPACK_TRAILING:
        scan_report(s, (fault){.rule = RULE_WOFF_DATA_TRAILING,
                               .offset = span_end(packed) - outcome.trailing,
                               .found = (double)outcome.trailing,
                               .subject = label});
        return true;
    case UNPACK_CORRUPT:
        raised.rule = RULE_WOFF_DATA_CORRUPT;
        raised.offset = packed.len > 0 ? packed.origin : length_at;
        break;
    case UNPACK_TOO_SHORT:
        raised.rule = RULE_WOFF_DATA_TOO_SHORT;
        break;
    case UNPACK_TOO_LONG:
        raised.rule = RULE_WOFF_DATA_TOO_LONG;
        break;
    case UNPACK_HALTED:
        return false;
    }
    return scan_stop(s, raised);
}

static void check_metadata(const woff_file *w, span packed) {
    scan *s = w->s;
    const size_t length_at = w->format->header_size - METADATA_LENGTH_BACK;
    sfnt_table xml = {.length = span_be(w->file, length_at, 4),
                      .wanted = s->config->scope == SCOPE_ALL};
    unpacker *u = unpacker_new(s, w->format->codec, xml.length);
    if (!u) {
        return;
    }
    scan_enter(s, STAGE_WOFF_METADATA);
    const unpack_status status = unpack_tables(u, packed, &xml, 1).status;
    unpacker_free(u);
    if (status == UNPACK_CORRUPT || status == UNPACK_TRAILING) {
        scan_report(s, (fault){.rule = RULE_WOFF_METADATA_CORRUPT, .offset = packed.origin});
    } else if (status == UNPACK_TOO_SHORT || status == UNPACK_TOO_LONG) {
        scan_report(s, (fault){.rule = RULE_WOFF_METADATA_LENGTH,
                               .offset = w->file.origin + length_at,
                               .limit = xml.length});
    }
    if (status == UNPACK_OK && xml.wanted) {
        const char *codec = w->format->codec == CODEC_ZLIB ? "zlib" : "brotli";
        const uint32_t outer = scan_open_stream(s, codec, w->metadata.label, xml.length);
        woff_metadata_check(s, xml.data);
        s->place.stream = outer;
    } else {
        scan_skip(s, STAGE_WOFF_METADATA_XML);
    }
    scan_free(s, xml.unpacked);
}

void woff_close(woff_file *w) {
    scan_free(w->s, w->face.tables);
    tables_free(w->s, w->tables, w->count);
    blocks_free(&w->list);
    span packed;
    if (w->metadata_readable && span_slice(w->file, w->metadata.offset, w->metadata.len, &packed)) {
        check_metadata(w, packed);
    }
}
