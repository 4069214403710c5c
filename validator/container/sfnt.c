#include "container/sfnt.h"

void sfnt_check(scan *s, span input) {
    (void)input;
    scan_leave_unchecked(s, "this build does not read the format");
}

void sfnt_check_embedded(scan *s, span input, sfnt_facts *facts) {
    *facts = (sfnt_facts){.font = NO_ID};
    sfnt_check(s, input);
}
