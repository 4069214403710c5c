/* Type 2 programs that compute values for a multiple master font (TN 5176:1998 section 20). */
#include "charstring/machine.h"

enum { PROGRAM_COST = 32 };

bool cs_run_program(scan *s, cs_design design, cursor *c, cs_results *out) {
    const cff_charset no_names = {0};
    variation_store no_store = {0};
    const cs_font font = {.charset = &no_names, .store = &no_store, .design = design};
    span code;
    out->count = 0;
    machine *m = span_from(c->in, c->pos, &code) ? machine_new(s, &font) : NULL;
    if (!m) {
        return false;
    }
    m->program = true;
    machine_begin(m, NO_ID);
    bool ended = machine_run(m, code);
    c->pos += m->frames[0].pos;
    for (; ended && out->count < m->g.depth; out->count++) {
        out->values[out->count] = operand_value(m->stack[out->count]);
        out->unknown[out->count] = m->stack[out->count].traits & TRAIT_UNKNOWN;
    }
    ended &= scan_charge(s, PROGRAM_COST + m->g.work + m->frames[0].pos, code.origin);
    scan_free(s, m);
    return ended;
}
