/* PCLT, which describes the font to PCL 5 printers. */
#include "tables/tables.h"

CHECKED_SHAPE(PcltTable, check_codes,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U32(fontNumber),
    U16(pitch),
    U16(xHeight),
    BITS16(style, RESERVED_BITS(0xFC00)),
    BITS16(typeFamily),
    U16(capHeight),
    U16(symbolSet),
    ARRAY(16, I8(typeface)),
    ARRAY(8, I8(characterComplement)),
    ARRAY(6, I8(fileName)),
    I8(strokeWeight, RANGE(-7, 7, RULE_PCLT_VALUE)),
    I8(widthType, RANGE(-5, 5, RULE_PCLT_VALUE)),
    U8(serifStyle),
    U8(reserved, RESERVED));

static void check_codes(walk *w, const PcltTable *t) {
    enum { LAST_STRUCTURE = 17, RESERVED_WIDTH = 5, RESERVED_POSTURE = 3, LAST_SERIF = 12 };
    const int64_t style = t->style.value;
    if ((style >> 5 & 31) > LAST_STRUCTURE || (style >> 2 & 7) == RESERVED_WIDTH ||
        (style & 3) == RESERVED_POSTURE) {
        walk_report(w, &t->style, RULE_PCLT_VALUE, 0);
    }
    if ((t->serifStyle.value & 63) > LAST_SERIF) {
        walk_report(w, &t->serifStyle, RULE_PCLT_VALUE, 0);
    }
}

void pclt_check(walk *w) {
    table_report_tag(w->s, w->table, RULE_PCLT_DISCOURAGED, table_label(w->table));
    walk_table(w, &PcltTable_shape);
}
