/* Accented characters (Type 1 Font Format 6.4, with the erratum of TN 5015 section 6). */
#include "type1/machine.h"

#include "cff_base/standard.h"

#include <math.h>

enum { ACCENT_BEARING, ACCENT_X, ACCENT_Y, BASE_CODE, ACCENT_CODE };

#define SLACK 0.05

static bool differ(t1_point a, t1_point b) {
    return fabs(a.x - b.x) > SLACK || fabs(a.y - b.y) > SLACK;
}

/* Runs a component only for its metrics, its path and whether it is itself accented. */
static bool run_component(t1_machine *m, double number, t1_point shift, t1_outcome *out) {
    const type1_context *font = m->glyph->font;
    const uint8_t code = number >= 0 && number <= UINT8_MAX ? (uint8_t)number : 0;
    const uint16_t sid = code == number ? standard_encoding_sid(code) : 0;
    span charstring = {0};
    if (sid == 0) {
        return t1_stop(m, (fault){.rule = RULE_T1_SEAC_CODE, .found = number});
    }
    fault raised = {.rule = RULE_T1_SEAC_ABSENT, .found = code, .subject = standard_string(sid)};
    if (!font->host.standard_glyph(font->host.context, code, &charstring)) {
        if (font->partial || m->glyph->s->place.embedding == NO_ID) {
            return !font->partial && t1_stop(m, raised);
        }
        raised.rule = RULE_T1_SEAC_ABSENT_IN_SUBSET;
        t1_report(m, raised);
        return false;
    }
    t1_machine part;
    t1_start(&part, m->glyph);
    part.component = true;
    part.shift = shift;
    if (!charstring.bytes || !t1_run(&part, charstring)) {
        return false;
    }
    m->outcome.points += part.outcome.points;
    t1_check_points(m, m->outcome.points);
    if (part.outcome.composite) {
        raised.rule = RULE_T1_SEAC_NESTED;
        return t1_stop(m, raised);
    }
    if (font->encodes_as_standard && !font->encodes_as_standard(font->host.context, code)) {
        raised.rule = RULE_T1_SEAC_ENCODING;
        t1_report(m, raised);
    }
    *out = part.outcome;
    return !part.inexact && !m->inexact;
}

void t1_check_components(t1_machine *m) {
    const t1_outcome *own = &m->outcome;
    const double *a = own->operands;
    t1_outcome part = {.composite = false};
    scan_enter(m->glyph->s, STAGE_TYPE1_SEAC);
    if (m->contour != T1_CONTOUR_NONE) {
        t1_report(m, (fault){.rule = RULE_T1_SEAC_AFTER_PATH});
    }
    if (m->glyph->font->bounding_box_empty) {
        t1_report(m, (fault){.rule = RULE_T1_SEAC_BOUNDING_BOX});
    }
    if (run_component(m, a[BASE_CODE], (t1_point){0, 0}, &part) &&
        (differ(part.bearing, own->bearing) || differ(part.width, own->width))) {
        t1_report(m, (fault){.rule = RULE_T1_SEAC_METRICS});
    }
    const t1_point shift = {own->bearing.x + a[ACCENT_X] - a[ACCENT_BEARING], a[ACCENT_Y]};
    if (run_component(m, a[ACCENT_CODE], shift, &part) &&
        fabs(part.bearing.x - a[ACCENT_BEARING]) > SLACK) {
        t1_report(m, (fault){.rule = RULE_T1_SEAC_BEARING,
                             .found = a[ACCENT_BEARING],
                             .limit = part.bearing.x});
    }
}
