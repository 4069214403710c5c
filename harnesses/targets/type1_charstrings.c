/* Type 1 charstrings and their subroutines, decrypted. Three INDEXes hold them: one that is not
 * used, the subroutines, and the glyphs. */
#include "cff_base/index.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/index.h"
#include "harnesses/trusting/standard.h"
#include "harnesses/trusting/type1_charstring.h"
#include "type1/charstring.h"

/* Every code of a seac leads to one of the first glyphs. */
enum { COMPONENTS = 4 };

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
    return find_item(&((programs *)context)->glyphs, code % COMPONENTS, out);
}

static bool is_odd(void *context, uint8_t code) {
    (void)context;
    return code % 2;
}

static uint32_t masters_of(fuzz_settings font) {
    return font.flags & FUZZ_MULTIPLE_MASTER ? 2 + font.small % (MAX_MASTERS - 1) : 0;
}

static uint32_t storage_of(fuzz_settings font) {
    return font.count % (MAX_STORAGE + 1);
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
    const type1_context context = {.host = {.context = &p,
                                            .subr_count = p.subrs.count,
                                            .subr = find_subr,
                                            .standard_glyph = find_component},
                                   .masters = {.count = masters_of(font), .weights = {0.5, 0.5}},
                                   .storage_size = storage_of(font),
                                   .hints = &hints,
                                   .blue_shift = 7,
                                   .encodes_as_standard = is_odd,
                                   .bounding_box_empty = font.flags & FUZZ_OTHER};
    type1_usage usage = {0};
    for (s->place.glyph = 0; s->place.glyph < p.glyphs.count; s->place.glyph++) {
        type1_check_charstring(s, &context, index_item(&p.glyphs, s->place.glyph), &usage);
    }
}

static void trust(tr_heap *heap, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    const uint8_t *at = c.in.bytes;
    tr_read_index(heap, &at, false);
    const tr_type1_font trusted = {.subrs = tr_read_index(heap, &at, false).items,
                                   .components = tr_array(heap, TR_CODES, sizeof(tr_bytes *)),
                                   .weights = tr_array(heap, masters_of(font), sizeof(double)),
                                   .masters = masters_of(font),
                                   .storage_size = storage_of(font)};
    const tr_index glyphs = tr_read_index(heap, &at, false);
    for (size_t sid = 1; sid <= TR_LAST_ENCODED_SID; sid++) {
        const size_t code = tr_standard_code(sid);
        const size_t glyph = code % COMPONENTS;
        trusted.components[code] = glyph < glyphs.count ? &glyphs.items[glyph] : NULL;
    }
    for (size_t glyph = 0; glyph < glyphs.count; glyph++) {
        tr_run_type1(&trusted, glyphs.items[glyph]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust, .stack_limit = 24}, data,
                       size);
}
