#include "container/woff2_rebuilder.h"

/* Reporting a finding is slower than rebuilding a glyph. */
enum { WORK_PER_FINDING = 16 };

rebuilder rebuilder_for(scan *s, sfnt_table *table) {
    return (rebuilder){.s = s, .table = table, .stream = table->stream, .glyph = NO_ID};
}

static bool report_in(const rebuilder *r, uint32_t stream, const char *field, fault raised) {
    scan *s = r->s;
    const bool unsafe = rule_get(raised.rule).class == CLASS_UNSAFE;
    const field_step step = {.name = field, .index = NO_ID};
    const scan_place outer = s->place;
    s->place.stream = stream;
    s->place.table = table_tag(r->table);
    s->place.field = field ? &step : NULL;
    s->place.glyph = r->glyph;
    if (scan_charge(s, WORK_PER_FINDING, raised.offset)) {
        scan_report(s, raised);
    }
    if (unsafe) {
        scan_cut(s, rule_get(raised.rule).stage);
    }
    s->place = outer;
    return !unsafe;
}

bool rebuilder_report(const rebuilder *r, const char *field, fault raised) {
    return report_in(r, r->stream, field, raised);
}

bool rebuilder_report_entry(const rebuilder *r, fault raised) {
    return report_in(r, r->table->directory_stream, NULL, raised);
}

bool rebuilder_take(const rebuilder *r, cursor *in, const char *field, uint64_t size,
                    size_t size_at, span *out) {
    if (cur_take(in, size, out)) {
        return true;
    }
    rebuilder_report(r, field,
                     (fault){.rule = RULE_WOFF2_TRANSFORMED_TOO_SHORT,
                             .offset = size_at,
                             .found = (double)in->in.len,
                             .limit = (double)(in->pos + size),
                             .subject = span_text(field)});
    return false;
}

void rebuilder_check_end(const rebuilder *r, const cursor *in) {
    if (cur_left(in)) {
        rebuilder_report(r, NULL,
                         (fault){.rule = RULE_WOFF2_TRANSFORMED_TOO_LONG,
                                 .offset = cur_offset(in),
                                 .found = (double)cur_left(in)});
    }
}

static bool resize(rebuilder *r, size_t room) {
    uint8_t *bytes = scan_resize(r->s, r->bytes, room, 1);
    if (bytes) {
        r->bytes = bytes;
        r->room = room;
    }
    return bytes != NULL;
}

/* A table's length has 32 bits, however far the limit is raised. */
static bool charge_size(const rebuilder *r, uint64_t size) {
    return scan_charge_decoded(r->s, r->len + size > UINT32_MAX ? UINT64_MAX : size,
                               r->table->length_at);
}

uint8_t *rebuilder_extend(rebuilder *r, size_t size, uint64_t work) {
    if (!charge_size(r, size) || !scan_charge(r->s, size + work, r->table->length_at)) {
        return NULL;
    }
    /* Most tables come out a little larger than the data that they are made from. */
    const size_t needed = r->len + size;
    const size_t likely = needed > r->table->data.len ? needed : r->table->data.len;
    if ((!r->bytes || needed > r->room) && !resize(r, likely + likely / 2)) {
        return NULL;
    }
    r->len = needed;
    return r->bytes + needed - size;
}

bool rebuilder_finish(rebuilder *r) {
    scan *s = r->s;
    sfnt_table *table = r->table;
    /* Decoders are told not to allocate by origLength. One that does is held to the limit too. */
    const bool too_large = table->length > s->config->limits.decoded_size;
    if ((too_large && !charge_size(r, table->length)) || s->halted || !resize(r, r->len)) {
        rebuilder_discard(r);
        return false;
    }
    const uint32_t outer = s->place.stream;
    s->place.stream = r->stream;
    scan_open_stream(s, "rebuilt", table_label(table), r->len);
    table->stream = s->place.stream;
    s->place.stream = outer;

    scan_free(s, table->unpacked);
    table->unpacked = r->bytes;
    table->data = span_of(r->bytes, r->len);
    if (r->len != table->length) {
        table_set_length(s, table, (uint32_t)r->len, table->length_at);
    }
    table->transformed = false;
    r->bytes = NULL;
    if (!s->halted) {
        table_observe(s, table, "table", table->length);
    }
    return !s->halted;
}

void rebuilder_discard(rebuilder *r) {
    scan_free(r->s, r->bytes);
    r->bytes = NULL;
}
