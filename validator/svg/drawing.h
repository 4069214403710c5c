/* What drawing a document takes once its references are followed: no cycle, and a bounded depth
 * and size. */
#ifndef CFFGUARD_SVG_DRAWING_H
#define CFFGUARD_SVG_DRAWING_H

#include "svg/graph.h"

/* Reports the first fault and returns false. Its work was charged with the nodes and edges. */
MUST_USE bool drawing_check(const svg_graph *g);

#endif
