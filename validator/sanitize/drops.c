/* Which tables a font can do without, and what goes with each. */
#include "sanitize/steps.h"

static const char programs[] = "fpgmprepcvt ";

/* The last three hold the results of running the programs. */
static const char hints[] = "fpgmprepcvt cvarhdmxLTSHVDMX";

static const struct {
    const char *tags, *dependents;
} dependencies[] = {
    {"fvar", "avarcvargvarHVARMVARVVAR"}, {"CPAL", "COLR"},
    {"EBLCEBDT", "EBLCEBDTEBSC"},         {"CBLCCBDT", "CBLCCBDT"},
    {"vheavmtx", "vheavmtxVORGVVAR"},     {"GSUBGPOS", "JSTF"},
};

static void drop_each(font_copy *c, copy_font *font, const char *tags, const cause *why) {
    for (; *tags; tags += 4) {
        if (copy_remove(c, font, tag_named(tags))) {
            copy_note(c, DEED_DROPPED, tags, why, 1);
        }
    }
}

void drops_hints(font_copy *c, copy_font *font, const cause *why) {
    drop_each(c, font, hints, why);
    glyphs_remove_programs(c, font, why);
}

/* These tables also serve the default instance, so they only lose the offset to their variations.
 */
static void unlink_variations(font_copy *c, copy_font *font, const cause *why) {
    static const struct {
        char tag[5];
        uint32_t least_version;
        size_t offset_at;
    } links[] = {
        {"GDEF", 0x10003, 14}, {"GSUB", 0x10001, 10}, {"GPOS", 0x10001, 10}, {"BASE", 0x10001, 8}};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const span data = font_data(font, links[i].tag);
        if (span_be(data, 0, 4) < links[i].least_version ||
            span_be(data, links[i].offset_at, 4) == 0) {
            continue;
        }
        const byte_block block = copy_block_of(c, data);
        if (block.bytes) {
            store_be(block.bytes + links[i].offset_at, 4, 0);
        }
        if (copy_put(c, font, links[i].tag, block)) {
            copy_note(c, DEED_VARIATIONS_UNLINKED, links[i].tag, why, 1);
        }
    }
}

static bool holds_the_last_bitmaps(const copy_font *font, uint32_t tag) {
    static const char *const families[] = {"EBDTEBLC", "CBDTCBLC", "sbix"};
    bool holds = false;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (tag_is_among(tag, families[i])) {
            holds = true;
        } else if (font_table(font, families[i])) {
            return false;
        }
    }
    return holds;
}

/* Of two kinds of outlines the user may choose one, but a fault in either refuses the font. */
static bool is_essential(const copy_font *font, uint32_t tag, const cause *why) {
    const bool truetype = font_table(font, "glyf") != NULL;
    if (tag_is_among(tag, "CFF CFF2glyf")) {
        const int kinds =
            truetype + (font_table(font, "CFF ") != NULL) + (font_table(font, "CFF2") != NULL);
        return kinds < 2 || why->ground != GROUND_REQUESTED;
    }
    if (!truetype && !font_has_charstrings(font) && holds_the_last_bitmaps(font, tag)) {
        return true;
    }
    return tag_is_among(tag, "headhheahmtxmaxpcmap") || (truetype && tag == tag_named("loca"));
}

void drops_table(font_copy *c, copy_font *font, uint32_t tag, const cause *why) {
    const bool truetype = font_table(font, "glyf") != NULL;
    if (is_essential(font, tag, why) || copy_keeps(c, tag)) {
        copy_refuse(c, why);
        return;
    }
    if (copy_remove(c, font, tag)) {
        changes_add(c->s, c->changes, DEED_DROPPED, tag, why, 1);
    }
    const cause dependent = cause_about_table(GROUND_DEPENDENT_TABLE, tag);
    font->lost_gdef |= tag == tag_named("GDEF");
    if (truetype && tag_is_among(tag, programs)) {
        drops_hints(c, font, &dependent);
    }
    /* Axes that move nothing but the metrics would set text wrongly. */
    if (truetype && tag == tag_named("gvar")) {
        drop_each(c, font, "fvar", &dependent);
        tag = tag_named("fvar");
    }
    for (size_t i = 0; i < COUNT_OF(dependencies); i++) {
        if (tag_is_among(tag, dependencies[i].tags)) {
            drop_each(c, font, dependencies[i].dependents, &dependent);
        }
    }
    if (tag == tag_named("fvar")) {
        unlink_variations(c, font, &dependent);
    }
}
