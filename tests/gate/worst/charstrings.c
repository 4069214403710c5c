/* Type 2 and CFF2 glyphs that cost the most for the work that they are charged. */
#include "tests/gate/worst/cases.h"
#include "tests/support/cff_builder.h"

enum { MOST_REGIONS = 511, LEAF_UNITS = 8000, GLYPH_BYTES = 200000 };

/* Subroutines 1 to 7 each call the one before, so that 0 returns at the deepest nesting. */
#define CHAIN(end)                                                                                 \
    end "|-107 callgsubr " end "|-106 callgsubr " end "|-105 callgsubr " end                       \
        "|-104 callgsubr " end "|-103 callgsubr " end "|-102 callgsubr " end                       \
        "|-101 callgsubr " end

/* Only the last two overlap, so that each mask is compared with every stem. */
#define STEMS_96                                                                                   \
    "(1 1)*23 hstemhm (100 1)*23 hstemhm (1 1)*23 vstemhm (99 1)*23 vstemhm "                      \
    "9000 1 1 1 1 9 -5 9 vstemhm"

/* One list of `regions` regions, which all peak at the end of every axis. */
static const char *store_of(size_t axes, size_t regions) {
    const size_t list_at = 16 + 6 * axes * regions;
    return text("%04zx 0001 0000000c 0001 %08zx %04zx %04zx (0000 4000 4000)*%zu "
                "0000 0000 %04zx 0000..%04zx",
                at_most(list_at + 6 + 2 * regions, UINT16_MAX), list_at, axes, regions,
                axes * regions, regions, regions - 1);
}

/* Each glyph runs `first`, and then a subroutine of `repeated` many times, within the limit for a
 * glyph. It ends in what only the exact interpreter takes, so the fast path's time is wasted. */
static bytes fan_out(const worst_case *self, size_t size, cff_recipe font) {
    const char *end = font.cff2 ? "" : "return";
    const size_t units = at_most(LEAF_UNITS, size / 64 / (strstr(self->repeated, "mask") ? 8 : 1));
    const char *leaf = text_shuffled(self->repeated, units);
    bytes assembled = tokens_charstring(leaf);
    const size_t calls = 1 + at_most(GLYPH_BYTES, size * 4) / assembled.len;
    bytes_free(&assembled);
    font.global_subrs =
        text("%s|%s %s|%s (-99 callgsubr)*%zu %s", font.cff2 ? CHAIN("") : CHAIN("return"), leaf,
             end, self->first, calls, font.cff2 ? "hlineto" : "dotsection endchar");
    font.glyphs = text("[%zu] -98 callgsubr", at_most(MOST_ITEMS, size / 12));
    return padded(cff_build(&font), size);
}

static bytes type2_fan_out(const worst_case *self, size_t size) {
    return fan_out(self, size, (cff_recipe){.cid = true, .top = "65535 CIDCount"});
}

static bytes cff2_fan_out(const worst_case *self, size_t size) {
    return fan_out(
        self, size,
        (cff_recipe){.cff2 = true, .store = ONE_REGION_STORE, .private_dict = "0 9 BlueValues"});
}

/* As many glyphs as fit, which all call one subroutine: `repeated`. */
static bytes type2_glyphs(const worst_case *self, size_t size) {
    const size_t glyphs = at_most(MOST_ITEMS, size / 8);
    return padded(CFF(.global_subrs = self->repeated,
                      .glyphs = text("[%zu] -107 callgsubr", glyphs), .cid = true,
                      .top = "65535 CIDCount"),
                  size);
}

static bytes cff2_glyphs(const worst_case *self, size_t size) {
    return padded(
        CFF2(.global_subrs = self->repeated, .glyphs = text("[%zu] -107 callgsubr", size / 6)),
        size);
}

/* Every glyph has a stem whose width has to be tried at the peak of every region. */
static bytes blended_widths(size_t size, size_t axes, size_t regions) {
    const char *stem = text("0 1 (2 -2)*%zu 0 1 blend hstem", regions / 2);
    return padded(CFF2(.store = store_of(axes, regions), .global_subrs = stem,
                       .glyphs = text("[%zu] -107 callgsubr", size / 16)),
                  size);
}

static bytes many_regions(const worst_case *self, size_t size) {
    (void)self;
    return blended_widths(size, 1, MOST_REGIONS - 2);
}

static bytes many_axes(const worst_case *self, size_t size) {
    (void)self;
    return blended_widths(size, size / 2 / 6 / MOST_REGIONS, MOST_REGIONS - 2);
}

#define MOVED "0 hmoveto"

const worst_case charstring_cases[] = {
    {"cff-fan-out", "limit.work", type2_fan_out, MOVED, "1 hlineto"},
    {"cff-unpredictable", "limit.work", type2_fan_out, MOVED,
     "1 hlineto|1 vmoveto|200 vlineto|1 1 rlineto|1 1 1 1 hvcurveto|dotsection|-107 callgsubr"},
    {"cff-bare-operators", "limit.work", type2_fan_out, MOVED,
     "hlineto|rmoveto|hvcurveto|1 vlineto"},
    {"cff-calls", "limit.work", type2_fan_out, MOVED, "-107 callgsubr|-100 callgsubr"},
    {"cff-calls-before-the-path", "limit.work", type2_fan_out, "",
     "-107 callgsubr|short:-100 callgsubr"},
    {"cff-arithmetic", "limit.work", type2_fan_out, "9*44",
     "abs sqrt|1 div|exch|dup mul sqrt|2 1 roll|7 3 roll|1 index drop|not|dup 0 put"},
    {"cff-masks", "limit.work", type2_fan_out, STEMS_96,
     "hintmask #5a3cc3a5966993e1871e7802|hintmask #a5c33c5a69966c1e78e18701|"
     "hintmask #3c96e15a78c3a5691e879302"},
    {"cff-short-masks", "limit.work", type2_fan_out, "(1 1)*7 -1 5 hstemhm",
     "hintmask #a5|hintmask #5a|hintmask #32|cntrmask #c9|hintmask #71|hintmask #9e"},
    {"cff-stems", "pass", type2_glyphs, NULL,
     STEMS_96 " hintmask #ff*12 0 hmoveto dotsection endchar"},
    {"cff-fault-in-every-glyph", "charstring.storage-unset", type2_glyphs, NULL,
     "5 -9 -30 1 vstem 1 1 hstem hintmask #ff cntrmask #ff -1 sqrt hlineto 30000 dup mul drop "
     "dotsection 0 get 1 0 div rmoveto 0 0 0 0 endchar 0 0"},
    {"cff2-calls", "limit.work", cff2_fan_out, MOVED, "-107 callgsubr|-100 callgsubr"},
    {"cff2-calls-before-the-path", "limit.work", cff2_fan_out, "1",
     "-107 callgsubr|-100 callgsubr|0 blend"},
    {"cff2-blends", "limit.work", cff2_fan_out, "1", "0 blend|1 1 blend|1 1 1 blend 1 blend"},
    {"cff2-flexes", "limit.work", cff2_fan_out, MOVED, "9*7 hflex|9*9 hflex1|9*11 flex1"},
    {"cff2-stems", "limit.work", cff2_glyphs, NULL,
     "1*512 hstemhm 1*512 hstemhm 1*512 vstemhm 1*510 -1 5 vstemhm hintmask #55*128"},
    {"cff2-96-stems", "pass", cff2_glyphs, NULL, STEMS_96 " hintmask #55*12"},
    {"cff2-many-regions", "limit.work", many_regions, NULL, NULL},
    {"cff2-many-axes", "limit.work", many_axes, NULL, NULL},
    {0},
};
