/* Builds 'SVG ' tables. */
#ifndef CFFGUARD_TESTS_SVG_BUILDER_H
#define CFFGUARD_TESTS_SVG_BUILDER_H

#include "tests/support/bytes.h"

#define SVG_START                                                                                  \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'>"

bytes gzipped(span plain);

/* A record for each of the glyphs from 1 to `records`. Takes over the document, and its mark. */
bytes svg_table(bytes document, size_t records);

#endif
