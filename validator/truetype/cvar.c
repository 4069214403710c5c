/* cvar, the variations of control values. */
#include "truetype/truetype.h"
#include "truetype/tuples.h"

/* A tuple variation store follows. */
CHECKED_SHAPE(CvtVariations, check_cvar,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)));

static void check_cvar(walk *w, const CvtVariations *t) {
    const tuple_store store = {.bytes = w->table->data,
                               .header_at = t->minorVersion.at + t->minorVersion.field->width,
                               .axes = w->facts->counts.axes,
                               .points = w->facts->counts.control_values,
                               .observed = w->s->config->observer != NULL};
    const size_t needed = store.header_at + TUPLE_STORE_HEADER_SIZE;
    if (store.bytes.len < needed) {
        walk_stop_at_length(w, RULE_OPENTYPE_TABLE_TOO_SHORT, needed);
        return;
    }
    const size_t used = tuples_check(w, &store);
    w->reach = used > w->reach ? used : w->reach;
}

void cvar_check(walk *w) {
    scan_enter(w->s, STAGE_CVAR);
    walk_table(w, &CvtVariations_shape);
}
