#include "reports/evidence/outline.h"

#include "core/real.h"
#include "reports/phrase.h"

#include <math.h>

enum { LONGEST_STEP = 8 * NUMBER_ROOM };

void outline_clear(outline *o) {
    o->path[0] = '\0';
    o->len = 0;
    o->cut = false;
    o->box[0] = o->box[1] = INFINITY;
    o->box[2] = o->box[3] = -INFINITY;
}

static void append(outline *o, const char *text) {
    o->len = (size_t)(stpcpy(o->path + o->len, text) - o->path);
}

static void append_point(outline *o, double x, double y) {
    append(o, decimal(x).text);
    append(o, " ");
    append(o, decimal(y).text);
    o->box[0] = real_min(o->box[0], x);
    o->box[1] = real_min(o->box[1], y);
    o->box[2] = real_max(o->box[2], x);
    o->box[3] = real_max(o->box[3], y);
}

/* The path is kept closed: each step takes the last Z back first. */
void outline_add(outline *o, const path_event *event) {
    static const char *const commands[] = {"M", "L", "C"};
    o->cut |= OUTLINE_ROOM - o->len < LONGEST_STEP;
    if (o->cut) {
        return;
    }
    if (event->verb != PATH_MOVE && o->len == 0) {
        append(o, "M");
        append_point(o, 0, 0);
    } else if (event->verb != PATH_MOVE) {
        o->len--;
    }
    append(o, commands[event->verb]);
    for (size_t i = 0; i < (event->verb == PATH_CURVE ? 3U : 1U); i++) {
        append(o, i ? " " : "");
        append_point(o, event->x[i], event->y[i]);
    }
    append(o, "Z");
}
