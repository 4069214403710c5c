/* The table's index, and the unpacking of its documents. */
#include "svg/svg.h"

#include "container/unpack.h"
#include "svg/document.h"

#include <stdlib.h>

enum {
    GZIP_SIGNATURE = 0x1F8B,
    WORK_PER_RECORD = 32,
    WORK_PER_GZIP = 256,
};

CHECKED_SHAPE(SVGDocumentRecord, check_range,
    GLYPH16(startGlyphID),
    GLYPH16(endGlyphID),
    U32(svgDocOffset),
    U32(svgDocLength));

CHECKED_SHAPE(SVGDocumentList, check_documents,
    U16(numEntries, RANGE(1, UINT16_MAX, RULE_SVG_EMPTY)),
    ARRAY(numEntries, RECORD(documentRecords, SVGDocumentRecord)));

SHAPE(SVGHeader,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    OFFSET32(svgDocumentListOffset, SVGDocumentList),
    U32(reserved, RESERVED));

static void check_range(walk *w, const SVGDocumentRecord *t) {
    int64_t *last_end = w->state;
    if (t->endGlyphID.value < t->startGlyphID.value) {
        walk_report(w, &t->endGlyphID, RULE_SVG_RANGE_INVERTED, t->startGlyphID.value);
    }
    if (t->startGlyphID.value <= *last_end) {
        walk_report(w, &t->startGlyphID, RULE_TABLE_UNSORTED, *last_end);
    }
    *last_end = t->endGlyphID.value;
}

/* ---- One document ---- */

static uint32_t gzip_declared_size(span packed) {
    return packed.len < 4 ? 0 : __builtin_bswap32(span_be(packed, packed.len - 4, 4));
}

/* Nothing reads the extra field, the file name and the comment of a sound gzip header. The last two
 * end at their first zero, so a copy must fill them with something else. */
static void use_gzip(walk *w, span packed) {
    enum { FLAGS_AT = 3, FIXED_SIZE = 10, HEADER_CRC = 2, EXTRA = 4, NAME = 8, COMMENT = 16 };
    const scan *s = w->s;
    const uint32_t flags = span_be(packed, FLAGS_AT, 1);
    size_t at = FIXED_SIZE + (flags & EXTRA ? 2 : 0);
    scan_use(s, span_head(packed, at));
    if (flags & EXTRA) {
        at += span_be(packed, FIXED_SIZE, 1) | span_be(packed, FIXED_SIZE + 1, 1) << 8;
    }
    span rest;
    for (uint32_t text = NAME; text <= COMMENT; text <<= 1) {
        size_t len = 0;
        if (flags & text && span_from(packed, at, &rest) && span_find(rest, span_of("", 1), &len)) {
            s->reviser->spare(s->reviser->context, SPARE_STRING, 0, span_head(rest, len));
            at += len + 1;
        }
    }
    if (span_from(packed, at, &rest)) {
        scan_use(s, rest);
    }
    /* A header with a checksum of its own cannot be blanked. */
    w->in_part |= flags & HEADER_CRC && flags & (EXTRA | NAME | COMMENT);
}

static bool read_gzip(scan *s, span packed, svg_glyphs *glyphs) {
    sfnt_table plain = {.length = gzip_declared_size(packed), .wanted = true};
    unpacker *u = scan_charge(s, WORK_PER_GZIP + packed.len, packed.origin)
                      ? unpacker_new(s, CODEC_GZIP, plain.length)
                      : NULL;
    bool whole = u && unpack_tables(u, packed, &plain, 1).status == UNPACK_OK;
    unpacker_free(u);
    if (whole) {
        const uint32_t outer = scan_open_stream(s, "gzip", (span){0}, plain.length);
        whole = svg_document_check(s, plain.data, glyphs);
        s->place.stream = outer;
    } else {
        scan_report(s, (fault){.rule = RULE_SVG_GZIP_CORRUPT, .offset = packed.origin});
    }
    scan_free(s, plain.unpacked);
    return whole;
}

