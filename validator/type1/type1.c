#include "type1/type1.h"

bool type1_recognise(span input) {
    return span_starts_with(input, span_text("%!PS-AdobeFont"));
}

void type1_check(scan *s, span input) {
    (void)input;
    scan_leave_unchecked(s, "this build does not read the format");
}

void type1_check_embedded(scan *s, span input, type1_facts *facts) {
    *facts = (type1_facts){.font = NO_ID};
    type1_check(s, input);
}
