#include "cff/cff.h"

void cff_check(scan *s, span data, cff_facts *facts) {
    (void)data;
    *facts = (cff_facts){
        .font = NO_ID, .names = NO_ID, .glyphs = NO_ID, .charstring_type = NO_ID, .axes = NO_ID};
    scan_leave_unchecked(s, "this build does not read the format");
}

void cff2_check(scan *s, span data, cff_facts *facts) {
    cff_check(s, data, facts);
}
