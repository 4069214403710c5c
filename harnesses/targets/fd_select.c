/* An FDSelect. */
#include "cff/fdselect.h"
#include "harnesses/support/harness.h"

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c) || font.count == 0) {
        return;
    }
    const uint32_t font_dicts = 1 + font.small;
    uint16_t *selected = fdselect_read(s, &c, font.flags & FUZZ_CFF2, font.count, font_dicts);
    REQUIRE(selected || s->result.finding_count || s->halted, "a refusal has a finding");
    if (selected && !s->result.finding_count && !s->halted) {
        for (uint32_t glyph = 0; glyph < font.count; glyph++) {
            REQUIRE(selected[glyph] < font_dicts, "a clean FDSelect names Font DICTs that exist");
        }
    }
    scan_free(s, selected);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse}, data, size);
}
