/* Type 1 charstrings and their subroutines, decrypted. Three INDEXes hold them: one that is not
 * used, the subroutines, and the glyphs. */
#include "cff/index.h"
#include "harnesses/support/harness.h"
#include "type1/charstring.h"

typedef struct {
    cff_index unused, subrs, glyphs;
} programs;

static bool find_item(const cff_index *index, uint32_t item, span *out) {
    if (item < index->count) {
        *out = index_item(index, item);
    }
    return item < index->count;
}

static bool find_subr(void *context, uint32_t index, span *out) {
    return find_item(&((programs *)context)->subrs, index, out);
}

static bool find_component(void *context, uint8_t code, span *out) {
    return find_item(&((programs *)context)->glyphs, code % 4, out);
}

static bool is_odd(void *context, uint8_t code) {
    (void)context;
    return code % 2;
}

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    programs p;
    if (!fuzz_split(input, &font, &c) || !index_read(s, &c, false, "INDEX", &p.unused) ||
        !index_read(s, &c, false, "Subrs", &p.subrs) ||
        !index_read(s, &c, false, "CharStrings", &p.glyphs)) {
        return;
    }
    static const hint_dict hints = {
        .entries[HINT_BLUE_VALUES] = {.count = 4, .values = {-10, 0, 100, 107}}};
    const uint32_t masters =
        font.flags & FUZZ_MULTIPLE_MASTER ? 2 + font.small % (MAX_MASTERS - 1) : 0;
    const type1_context context = {.host = {.context = &p,
                                            .subr_count = p.subrs.count,
                                            .subr = find_subr,
                                            .standard_glyph = find_component},
                                   .masters = {.count = masters, .weights = {0.5, 0.5}},
                                   .hints = &hints,
                                   .blue_shift = 7,
                                   .encodes_as_standard = is_odd,
                                   .bounding_box_empty = font.flags & FUZZ_OTHER};
    type1_usage usage = {0};
    for (s->place.glyph = 0; s->place.glyph < p.glyphs.count; s->place.glyph++) {
        type1_check_charstring(s, &context, index_item(&p.glyphs, s->place.glyph), &usage);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .stack_limit = 24}, data, size);
}