/* False if any of it is left unread. */
static bool read_document(walk *w, span stored, uint32_t record, svg_glyphs *glyphs) {
    scan *s = w->s;
    const bool packed = span_be(stored, 0, 2) == GZIP_SIGNATURE;
    const field_step array = {.outer = s->place.field, .name = "documentRecords", .index = record};
    const field_step field = {.outer = &array, .name = "svgDoc", .index = NO_ID};
    s->place.field = &field;
    scan_observe_structure(
        s, (structure_event){.kind = packed ? "SVG document (gzip)" : "SVG document",
                             .label = table_label(w->table),
                             .number = record,
                             .offset = stored.origin,
                             .len = stored.len});
    glyphs->document++;
    const bool whole =
        packed ? read_gzip(s, stored, glyphs) : svg_document_check(s, stored, glyphs);
    s->place.field = array.outer;
    if (packed && whole && s->reviser) {
        use_gzip(w, stored);
    } else {
        scan_use(s, stored);
    }
    w->cut |= !whole;
    return whole;
}

/* ---- The list ---- */

typedef struct {
    span stored;
    uint32_t record;
} document_use;

static bool same_document(const document_use *a, const document_use *b) {
    return a->stored.origin == b->stored.origin && a->stored.len == b->stored.len;
}

static int compare_uses(const void *left, const void *right) {
    const document_use *a = left;
    const document_use *b = right;
    if (same_document(a, b)) {
        return (a->record > b->record) - (a->record < b->record);
    }
    const bool earlier = a->stored.origin != b->stored.origin ? a->stored.origin < b->stored.origin
                                                              : a->stored.len < b->stored.len;
    return earlier ? -1 : 1;
}

/* Returns how many records have a document. Those that share one come together. */
static size_t locate(walk *w, const field_value *records, document_use *uses) {
    const column offsets = walk_column(w, records, MEMBER(SVGDocumentRecord, svgDocOffset));
    const column lengths = walk_column(w, records, MEMBER(SVGDocumentRecord, svgDocLength));
    size_t count = 0;
    for (uint32_t i = 0; i < offsets.count; i++) {
        const spot offset = column_spot(&offsets, i);
        const spot length = column_spot(&lengths, i);
        span stored;
        if (offset.value == 0) {
            walk_stop(w, offset, RULE_TABLE_OFFSET_NULL, 0);
        } else if (!walk_take(w, w->base + (uint64_t)offset.value, offset, length,
                              RULE_TABLE_OFFSET_OUT_OF_BOUNDS, &stored)) {
            continue;
        } else if (stored.len == 0) {
            spot_report(w->s, length, RULE_SVG_EMPTY, 0);
        } else {
            uses[count++] = (document_use){stored, i};
        }
    }
    qsort(uses, count, sizeof *uses, compare_uses);
    return count;
}

static void check_glyphs(walk *w, const field_value *records, uint32_t record,
                         const svg_glyphs *glyphs) {
    const column starts = walk_column(w, records, MEMBER(SVGDocumentRecord, startGlyphID));
    const column ends = walk_column(w, records, MEMBER(SVGDocumentRecord, endGlyphID));
    const uint32_t first = column_at(&starts, record);
    const uint32_t last = column_at(&ends, record);
    uint32_t glyph = first;
    while (glyph <= last && glyph < glyphs->count && glyphs->found_in[glyph] == glyphs->document) {
        glyph++;
    }
    if (walk_charge(w, glyph - first) && glyph <= last && glyph < glyphs->count) {
        w->s->place.glyph = glyph;
        column_report(&starts, record, RULE_SVG_GLYPH_MISSING, glyph);
        w->s->place.glyph = NO_ID;
    }
}

static void check_documents(walk *w, const SVGDocumentList *t) {
    scan *s = w->s;
    const size_t records = (size_t)t->numEntries.value;
    svg_glyphs glyphs = {.count = w->facts->counts.glyphs};
    if (!walk_charge(w, records * WORK_PER_RECORD + glyphs.count / 8)) {
        return;
    }
    document_use *uses = scan_alloc(s, records, sizeof *uses);
    glyphs.found_in = uses ? scan_alloc(s, glyphs.count, sizeof *glyphs.found_in) : NULL;
    const size_t count = glyphs.found_in ? locate(w, &t->documentRecords, uses) : 0;
    bool whole = false;
    for (size_t i = 0; i < count && !s->halted; i++) {
        if (i == 0 || !same_document(&uses[i - 1], &uses[i])) {
            whole = read_document(w, uses[i].stored, uses[i].record, &glyphs);
        }
        if (whole) {
            check_glyphs(w, &t->documentRecords, uses[i].record, &glyphs);
        }
    }
    scan_free(s, glyphs.found_in);
    scan_free(s, uses);
}

void svg_check(walk *w) {
    int64_t last_end = -1;
    w->state = &last_end;
    walk_table(w, &SVGHeader_shape);
    w->state = NULL;
}
