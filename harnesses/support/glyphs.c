#include "harnesses/support/glyphs.h"

#include "charstring/charstring.h"
#include "harnesses/support/harness.h"

static bool read_subrs(scan *s, cursor *c, bool cff2, cs_subrs *subrs) {
    if (!index_read(s, c, cff2, "Subrs INDEX", &subrs->index)) {
        return false;
    }
    subrs->reached = scan_alloc(s, subrs->index.count, 1);
    return subrs->reached;
}

static void run_glyphs(scan *s, cs_font font, const cs_subrs *local, fuzz_settings settings) {
    /* Named as in ISOAdobe, the first glyphs can be the components of a seac. */
    const string_table strings = {.known = true};
    cff_charset charset = {.strings = &strings, .glyphs = font.glyphs.count};
    if (!font.cff2 && font.glyphs.count < 200) {
        charset_predefine(s, 0, 0, &charset);
    }
    if (!font.cff2 && settings.flags & FUZZ_MULTIPLE_MASTER) {
        font.design = (cs_design){.masters = 2 + settings.small % 15,
                                  .axes = 1 + settings.small / 18,
                                  .array_length = settings.count % 64};
    }
    const cs_private private = {.subrs = local,
                                .vsindex = settings.small % 4,
                                .has_blue_zones = settings.flags & FUZZ_OTHER,
                                .blue_shift = 7};
    font.charset = &charset;
    font.privates = &private;
    font.private_count = 1;
    if (cs_check_glyphs(s, &font)) {
        cs_report_unreached(s, font.global, true);
        cs_report_unreached(s, local, false);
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
        (!cff2 || !cur_left(&c) || variation_store_read(s, &c, &store))) {
        run_glyphs(s, font, &local, settings);
    }
    variation_store_free(s, &store);
    scan_free(s, global.reached);
    scan_free(s, local.reached);
}
