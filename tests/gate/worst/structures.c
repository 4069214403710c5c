/* CFF and CFF2 structures that are shared, overlap, collide or are simply many. */
#include "tests/gate/worst/cases.h"
#include "tests/support/cff_builder.h"

#include <stdio.h>

/* A FontSet whose fonts all have the Top DICT `top`, and so share everything else. */
static bytes font_set(size_t size, const char *top, cff_recipe shared) {
    const size_t fonts = at_most(MOST_ITEMS, size / 48);
    shared.names = text("[%zu]A", fonts);
    shared.top_index = text("[%zu] %s", fonts, top);
    return padded(cff_build(&shared), size);
}

static bytes many_fonts(const worst_case *self, size_t size) {
    const size_t fonts = at_most(MOST_ITEMS, size / 14);
    return padded(CFF(.names = text("[%zu]%s", fonts, self->first),
                      .top_index = text("[%zu] @glyphs CharStrings", fonts),
                      .glyphs = self->repeated),
                  size);
}

static size_t shared_glyphs(size_t size) {
    return at_most(MOST_ITEMS, size / 12);
}

static bytes fonts_over_glyphs(const worst_case *self, size_t size) {
    return font_set(
        size, "@glyphs CharStrings @charset charset",
        (cff_recipe){.glyphs = text("[%zu] %s", shared_glyphs(size), self->repeated),
                     .charset = text("01 (0001 ff)*%zu", shared_glyphs(size) / 256 + 1)});
}

/* The interpreter stops at once, with a full stack. The fast path sums up the subroutine first. */
static bytes fonts_over_subrs(const worst_case *self, size_t size) {
    (void)self;
    const char *subrs = text("0*10 hlineto -106 callgsubr return|(-105 callgsubr)*3000 return|"
                             "(-104 callgsubr)*2000 return|0*48 hlineto return|[8] return*%zu",
                             at_most(UINT16_MAX, size / 16));
    return font_set(
        size, "@glyphs CharStrings",
        (cff_recipe){.global_subrs = subrs, .glyph = "0 hmoveto 0*47 -107 callgsubr endchar"});
}

/* Each font's glyphs are hidden behind a CharstringType that cannot be run. */
static bytes fonts_over_charset(const worst_case *self, size_t size) {
    return font_set(size,
                    "@glyphs CharStrings @charset charset @encoding Encoding 3 CharstringType",
                    (cff_recipe){.glyphs = text("[%zu]", shared_glyphs(size)),
                                 .charset = text("01 (0001 ff)*%zu", shared_glyphs(size) / 256 + 1),
                                 .encoding = self->repeated});
}

static bytes fonts_over_private(const worst_case *self, size_t size) {
    return font_set(size,
                    text("%s @glyphs CharStrings @private_size @private Private", self->first),
                    (cff_recipe){.strings = "\x0e|\x0e",
                                 .private_dict = text_shuffled(self->repeated, size / 64)});
}

static bytes fonts_over_font_dicts(const worst_case *self, size_t size) {
    return font_set(size, "0 0 0 ROS @glyphs CharStrings @font_dicts FDArray @fd_select FDSelect",
                    (cff_recipe){.font_dicts = self->repeated, .fd_select = "00 00 00"});
}

/* A Private DICT begins at each byte of a run of `repeated`. It is long, or `first` bytes. */
static bytes overlapping_privates(const worst_case *self, size_t size) {
    const size_t dicts = size / 24;
    const char *length = self->first ? self->first : text("%zu", size / 4);
    const char *entry = text("%s @tail:0+%%zu Private|", length);
    return padded(CFF2(.font_dicts = text("%s0 0 Private", text_series(entry, 0, dicts)),
                       .fd_select = "00 00 00", .tail = text("%s*%zu", self->repeated, size / 3)),
                  size);
}

/* In a run of ones, an INDEX of 257 empty objects begins at every byte. */
static bytes overlapping_subrs(const worst_case *self, size_t size) {
    (void)self;
    const size_t dicts = at_most(MOST_ITEMS - 1, size / 24);
    bytes entries = {0};
    for (size_t i = 0; i < dicts; i++) {
        char entry[48];
        snprintf(entry, sizeof entry, "6 @tail:0+%zu Private|", 6 * i);
        bytes_put_text(&entries, entry);
    }
    const char *tail = text("(1d %08zx 13)*%zu 01*%zu", 6 * dicts, dicts, 6 * dicts + 300);
    return padded(
        CFF(.cid = true, .font_dicts = text("%s0 0 Private", text_keep(entries)), .tail = tail),
        size);
}

