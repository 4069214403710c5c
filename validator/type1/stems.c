/* Stem hints (Type 1 Font Format 6.4 and 6.5). */
#include "type1/machine.h"

#include <math.h>

/* Blends and quotients are not exact. */
#define SLACK 0.05
#define THINNEST_STEM 0.5

static bool differ(double a, double b) {
    return fabs(a - b) > SLACK;
}

static t1_stem stem_from(const double *operands, double origin) {
    const double edge = origin + operands[0];
    const double other = edge + operands[1];
    return other < edge ? (t1_stem){other, edge} : (t1_stem){edge, other};
}

/* Whether the edge lies in one of the zones from value `first` up to value `end`. */
static bool in_zone(const hint_entry *zones, size_t first, size_t end, double edge) {
    for (size_t i = first; i + 1 < zones->count && i < end; i += 2) {
        if (edge >= zones->values[i] && edge <= zones->values[i + 1]) {
            return true;
        }
    }
    return false;
}

static void check_zones(t1_machine *m, t1_stem stem) {
    const hint_dict *hints = m->glyph->font->hints;
    if (!hints) {
        return;
    }
    const hint_entry *blues = &hints->entries[HINT_BLUE_VALUES];
    if ((in_zone(blues, 0, 2, stem.low) ||
         in_zone(&hints->entries[HINT_OTHER_BLUES], 0, HINT_MAX_VALUES, stem.low)) &&
        in_zone(blues, 2, HINT_MAX_VALUES, stem.high)) {
        t1_report(m,
                  (fault){.rule = RULE_T1_STEM_SPANS_ZONES, .found = stem.low, .limit = stem.high});
    }
}

static bool add(t1_machine *m, t1_stems *stems, t1_stem stem) {
    const size_t total = m->stems[0].count + m->stems[1].count;
    if (total == T1_MAX_STEMS) {
        return t1_stop(m, (fault){.rule = RULE_T1_STEMS_TOO_MANY,
                                  .found = T1_MAX_STEMS + 1,
                                  .limit = T1_MAX_STEMS});
    }
    bool overlaps = false;
    for (size_t i = 0; i < stems->count; i++) {
        overlaps |=
            (stem.low < stems->active[i].high - SLACK) & (stems->active[i].low < stem.high - SLACK);
    }
    if (overlaps && !m->inexact) {
        t1_report(m, (fault){.rule = RULE_T1_STEMS_OVERLAP, .found = stem.low, .limit = stem.high});
    }
    if (stem.high - stem.low < THINNEST_STEM && !m->inexact) {
        t1_report(m, (fault){.rule = RULE_T1_STEM_EMPTY, .found = stem.low});
    }
    if (stems == &m->stems[0] && !m->inexact) {
        check_zones(m, stem);
    }
    stems->active[stems->count++] = stem;
    return t1_charge(m, stems->count / 2);
}

static void order(t1_stem *a, t1_stem *b) {
    if (a->low > b->low) {
        const t1_stem first = *b;
        *b = *a;
        *a = first;
    }
}

static void check_triple(t1_machine *m, t1_stems *stems, t1_stem triple[3], span name) {
    order(&triple[0], &triple[1]);
    order(&triple[1], &triple[2]);
    order(&triple[0], &triple[1]);
    double widths[3];
    double centres[3];
    bool changed = false;
    for (size_t i = 0; i < 3; i++) {
        widths[i] = triple[i].high - triple[i].low;
        centres[i] = (triple[i].high + triple[i].low) / 2;
        changed |= stems->has_triple && (differ(triple[i].low, stems->triple[i].low) ||
                                         differ(triple[i].high, stems->triple[i].high));
        stems->triple[i] = triple[i];
    }
    const double gaps[2] = {centres[1] - centres[0], centres[2] - centres[1]};
    if (m->inexact) {
        return;
    }
    if (differ(widths[0], widths[2])) {
        t1_report(m, (fault){RULE_T1_STEM3_WIDTHS, 0, widths[0], widths[2], .subject = name});
    } else if (differ(gaps[0], gaps[1])) {
        t1_report(m, (fault){RULE_T1_STEM3_SPACING, 0, gaps[0], gaps[1], .subject = name});
    }
    if (changed) {
        t1_report(m, (fault){.rule = RULE_T1_STEM3_CHANGED, .subject = name});
    }
}

bool t1_add_stems(t1_machine *m, t1_command command) {
    const bool vertical = command == T1_VSTEM || command == T1_VSTEM3;
    const size_t count = command == T1_HSTEM3 || command == T1_VSTEM3 ? 3 : 1;
    const double origin = vertical ? m->outcome.bearing.x : m->outcome.bearing.y;
    t1_stems *stems = &m->stems[vertical];
    t1_stem added[3];
    if (m->contour != T1_CONTOUR_NONE && !(m->state & T1_IN_HINTS)) {
        t1_report(
            m, (fault){.rule = m->hints_dropped ? RULE_T1_HINTS_INLINE : RULE_T1_STEM_AFTER_PATH});
    }
    for (size_t i = 0; i < count; i++) {
        added[i] = stem_from(&m->stack[2 * i], origin);
        if (!add(m, stems, added[i])) {
            return false;
        }
    }
    if (count == 3) {
        check_triple(m, stems, added, span_text(t1_commands[command].name));
    }
    stems->has_triple |= count == 3;
    stems->has_plain |= count == 1;
    if (stems->has_triple && stems->has_plain) {
        t1_report(m, (fault){.rule = RULE_T1_STEM3_MIXED,
                             .subject = span_text(vertical ? "vstem" : "hstem")});
    }
    return true;
}
