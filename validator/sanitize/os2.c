/* Writes OS/2 anew. Every field that the font has is kept, its embedding permissions among them.
 * The others follow from head and hhea, or have the usual share of the em. */
#include "sanitize/steps.h"

enum { DERIVED_VERSION = 4, LAST_VERSION = 5, LARGEST_SIZE = 100 };
enum { UNITS_PER_EM_AT = 18, Y_MIN_AT = 38, Y_MAX_AT = 42, MAC_STYLE_AT = 44 };
enum { ASCENDER_AT = 4, DESCENDER_AT = 6, LINE_GAP_AT = 8 };

static const uint8_t sizes[LAST_VERSION + 1] = {78, 86, 96, 96, 96, LARGEST_SIZE};

static int32_t number_at(span table, size_t at) {
    return signed_16(span_be(table, at, 2));
}

static int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

/* The average width and the range of characters stay 0 until a review says what they are. */
static void derive(const copy_font *font, uint8_t out[LARGEST_SIZE]) {
    enum { ITALIC = 1 << 0, BOLD = 1 << 5, REGULAR = 1 << 6, LATIN_1 = 1 };
    const span head = font_data(font, "head");
    const span hhea = font_data(font, "hhea");
    const int32_t em = number_at(head, UNITS_PER_EM_AT);
    const bool bold = number_at(head, MAC_STYLE_AT) & 1;
    const bool italic = number_at(head, MAC_STYLE_AT) & 2;
    const int32_t style = (bold ? BOLD : 0) | (italic ? ITALIC : 0);
    const struct {
        size_t at;
        int32_t value;
    } fields[] = {
        {4, bold ? 700 : 400},    /* usWeightClass */
        {6, 5},                   /* usWidthClass */
        {10, em * 65 / 100},      /* ySubscriptXSize */
        {12, em * 60 / 100},      /* ySubscriptYSize */
        {16, em * 75 / 1000},     /* ySubscriptYOffset */
        {18, em * 65 / 100},      /* ySuperscriptXSize */
        {20, em * 60 / 100},      /* ySuperscriptYSize */
        {24, em * 35 / 100},      /* ySuperscriptYOffset */
        {26, larger(em / 20, 1)}, /* yStrikeoutSize */
        {28, em / 4},             /* yStrikeoutPosition */
        {58, 0x2020},             /* achVendID */
        {60, 0x2020},
        {62, style ? style : REGULAR},       /* fsSelection */
        {68, number_at(hhea, ASCENDER_AT)},  /* sTypoAscender */
        {70, number_at(hhea, DESCENDER_AT)}, /* sTypoDescender */
        {72, number_at(hhea, LINE_GAP_AT)},  /* sTypoLineGap */
        /* usWinAscent and usWinDescent, at which Windows clips glyphs */
        {74, larger(larger(number_at(hhea, ASCENDER_AT), number_at(head, Y_MAX_AT)), 0)},
        {76, larger(larger(-number_at(hhea, DESCENDER_AT), -number_at(head, Y_MIN_AT)), 0)},
        {80, LATIN_1},    /* ulCodePageRange1, without which Windows does not use a font */
        {92, ' '},        /* usBreakChar */
        {98, UINT16_MAX}, /* usUpperOpticalPointSize */
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        store_be(out + fields[i].at, 2, (uint32_t)fields[i].value);
    }
}

void os2_restore(font_copy *c, copy_font *font, const cause *why) {
    const span own = font_data(font, "OS/2");
    uint32_t version = own.len < 2 ? DERIVED_VERSION : span_be(own, 0, 2);
    if (version > LAST_VERSION) {
        version = own.len < LARGEST_SIZE ? DERIVED_VERSION : LAST_VERSION;
    }
    uint8_t fields[LARGEST_SIZE] = {0};
    derive(font, fields);
    if (own.len > 0) {
        memcpy(fields, own.bytes, span_head(own, LARGEST_SIZE).len & ~(size_t)1);
    }
    store_be(fields, 2, version);
    copy_table *table =
        copy_put(c, font, "OS/2", copy_block_of(c, span_of(fields, sizes[version])));
    if (table) {
        table->derived = own.len == 0;
        copy_note(c, table->derived ? DEED_DERIVED : DEED_COMPLETED, "OS/2", why, 1);
    }
}
