#include "pdf/channel.h"

static bool read_u64(pdf_channel *c, uint64_t *out) {
    span field;
    if (!cur_take(&c->in, 8, &field)) {
        return false;
    }
    *out = (uint64_t)span_be(field, 0, 4) << 32 | span_be(field, 4, 4);
    return true;
}

static bool read_choice(pdf_channel *c, uint32_t count, uint32_t *out) {
    return cur_read_be(&c->in, 1, out) && *out < count;
}

static bool read_counted(pdf_channel *c, size_t count_width, uint64_t item_size, span *out) {
    uint32_t count = 0;
    if (!cur_read_be(&c->in, count_width, &count) || !cur_take(&c->in, count * item_size, out)) {
        return false;
    }
    out->origin = 0;
    return true;
}

static bool read_text(pdf_channel *c, span *out) {
    return read_counted(c, 2, 1, out);
}

static bool pages_ascend(span pages) {
    uint32_t previous = 0;
    for (size_t at = 0; at < pages.len; at += 4) {
        const uint32_t page = span_be(pages, at, 4);
        if (page <= previous) {
            return false;
        }
        previous = page;
    }
    return true;
}

static bool read_place(pdf_channel *c, pdf_place *out) {
    uint64_t offset = 0;
    if (!cur_read_be(&c->in, 4, &out->object) || !cur_read_be(&c->in, 4, &out->generation) ||
        !read_u64(c, &offset) || offset > c->document.len) {
        return false;
    }
    out->offset = c->document.origin + (size_t)offset;
    return read_text(c, &out->name) && read_counted(c, 4, 4, &out->pages) &&
           pages_ascend(out->pages);
}

bool pdf_channel_dictionary(pdf_channel *c, pdf_dictionary *out) {
    uint32_t type = 0;
    uint32_t key = 0;
    if (!read_place(c, &out->place) || !read_choice(c, PDF_FONT_TYPE_COUNT, &type) ||
        !read_choice(c, PDF_KEY_COUNT, &key) || !read_choice(c, PDF_KEY_COUNT, &out->key_count)) {
        return false;
    }
    out->type = (pdf_font_type)type;
    out->key = (pdf_file_key)key;
    return read_text(c, &out->base_font) && read_text(c, &out->font_name);
}

static bool read_lengths(pdf_channel *c, pdf_length out[PDF_PART_COUNT]) {
    for (size_t i = 0; i < PDF_PART_COUNT; i++) {
        uint32_t state = 0;
        uint64_t bits = 0;
        if (!read_choice(c, PDF_LENGTH_STATE_COUNT, &state) || !read_u64(c, &bits)) {
            return false;
        }
        out[i].state = (pdf_length_state)state;
        memcpy(&out[i].value, &bits, sizeof bits);
    }
    return true;
}

static bool read_stream(pdf_channel *c, pdf_program *out) {
    uint32_t state = 0;
    uint64_t stored_at = 0;
    uint64_t stored_size = 0;
    if (!read_choice(c, PDF_STREAM_STATE_COUNT, &state)) {
        return false;
    }
    out->state = (pdf_stream_state)state;
    return read_text(c, &out->trouble) && read_u64(c, &stored_at) && read_u64(c, &stored_size) &&
           span_slice(c->document, stored_at, stored_size, &out->stored) &&
           read_counted(c, 4, 1, &out->data);
}

static bool read_program(pdf_channel *c, pdf_program *out) {
    if (!read_place(c, &out->place) || !read_text(c, &out->subtype) ||
        !read_lengths(c, out->lengths) || !read_stream(c, out) ||
        !cur_read_be(&c->in, 4, &out->dictionary_count) || out->dictionary_count == 0) {
        return false;
    }
    const size_t start = c->in.pos;
    for (uint32_t i = 0; i < out->dictionary_count; i++) {
        pdf_dictionary dictionary;
        if (!pdf_channel_dictionary(c, &dictionary) || dictionary.key == PDF_KEY_NONE) {
            return false;
        }
    }
    out->dictionaries =
        (pdf_channel){.in = {.in = cur_since(&c->in, start)}, .document = c->document};
    return true;
}

static bool read_note(pdf_channel *c, pdf_record *out) {
    uint32_t kind = 0;
    if (!read_choice(c, PDF_NOTE_COUNT, &kind)) {
        return false;
    }
    out->note.kind = (pdf_note)kind;
    return read_place(c, &out->note.place) && read_text(c, &out->note.text);
}

bool pdf_channel_record(pdf_channel *c, pdf_record *out) {
    uint32_t kind = 0;
    if (!cur_read_be(&c->in, 1, &kind)) {
        return false;
    }
    out->kind = (pdf_record_kind)kind;
    switch (kind) {
    case PDF_RECORD_NOTE:
        return read_note(c, out);
    case PDF_RECORD_FONT:
        return pdf_channel_dictionary(c, &out->font);
    case PDF_RECORD_PROGRAM:
        return read_program(c, &out->program);
    default:
        return kind == PDF_RECORD_END;
    }
}

bool pdf_channel_open(span answer, span document, pdf_channel *out) {
    const span magic = span_text(PDF_WIRE_MAGIC);
    *out = (pdf_channel){.in = {.in = answer}, .document = document};
    if (!span_starts_with(answer, magic)) {
        return false;
    }
    out->in.pos = magic.len;
    pdf_record record;
    do {
        if (!pdf_channel_record(out, &record)) {
            return false;
        }
    } while (record.kind != PDF_RECORD_END);
    if (cur_left(&out->in) != 0) {
        return false;
    }
    out->in.pos = magic.len;
    return true;
}
