/* A Private DICT of either version, with its hints and whatever its Subrs offset points at. */
#include "cff/private_dict.h"
#include "harnesses/support/harness.h"

/* What CFF2 blends by: one axis, two regions, and lists of one and of both. It stands after the
 * input. */
static const uint8_t store[] = {
    0,    50, 0,    1, 0,    0, 0, 16, 0, 2, 0, 0, 0, 32, 0, 0, 0, 40, 0, 1, 0, 2, 0, 0, 0x40, 0,
    0x40, 0,  0xC0, 0, 0xC0, 0, 0, 0,  0, 0, 0, 0, 0, 1,  0, 0, 0, 0,  0, 0, 0, 2, 0, 0, 0,    1};

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    cff_table table = {.s = s, .data = input, .cff2 = font.flags & FUZZ_CFF2, .header_size = 4};
    cs_design design = {0};
    if (table.cff2) {
        cursor fixed = {.in = {store, sizeof store, input.len}};
        REQUIRE(variation_store_read(s, &fixed, &table.store) || s->halted,
                "the fixed store is sound");
    } else if (font.flags & FUZZ_MULTIPLE_MASTER) {
        design = (cs_design){.masters = 2, .axes = 1, .array_length = 4};
    }
    private_read(&table, font.flags & FUZZ_OTHER ? span_head(c.in, font.small) : c.in, design);
    table_close(&table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .file_size = size + sizeof store}, data,
                       size);
}
