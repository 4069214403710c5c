/* VORG, the vertical origins of CFF and CFF2 glyphs. */
#include "tables/tables.h"

SHAPE(VertOriginYMetrics,
    GLYPH16(glyphIndex, ASCENDING),
    I16(vertOriginY));

SHAPE(VerticalOrigin,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    I16(defaultVertOriginY),
    U16(numVertOriginYMetrics),
    ARRAY(numVertOriginYMetrics, RECORD(vertOriginYMetrics, VertOriginYMetrics)));

void vorg_check(walk *w) {
    walk_table(w, &VerticalOrigin_shape);
}

void vorg_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    const font_kind *kind = &facts->kind;
    if (!kind->cff && !kind->cff2) {
        table_report_tag(s, table, RULE_VORG_WITHOUT_CFF, (span){0});
    } else if (!kind->has_vhea && !kind->has_vmtx) {
        table_report_tag(s, table, RULE_VORG_WITHOUT_METRICS, (span){0});
    }
}
