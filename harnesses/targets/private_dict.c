/* A Private DICT of either version, with its hints and whatever its Subrs offset points at. */
#include "cff/private_dict.h"
#include "cff/cff2_store.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/private_dict.h"

/* What CFF2 blends by: one axis, two regions, and lists of one and of both. It stands after the
 * input. */
static const uint8_t store[] = {
    0,    50, 0,    1, 0,    0, 0, 16, 0, 2, 0, 0, 0, 32, 0, 0, 0, 40, 0, 1, 0, 2, 0, 0, 0x40, 0,
    0x40, 0,  0xC0, 0, 0xC0, 0, 0, 0,  0, 0, 0, 0, 0, 1,  0, 0, 0, 0,  0, 0, 0, 2, 0, 0, 0,    1};

static span dict_in(span rest, fuzz_settings font) {
    return font.flags & FUZZ_OTHER ? span_head(rest, font.small) : rest;
}

static cs_design design_of(fuzz_settings font) {
    const bool has_masters = font.flags & FUZZ_MULTIPLE_MASTER && !(font.flags & FUZZ_CFF2);
    return has_masters ? (cs_design){.masters = 2, .axes = 1, .array_length = 4} : (cs_design){0};
}

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    cff_reader reader = {.s = s, .data = input, .cff2 = font.flags & FUZZ_CFF2, .header_size = 4};
    if (reader.cff2) {
        cursor fixed = {.in = {store, sizeof store, input.len}};
        REQUIRE(cff2_store_read(s, &fixed, &reader.store) || s->halted, "the fixed store is sound");
    }
    private_read(&reader, dict_in(c.in, font), design_of(font));
    cff_close(&reader);
}

static void trust(tr_heap *heap, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    const cs_design design = design_of(font);
    const tr_table table = {.heap = heap,
                            .cff2 = font.flags & FUZZ_CFF2,
                            .store = tr_read_store(heap, store, store + sizeof store, NULL)};
    tr_read_private(&table, c.in.bytes, dict_in(c.in, font).len,
                    (tr_design){design.masters, design.axes, design.array_length});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser(
        (fuzz_subject){.parse = parse, .trust_part = trust, .file_size = size + sizeof store}, data,
        size);
}