static bytes equal_strings(const worst_case *self, size_t size) {
    const size_t strings = at_most(MOST_ITEMS, size / 16);
    return padded(CFF(.strings = text("[%zu]%s", strings,
                                      text_series(self->repeated, 0, size / strings - 5))),
                  size);
}

/* The hash of cff_base/string_table.c, for four bytes. */
static uint32_t string_slot(uint32_t word) {
    uint32_t hash = 4 ^ word;
    for (size_t round = 0; round < 2; round++) {
        const uint64_t product = (uint64_t)hash * 0x9E3779B1U;
        hash = (uint32_t)((product ^ product >> 32) & UINT32_MAX);
    }
    return hash % 0x20000;
}

static bytes colliding_strings(const worst_case *self, size_t size) {
    (void)self;
    const size_t count = at_most(60000, size / 8);
    bytes data = {0};
    for (uint32_t word = 0; data.len < 9 * count; word++) {
        if (string_slot(word) < 256) {
            char digits[16];
            snprintf(digits, sizeof digits, "%08x ", word);
            bytes_put_text(&data, digits);
        }
    }
    bytes offsets = {0};
    for (size_t i = 0; i <= count; i++) {
        char digits[16];
        snprintf(digits, sizeof digits, "%06x ", (unsigned)(1 + 4 * i));
        bytes_put_text(&offsets, digits);
    }
    return padded(
        CFF(.strings = text("=%04zx 03 %s %s", count, text_keep(offsets), text_keep(data))), size);
}

/* An INDEX of empty objects takes a byte for each, and next to nothing once it is compressed. */
static const char *empty_objects(size_t count) {
    return text("=%08zx 01 01*%zu", count, count + 1);
}

static bytes empty_glyphs(const worst_case *self, size_t size) {
    (void)self;
    return CFF2(.glyphs = empty_objects(size - 100));
}

static bytes empty_subrs(const worst_case *self, size_t size) {
    (void)self;
    return CFF2(.glyphs = empty_objects(size / 16), .global_subrs = empty_objects(size / 8 * 7));
}

static bytes empty_font_dicts(const worst_case *self, size_t size) {
    (void)self;
    return CFF2(.font_dicts = empty_objects(size - 100), .fd_select = "00 00 00");
}

const worst_case structure_cases[] = {
    {"cff-many-fonts", "pass", many_fonts, "A", "endchar"},
    {"cff-many-faulty-fonts", "seac.code", many_fonts, "\x01/", "hlineto 0 0 0 65 endchar 0"},
    {"cff-fonts-over-glyphs", "limit.work", fonts_over_glyphs, NULL, "endchar"},
    {"cff-fonts-over-faulty-glyphs", "limit.work", fonts_over_glyphs, NULL, "#00"},
    {"cff-fonts-over-subrs", "charstring.stack-overflow", fonts_over_subrs, NULL, NULL},
    {"cff-fonts-over-charset", "limit.work", fonts_over_charset, NULL, "00 00"},
    {"cff-fonts-over-supplements", "limit.work", fonts_over_charset, NULL,
     "80 00 ff (41 0180)*255"},
    {"cff-fonts-over-keys", "limit.work", fonts_over_private, "",
     "BlueValues|nominalWidthX|StdVW|Notice|1 BlueValues|1 1 OtherBlues|#0c7f"},
    {"cff-fonts-over-blues", "limit.work", fonts_over_private, "", "1 BlueValues"},
    {"cff-fonts-over-reals", "limit.work", fonts_over_private, "", "1e-9 StdHW|.1 StdVW"},
    {"cff-fonts-over-programs", "limit.work", fonts_over_private, "2 0 0 391 392 MultipleMaster",
     "#1f0e"},
    {"cff-fonts-over-font-dicts", "limit.work", fonts_over_font_dicts, NULL, "=0100 01 01*257"},
    {"cff-overlapping-subrs", "pass", overlapping_subrs, NULL, NULL},
    {"cff-equal-strings", "pass", equal_strings, NULL, "x"},
    {"cff-colliding-strings", "limit.work", colliding_strings, NULL, NULL},
    {"cff2-overlapping-privates", "limit.work", overlapping_privates, NULL, "06"},
    {"cff2-tiny-privates", "pass", overlapping_privates, "1", "06"},
    {"cff2-empty-glyphs", "pass", empty_glyphs, NULL, NULL},
    {"cff2-empty-subrs", "pass", empty_subrs, NULL, NULL},
    {"cff2-empty-font-dicts", "limit.work", empty_font_dicts, NULL, NULL},
    {0},
};
