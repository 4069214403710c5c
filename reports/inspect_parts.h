/* The two listings of `inspect`. Each runs the parsers again, and takes the names of fonts and
 * streams from the result of the first run. Both return false if memory ran out. */
#ifndef CFFGUARD_REPORTS_INSPECT_PARTS_H
#define CFFGUARD_REPORTS_INSPECT_PARTS_H

#include "reports/text.h"

typedef struct {
    terminal t;
    const check_options *options;
    span input;
    const check_result *result;
    uint32_t stream, font; /* those last announced */
} inspection;

MUST_USE bool inspect_structures(inspection *in);
MUST_USE bool inspect_glyph(inspection *in, const char *glyph, bool *found);

/* Prints a heading when the place lies in another stream or font than the last one did. */
void inspect_announce(inspection *in, const scan_place *place);

/* Prints the findings of `shown`, and its verdict if asked. */
MUST_USE bool inspect_findings(const inspection *in, const check_result *shown, bool with_verdict);

#endif
