/* head, the font header. */
#include "tables/tables.h"

enum { BEARING_IS_X_MIN = 1 << 1, APPLE_VERTICAL = 1 << 5, APPLE_FLAGS = 0x07E0 };

CHECKED_SHAPE(FontHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    FIXED(fontRevision),
    BITS32(checksumAdjustment),
    BITS32(magicNumber, IS(0x5F0F3CF5, RULE_HEAD_MAGIC)),
    BITS16(flags, RESERVED_BITS(0x8000)),
    U16(unitsPerEm),
    LONGDATETIME(created),
    LONGDATETIME(modified),
    I16(xMin),
    I16(yMin),
    I16(xMax),
    I16(yMax),
    BITS16(macStyle, RESERVED_BITS(0xFF80)),
    U16(lowestRecPPEM),
    I16(fontDirectionHint, IS(2, RULE_HEAD_DIRECTION_HINT)),
    I16(indexToLocFormat),
    I16(glyphDataFormat));

static void check_header(walk *w, const FontHeader *t) {
    if (t->unitsPerEm.value == 0) {
        walk_report(w, &t->unitsPerEm, RULE_HEAD_UNITS_PER_EM_ZERO, 0);
    } else if (t->unitsPerEm.value < LEAST_UNITS_PER_EM ||
               t->unitsPerEm.value > MOST_UNITS_PER_EM) {
        walk_report(w, &t->unitsPerEm, RULE_HEAD_UNITS_PER_EM_RANGE, 0);
    }
    if (t->flags.value & APPLE_FLAGS) {
        walk_report(w, &t->flags, RULE_HEAD_APPLE_FLAGS, t->flags.value & APPLE_FLAGS);
    }
    if (t->xMax.value < t->xMin.value) {
        walk_report(w, &t->xMax, RULE_HEAD_BOX_INVERTED, t->xMin.value);
    }
    if (t->yMax.value < t->yMin.value) {
        walk_report(w, &t->yMax, RULE_HEAD_BOX_INVERTED, t->yMin.value);
    }
    const field_value *box[] = {&t->xMin, &t->yMin, &t->xMax, &t->yMax};
    for (size_t edge = 0; edge < COUNT_OF(box); edge++) {
        w->facts->head.box[edge] = walk_spot(w, box[edge]);
    }
    w->facts->head.flags = walk_spot(w, &t->flags);
    w->facts->head.units_per_em = walk_spot(w, &t->unitsPerEm);
    w->facts->head.mac_style = walk_spot(w, &t->macStyle);
    w->facts->head.loca_format = walk_spot(w, &t->indexToLocFormat);
    w->facts->head.data_format = walk_spot(w, &t->glyphDataFormat);
}

void head_check(walk *w) {
    walk_table(w, &FontHeader_shape);
}

void head_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)table;
    const font_kind *kind = &facts->kind;
    const spot flags = facts->head.flags;
    const spot loca = facts->head.loca_format;
    if (!flags.table) {
        return;
    }
    if (loca.value == 0 || loca.value == 1) {
        facts->counts.loca_format = (uint32_t)loca.value;
    }
    if (kind->variable && flags.value & APPLE_VERTICAL) {
        spot_report(s, flags, RULE_HEAD_VARIABLE_FLAG_SET, 0);
    }
    if (kind->variable && kind->truetype && !(flags.value & BEARING_IS_X_MIN)) {
        spot_report(s, flags, RULE_HEAD_VARIABLE_FLAG_CLEAR, 0);
    }
    /* CFF2 has a stricter rule of its own for both formats. */
    if (!kind->cff2 && loca.value != 0 && loca.value != 1) {
        spot_report(s, loca, kind->truetype ? RULE_HEAD_LOCA_FORMAT : RULE_TABLE_FORMAT, 0);
    }
    if (!kind->cff2 && facts->head.data_format.value != 0) {
        spot_report(s, facts->head.data_format, RULE_TABLE_FORMAT, 0);
    }
}
