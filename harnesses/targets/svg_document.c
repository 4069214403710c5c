/* The text of one SVG document, so that no edit is lost to a wrong length. */
#include "harnesses/support/harness.h"
#include "harnesses/trusting/svg.h"
#include "svg/document.h"

static void parse(scan *s, span input) {
    uint16_t found_in[8] = {0};
    svg_glyphs glyphs = {found_in, COUNT_OF(found_in), 1};
    scan_enter(s, STAGE_SVG);
    if (!svg_document_check(s, input, &glyphs)) {
        scan_cut(s, STAGE_SVG);
    }
}

static void trust(tr_heap *heap, span input) {
    tr_read_svg_document(tr_copy_bytes(heap, input.bytes, input.len));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
