/* A charset, and the names that it gives. A String INDEX comes first. */
#include "cff/charset.h"
#include "harnesses/support/harness.h"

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
    uint16_t by_code[256];
    charset_map_standard_codes(&charset, by_code);
    for (size_t code = 0; code < COUNT_OF(by_code); code++) {
        REQUIRE(by_code[code] < font.count, "a code leads to a glyph that exists");
    }
    scan_name_font(s, charset_glyph_name(&charset, font.count - 1));
    charset_free(s, &charset);
    strings_free(s, &strings);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse}, data, size);
}
