/* The header of fvar, which CFF2 is held against. Its axes and instances are not read. */
#include "design_space/design_space.h"

enum { AXIS_SIZE = 20 };

CHECKED_SHAPE(FvarHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion),
    U16(axesArrayOffset),
    U16(reserved),
    U16(axisCount),
    U16(axisSize),
    U16(instanceCount),
    U16(instanceSize));

static void check_header(walk *w, const FvarHeader *t) {
    w->facts->fvar.axes_offset = walk_spot(w, &t->axesArrayOffset);
    w->facts->fvar.axes = walk_spot(w, &t->axisCount);
    w->reach = w->table->length;
    w->in_part = true;
}

void fvar_check(walk *w) {
    walk_table(w, &FvarHeader_shape);
}

void fvar_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    (void)s;
    (void)table;
    facts->counts.axes = facts->fvar.axes.table ? (uint32_t)facts->fvar.axes.value : NO_ID;
}

void fvar_check_axes_fit(scan *s, const font_facts *facts) {
    const sfnt_table *fvar = facts->fvar.axes.table;
    const int64_t needed = facts->fvar.axes_offset.value + facts->fvar.axes.value * AXIS_SIZE;
    if (fvar->length < needed) {
        table_report_length(s, fvar, RULE_OPENTYPE_TABLE_TOO_SHORT, (uint64_t)needed);
    }
}
