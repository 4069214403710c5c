/* Finds the references and the restricted values in CSS. */
#ifndef CFFGUARD_SVG_CSS_H
#define CFFGUARD_SVG_CSS_H

#include "svg/graph.h"

typedef enum {
    CSS_ATTRIBUTE, /* of the graph's open element */
    CSS_COLOUR,    /* the same, and its value is a colour */
    CSS_ANIMATED,  /* a value that any element may get */
    CSS_SHEET,
} css_source;

void css_check(svg_graph *g, span text, css_source source);

#endif
