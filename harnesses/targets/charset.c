/* A charset, and the names that it gives. A String INDEX comes first. */
#include "cff_base/charset.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/charset.h"

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    cff_index index;
    string_table strings = {0};
    if (!fuzz_split(input, &font, &c) || font.count == 0) {
        return;
    }
    if (index_read(s, &c, false, "String INDEX", &index)) {
        strings_check(s, &index, &strings);
    }
    cff_charset charset = {.strings = &strings,
                           .glyphs = font.count,
                           .cid_keyed = font.flags & FUZZ_CID_KEYED,
                           .cid_count = font.small * font.small};
    if (font.flags & FUZZ_OTHER) {
        charset_predefine(s, font.small % 3, 0, &charset);
    } else if (charset_read(s, &c, &charset)) {
        REQUIRE(charset.ids || s->halted, "a charset that was read names its glyphs");
    }
    standard_glyph by_code[256];
    charset_map_standard_codes(&charset, by_code);
    for (size_t code = 0; code < COUNT_OF(by_code); code++) {
        REQUIRE(by_code[code].glyph < font.count, "a code leads to a glyph that exists");
    }
    scan_name_font(s, charset_glyph_name(&charset, font.count - 1));
    charset_free(s, &charset);
    strings_free(s, &strings);
}

static void trust(tr_heap *heap, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c) || font.count == 0) {
        return;
    }
    const uint8_t *at = c.in.bytes;
    const uint8_t *strings = tr_strings(heap, tr_read_index(heap, &at, false).count);
    if (font.flags & FUZZ_OTHER) {
        tr_predefined_charset(heap, font.small % 3, font.count);
    } else {
        tr_read_charset(heap, at, font.count, font.flags & FUZZ_CID_KEYED ? NULL : strings);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
