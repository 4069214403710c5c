/* Where a document may point: at its own elements, at an image that it holds, and at SVG's DTD. */
#ifndef CFFGUARD_SVG_URI_H
#define CFFGUARD_SVG_URI_H

#include "xml/xml.h"

typedef enum { URI_ELEMENT, URI_IMAGE, URI_EITHER } uri_kinds;

/* True, with the `id`, if the URI names an element. Reports all others but an allowed image. */
MUST_USE bool uri_check(scan *s, span uri, uri_kinds allowed, span *id);

bool uri_is_svg_dtd(span uri);

#endif
