#include "type1/in_cff.h"

void type1_check_cff_glyph(scan *s, const type1_cff_host *host, span charstring) {
    (void)host;
    (void)charstring;
    scan_leave_unchecked(s, "this build does not read the format");
}
