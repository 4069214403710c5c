/* CPAL, the palettes of a colour font. */
#include "colour/colour.h"

enum { NO_LABEL = 0xFFFF };

SHAPE(ColorRecord,
    U8(blue),
    U8(green),
    U8(red),
    U8(alpha));

/* The header counts these arrays, and passes the count down. */
SHAPE(ColorRecordsArray,
    ARRAY(context, RECORD(colorRecords, ColorRecord)));

SHAPE(PaletteTypesArray,
    ARRAY(context, BITS32(paletteTypes, RESERVED_BITS(0xFFFFFFFC))));

SHAPE(PaletteLabelsArray,
    ARRAY(context, U16(paletteLabels, NAME_ID_OR(NO_LABEL))));

SHAPE(PaletteEntryLabelsArray,
    ARRAY(context, U16(paletteEntryLabels, NAME_ID_OR(NO_LABEL))));

CHECKED_SHAPE(CpalHeader, check_palettes,
    U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(numPaletteEntries, RANGE(1, UINT16_MAX, RULE_CPAL_NO_ENTRIES)),
    U16(numPalettes, RANGE(1, UINT16_MAX, RULE_CPAL_NO_PALETTES)),
    U16(numColorRecords),
    WITH(numColorRecords, OFFSET32(colorRecordsArrayOffset, ColorRecordsArray)),
    ARRAY(numPalettes, U16(colorRecordIndices)),
    IF(version >= 1, WITH(numPalettes,
        OFFSET32(paletteTypesArrayOffset, PaletteTypesArray, NULLABLE))),
    IF(version >= 1, WITH(numPalettes,
        OFFSET32(paletteLabelsArrayOffset, PaletteLabelsArray, NULLABLE))),
    IF(version >= 1, WITH(numPaletteEntries,
        OFFSET32(paletteEntryLabelsArrayOffset, PaletteEntryLabelsArray, NULLABLE))));

static void check_palettes(walk *w, const CpalHeader *t) {
    w->facts->cpal.entries = walk_spot(w, &t->numPaletteEntries);
    const column firsts = walk_items(w, &t->colorRecordIndices);
    for (uint32_t i = 0; i < firsts.count && walk_charge(w, 1); i++) {
        spot end = column_spot(&firsts, i);
        end.value += t->numPaletteEntries.value;
        if (end.value > t->numColorRecords.value) {
            spot_report(w->s, end, RULE_CPAL_PALETTE_OUT_OF_RANGE, t->numColorRecords.value);
        }
    }
}

void cpal_check(walk *w) {
    w->subtables_follow = true;
    walk_table(w, &CpalHeader_shape);
}

void cpal_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)s;
    (void)table;
    const spot entries = facts->cpal.entries;
    facts->counts.palette_entries = entries.table ? (uint32_t)entries.value : NO_ID;
}

void colour_check_pair(scan *s, const sfnt_table *colr, const sfnt_table *cpal) {
    if (colr && colr->length > 0 && !cpal) {
        table_report_tag(s, colr, RULE_COLR_PALETTES_MISSING, table_label(colr));
    }
}
