#include "type1/pfb.h"

enum { MARKER = 128, SEGMENT_TEXT = 1, SEGMENT_BINARY = 2, SEGMENT_END = 3, HEADER_SIZE = 6 };

bool pfb_recognise(span input) {
    return span_be(input, 0, 1) == MARKER && span_be(input, 1, 1) == SEGMENT_TEXT;
}

typedef struct {
    scan *s;
    cursor c;
    pfb_file *file;
    pfb_part_id current;
    uint32_t segments;
    size_t rooms[PFB_PART_COUNT];
} pfb_reader;

static bool append(pfb_reader *r, span data) {
    pfb_part *part = &r->file->parts[r->current];
    size_t *room = &r->rooms[r->current];
    const size_t len = part->bytes.len;
    part->end = span_end(data);
    if (len == 0) {
        part->bytes = data;
        part->start = data.origin;
        return true;
    }
    if (!part->joined && r->current == PFB_CLEAR) {
        scan_report(r->s,
                    (fault){.rule = RULE_PFB_TEXT_SPLIT, .offset = data.origin - HEADER_SIZE});
    }
    if (!part->joined || len + data.len > *room) {
        uint8_t *grown = scan_resize(r->s, part->joined, len + data.len, 2);
        if (!grown) {
            return false;
        }
        if (!part->joined) {
            memcpy(grown, part->bytes.bytes, len);
        }
        part->joined = grown;
        *room = (len + data.len) * 2;
    }
    memcpy(part->joined + len, data.bytes, data.len);
    part->bytes = span_of(part->joined, len + data.len);
    return true;
}

static bool read_data(pfb_reader *r, uint32_t type, size_t at) {
    uint32_t reversed = 0;
    span data;
    if (!cur_read_be(&r->c, 4, &reversed)) {
        return scan_stop(r->s, (fault){.rule = RULE_PFB_HEADER_TRUNCATED, .offset = at});
    }
    const uint32_t length = __builtin_bswap32(reversed);
    scan_observe_structure(r->s, (structure_event){.kind = "PFB segment header",
                                                   .number = r->segments++,
                                                   .offset = at,
                                                   .len = HEADER_SIZE});
    scan_observe_field(r->s, "type", at + 1, type);
    scan_observe_field(r->s, "length", at + 2, length);
    if (!cur_take(&r->c, length, &data)) {
        return scan_stop(r->s, (fault){.rule = RULE_PFB_SEGMENT_PAST_END,
                                       .offset = at + 2,
                                       .found = length,
                                       .limit = (double)cur_left(&r->c)});
    }
    if (length == 0) {
        if (r->current == PFB_CLEAR) {
            scan_report(r->s, (fault){.rule = RULE_PFB_TEXT_SPLIT, .offset = at});
        }
        return true;
    }
    if (type == SEGMENT_BINARY && r->current == PFB_TRAILER) {
        return scan_stop(r->s, (fault){.rule = RULE_PFB_SEGMENT_ORDER, .offset = at + 1});
    }
    if ((type == SEGMENT_BINARY) != (r->current == PFB_CIPHER)) {
        r->current++;
    }
    return append(r, data);
}

static void check_after_end(pfb_reader *r) {
    const size_t at = cur_offset(&r->c);
    const size_t extra = cur_left(&r->c);
    scan_observe_structure(
        r->s, (structure_event){.kind = "PFB end", .number = NO_ID, .offset = at - 2, .len = 2});
    if (extra) {
        scan_report(r->s,
                    (fault){.rule = RULE_PFB_TRAILING_DATA, .offset = at, .found = (double)extra});
    }
}

static bool read_segments(pfb_reader *r) {
    while (cur_left(&r->c)) {
        const size_t at = cur_offset(&r->c);
        const uint32_t marker = span_be(r->c.in, r->c.pos, 1);
        uint32_t type = 0;
        if (marker != MARKER) {
            return scan_stop(r->s, (fault){.rule = RULE_PFB_MARKER, .offset = at, .found = marker});
        }
        if (!cur_read_be(&r->c, 2, &type)) {
            return scan_stop(r->s, (fault){.rule = RULE_PFB_HEADER_TRUNCATED, .offset = at});
        }
        type &= 0xFFU;
        if (type == SEGMENT_END) {
            check_after_end(r);
            return true;
        }
        if (type != SEGMENT_TEXT && type != SEGMENT_BINARY) {
            return scan_stop(
                r->s, (fault){.rule = RULE_PFB_SEGMENT_TYPE, .offset = at + 1, .found = type});
        }
        if (!read_data(r, type, at)) {
            return false;
        }
    }
    scan_report(r->s, (fault){.rule = RULE_PFB_END_MISSING, .offset = cur_offset(&r->c)});
    if (r->current == PFB_CIPHER) {
        scan_report(r->s, (fault){.rule = RULE_PFB_ENDS_IN_BINARY, .offset = cur_offset(&r->c)});
    }
    return true;
}

void pfb_read(scan *s, span input, pfb_file *out) {
    static const char *const stream_names[] = {"pfb-text", "pfb-binary", "pfb-trailer"};
    pfb_reader r = {.s = s, .c = {.in = input}, .file = out};
    *out = (pfb_file){.damaged = false};
    scan_enter(s, STAGE_PFB);
    out->damaged = !scan_charge(s, input.len, input.origin) || !read_segments(&r);
    const uint32_t outer = s->place.stream;
    for (size_t i = 0; i < PFB_PART_COUNT; i++) {
        pfb_part *part = &out->parts[i];
        if (part->bytes.len == 0) {
            part->start = part->end = part->bytes.origin = i ? part[-1].end : input.origin;
        }
        if (part->joined) {
            (void)scan_open_stream(s, stream_names[i], (span){0}, part->bytes.len);
        }
        part->stream = s->place.stream;
        s->place.stream = outer;
    }
}

void pfb_free(scan *s, pfb_file *file) {
    for (size_t i = 0; i < PFB_PART_COUNT; i++) {
        scan_free(s, file->parts[i].joined);
    }
}
