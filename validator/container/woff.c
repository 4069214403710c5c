#include "container/woff.h"

void woff_check(scan *s, span input) {
    (void)input;
    scan_leave_unchecked(s, "this build does not read the format");
}

void woff2_check(scan *s, span input) {
    woff_check(s, input);
}
