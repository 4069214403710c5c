#include "damage/extent.h"

#include "container/sfnt_table.h"

enum { PFB_HEADER_SIZE = 6, PFB_TEXT = 0x8001, PFB_END = 0x8003 };

static bool holds(span in, span part) {
    size_t unused = 0;
    return span_find(in, part, &unused);
}

file_kind kind_of(span file) {
    const span head = span_head(file, KIND_HEAD_SIZE);
    const uint32_t first = span_be(head, 0, 1);
    /* A zero byte tells a header from a text that begins with the same letters. */
    const bool binary = holds(span_head(head, 24), span_of("", 1));
    switch (span_be(head, 0, 4)) {
    case SFNT_TRUETYPE:
    case SFNT_OTTO:
    case SFNT_TTCF:
    case SFNT_TAG('t', 'r', 'u', 'e'):
        return head.len > 4 && span_be(head, 4, 1) == 0 ? KIND_SFNT : KIND_OTHER;
    case SFNT_TAG('w', 'O', 'F', 'F'):
        return binary ? KIND_WOFF : KIND_OTHER;
    case SFNT_TAG('w', 'O', 'F', '2'):
        return binary ? KIND_WOFF2 : KIND_OTHER;
    case SFNT_TAG('%', 'P', 'D', 'F'):
        return KIND_PDF;
    default:
        break;
    }
    if (span_be(head, 0, 3) == 0x010004 || span_be(head, 0, 3) == 0x020005) {
        return KIND_CFF;
    }
    /* A PFB's first byte does not survive, but the end of its header and the text after it do. */
    return (first >= 0x80 || first == '?') && holds(head, span_of("\0\0%!", 4)) ? KIND_PFB
                                                                                : KIND_OTHER;
}

static bool open_directory(record_walk *walk) {
    const span file = walk->file;
    const bool collection = span_be(file, 0, 4) == SFNT_TTCF;
    const size_t at = 12 + 4 * walk->members;
    if (walk->members >= (collection ? span_be(file, 8, 4) : 1) || at >= file.len) {
        return false;
    }
    const size_t start = collection ? span_be(file, at, 4) : 0;
    walk->members++;
    walk->records.pos = 0;
    return start < file.len &&
           span_slice(file, start + SFNT_HEADER_SIZE,
                      (uint64_t)span_be(file, start + 4, 2) * SFNT_RECORD_SIZE, &walk->records.in);
}

bool records_next(record_walk *walk, table_record *out) {
    span record;
    while (!cur_take(&walk->records, SFNT_RECORD_SIZE, &record)) {
        if (!open_directory(walk)) {
            return false;
        }
    }
    *out = (table_record){span_be(record, 0, 4), span_be(record, 4, 4), span_be(record, 8, 4),
                          span_be(record, 12, 4)};
    return ++walk->taken <= walk->file.len / SFNT_RECORD_SIZE;
}

static uint64_t end_of_collection_signature(span file) {
    const uint64_t at = 12 + 4 * (uint64_t)span_be(file, 8, 4);
    span fields;
    const bool present = span_be(file, 0, 4) == SFNT_TTCF && span_slice(file, at, 12, &fields) &&
                         span_be(fields, 0, 4) == SFNT_TAG('D', 'S', 'I', 'G');
    return present ? (uint64_t)span_be(fields, 4, 4) + span_be(fields, 8, 4) : 0;
}

static uint64_t end_of_tables(span file) {
    uint64_t end = end_of_collection_signature(file);
    record_walk walk = {.file = file};
    for (table_record table; records_next(&walk, &table);) {
        const uint64_t table_end = (uint64_t)table.offset + table.length;
        /* A member that shares all its tables can have its directory last. */
        const uint64_t directory_end = span_end(walk.records.in) - file.origin;
        end = table_end > end ? table_end : end;
        end = directory_end > end ? directory_end : end;
    }
    return end;
}

bool pfb_marker_at(span file, uint64_t at) {
    const uint32_t marker = at < file.len ? span_be(file, (size_t)at, 2) : 0;
    return marker >= PFB_TEXT && marker <= PFB_END;
}

/* Returns where the walk stopped: at the end marker, or at what is no segment. */
static uint64_t walk_segments(span file, pfb_break *last) {
    uint64_t at = 0;
    while (pfb_marker_at(file, at) && span_be(file, (size_t)at, 2) != PFB_END) {
        *last = (pfb_break){.start = (size_t)at + PFB_HEADER_SIZE,
                            .length = __builtin_bswap32(span_be(file, (size_t)at + 2, 4)),
                            .text = span_be(file, (size_t)at, 2) == PFB_TEXT};
        at = last->start + last->length;
    }
    return at;
}

bool pfb_find_break(span file, pfb_break *out) {
    const uint64_t stop = walk_segments(file, out);
    return stop > 0 && !pfb_marker_at(file, stop);
}

static uint64_t end_of_segments(span file) {
    const uint64_t stop = walk_segments(file, &(pfb_break){0});
    return pfb_marker_at(file, stop) ? stop + 2 : 0;
}

static void skip_white_space(cursor *c) {
    while (cur_left(c) && span_be(c->in, c->pos, 1) <= ' ') {
        c->pos++;
    }
}

static bool read_decimal(cursor *c, uint64_t *out) {
    enum { MOST_DIGITS = 10 };
    const size_t start = c->pos;
    *out = 0;
    for (uint32_t byte;
         c->pos - start < MOST_DIGITS && (byte = span_be(c->in, c->pos, 1)) >= '0' && byte <= '9';
         c->pos++) {
        *out = *out * 10 + (byte - '0');
    }
    const bool any = c->pos > start;
    skip_white_space(c);
    return any;
}

/* A PDF declares no length, but it ends with the offset of a cross-reference table or stream. */
static bool startxref_is_right(span file) {
    enum { TAIL_SIZE = 64, TARGET_SIZE = 32 };
    const span keyword = span_text("startxref");
    cursor tail = {0};
    cursor target = {0};
    uint64_t number = 0;
    if (file.len < TAIL_SIZE || !span_from(file, file.len - TAIL_SIZE, &tail.in) ||
        !span_find(tail.in, keyword, &tail.pos)) {
        return false;
    }
    tail.pos += keyword.len;
    skip_white_space(&tail);
    if (!read_decimal(&tail, &number) || !span_from(file, number, &target.in)) {
        return false;
    }
    target.in = span_head(target.in, TARGET_SIZE);
    uint64_t generation = 0;
    return span_starts_with(target.in, span_text("xref")) ||
           (read_decimal(&target, &number) && read_decimal(&target, &generation) &&
            span_be(target.in, target.pos, 3) == SFNT_TAG(0, 'o', 'b', 'j'));
}

extent extent_of(span file, file_kind kind) {
    uint64_t end = 0;
    switch (kind) {
    case KIND_SFNT:
        end = end_of_tables(file);
        return (extent){end, padded_to_4(end)};
    case KIND_WOFF:
    case KIND_WOFF2:
        end = span_be(file, 8, 4);
        break;
    case KIND_PFB:
        end = end_of_segments(file);
        break;
    case KIND_PDF:
        end = startxref_is_right(file) ? file.len : 0;
        break;
    case KIND_CFF:
    case KIND_OTHER:
        break;
    }
    return (extent){end, end};
}

bool extent_fits(span file, file_kind kind) {
    const extent declared = extent_of(file, kind);
    return file.len > 0 && (declared.bare == file.len || declared.padded == file.len);
}
