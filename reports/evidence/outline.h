/* A glyph's path as SVG path data, in font units with y upward. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_OUTLINE_H
#define CFFGUARD_REPORTS_EVIDENCE_OUTLINE_H

#include "core/observer.h"

enum { OUTLINE_ROOM = 32768 };

typedef struct {
    char path[OUTLINE_ROOM];
    size_t len;
    double box[4]; /* least x and y, then greatest, of all points */
    bool cut;      /* the rest did not fit */
} outline;

void outline_clear(outline *o);
void outline_add(outline *o, const path_event *event);

#endif
