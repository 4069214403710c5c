#include "harnesses/support/glyphs.h"

#include "cff/cff2_store.h"
#include "charstring/charstring.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/charset.h"
#include "harnesses/trusting/type2.h"

/* Named as in ISOAdobe, the glyphs of a font this small can be the components of a seac. */
enum { NAMED_BELOW = 200 };

static cs_design design_of(fuzz_settings settings, bool cff2) {
    if (cff2 || !(settings.flags & FUZZ_MULTIPLE_MASTER)) {
        return (cs_design){0};
    }
    return (cs_design){.masters = 2 + settings.small % 15,
                       .axes = 1 + settings.small / 18,
                       .array_length = settings.count % 64};
}

static uint32_t vsindex_of(fuzz_settings settings) {
    return settings.small % 4;
}

static bool read_subrs(scan *s, cursor *c, bool cff2, cs_subrs *subrs) {
    if (!index_read(s, c, cff2, "Subrs INDEX", &subrs->index)) {
        return false;
    }
    subrs->reached = scan_alloc(s, subrs->index.count, 1);
    return subrs->reached;
}

static void run_glyphs(scan *s, cs_font font, const cs_subrs *local, fuzz_settings settings) {
    const string_table strings = {.known = true};
    cff_charset charset = {.strings = &strings, .glyphs = font.glyphs.count};
    if (!font.cff2 && font.glyphs.count < NAMED_BELOW) {
        charset_predefine(s, 0, 0, &charset);
    }
    font.design = design_of(settings, font.cff2);
    const cs_private private = {.subrs = local,
                                .vsindex = vsindex_of(settings),
                                .knows_blue_shift = settings.flags & FUZZ_OTHER,
                                .blue_shift = 7};
    font.charset = &charset;
    font.privates = &private;
    font.private_count = 1;
    if (cs_check_glyphs(s, &font)) {
        cs_report_unreached(s, font.global, true, font.cff2);
        cs_report_unreached(s, local, false, font.cff2);
    }
    charset_free(s, &charset);
}

void fuzz_glyphs(scan *s, span input, bool cff2) {
    fuzz_settings settings;
    cursor c;
    cs_subrs global = {0};
    cs_subrs local = {0};
    variation_store store = {0};
    cs_font font = {.cff2 = cff2, .global = &global, .store = &store};
    if (fuzz_split(input, &settings, &c) && read_subrs(s, &c, cff2, &global) &&
        read_subrs(s, &c, cff2, &local) &&
        index_read(s, &c, cff2, "CharStrings INDEX", &font.glyphs) && font.glyphs.count &&
        (!cff2 || !cur_left(&c) || cff2_store_read(s, &c, &store))) {
        run_glyphs(s, font, &local, settings);
    }
    variation_store_free(s, &store);
    scan_free(s, global.reached);
    scan_free(s, local.reached);
}

void fuzz_trust_glyphs(tr_heap *heap, span input, bool cff2) {
    fuzz_settings settings;
    cursor c;
    if (!fuzz_split(input, &settings, &c)) {
        return;
    }
    const cs_design design = design_of(settings, cff2);
    const uint8_t *at = c.in.bytes;
    const uint8_t *end = at + c.in.len;
    tr_type2_font font = {.cff2 = cff2,
                          .global_subrs = tr_read_index(heap, &at, cff2),
                          .design = {design.masters, design.axes, design.array_length}};
    const tr_private private = {tr_read_index(heap, &at, cff2), vsindex_of(settings)};
    const tr_index glyphs = tr_read_index(heap, &at, cff2);
    if (glyphs.count && cff2 && at != end) {
        font.store = tr_read_store(heap, at, end, NULL);
    } else if (glyphs.count && !cff2 && glyphs.count < NAMED_BELOW) {
        font.components = tr_components(heap, tr_predefined_charset(heap, 0, glyphs.count), glyphs);
    }
    for (size_t glyph = 0; glyph < glyphs.count; glyph++) {
        tr_run_type2(&font, &private, glyphs.items[glyph]);
    }
}
