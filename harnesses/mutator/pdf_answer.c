#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/type1_parts.h"
#include "pdf/wire.h"

static size_t skip_text(span data, size_t at) {
    return at + 2 + span_be(data, at, 2);
}

/* Where the size of the font program stands, in a record that starts at `at`. */
static size_t find_program(span data, size_t at) {
    at = skip_text(data, at + 17);
    at = skip_text(data, at + 4 + 4 * (size_t)span_be(data, at + 2, 2));
    return skip_text(data, at + (size_t)9 * PDF_PART_COUNT + 1) + 16;
}

/* The fields are of fixed size, which plain mutations suit. Only the font inside needs help. */
span edit_pdf_answer(edit_state *e, span data) {
    const size_t record_at = end_of(data, PDF_WIRE_MAGIC);
    if (span_be(data, record_at, 1) != PDF_RECORD_PROGRAM || one_in(e, 2)) {
        return span_text("");
    }
    const size_t size_at = find_program(data, record_at);
    const span font = clip(data, size_at + 4, span_be(data, size_at, 4));
    const span edited = one_in(e, 3) ? edit_bytes(e, font) : edit_font(e, font);
    bytes counted = {0};
    bytes_put_be(&counted, (uint32_t)edited.len, 4);
    put(&counted, edited);
    return replace(e, data, size_at, 4 + font.len, keep(e, counted));
}
