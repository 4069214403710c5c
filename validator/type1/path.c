/* The rare turns of drawing: a coordinate out of range, a contour's start, and the observer. */
#include "type1/machine.h"

#include <math.h>

void t1_report_coordinate(t1_machine *m, t1_point point) {
    if (!m->inexact) {
        t1_report(m, (fault){.rule = RULE_T1_COORDINATE_RANGE,
                             .found = fabs(point.x) > fabs(point.y) ? point.x : point.y});
    }
}

void t1_open_path(t1_machine *m) {
    if (m->contour == T1_CONTOUR_NONE || m->contour == T1_CONTOUR_CLOSED) {
        t1_report(m, (fault){.rule = RULE_T1_MOVETO_MISSING});
        t1_draw(m, PATH_MOVE, &m->point);
        m->outcome.points++;
    }
    m->contour = T1_CONTOUR_DRAWN;
}

void t1_draw(t1_machine *m, path_verb verb, const t1_point *points) {
    if (!m->glyph->observed) {
        return;
    }
    path_event event = {.verb = verb};
    for (size_t i = 0; i < (verb == PATH_CURVE ? 3 : 1); i++) {
        event.x[i] = points[i].x + m->shift.x;
        event.y[i] = points[i].y + m->shift.y;
    }
    scan_observe_path(m->glyph->s, event);
}
