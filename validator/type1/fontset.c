#include "type1/fontset.h"

bool fontset_recognise(span input) {
    return span_starts_with(input, span_text("%!PS-Adobe-3.0 Resource-FontSet"));
}

void fontset_check(scan *s, span input) {
    (void)input;
    scan_leave_unchecked(s, "this build does not read the format");
}
