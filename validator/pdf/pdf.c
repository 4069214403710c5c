#include "pdf/pdf.h"

bool pdf_recognise(span input) {
    return span_starts_with(input, span_text("%PDF-"));
}

void pdf_check(scan *s, span input) {
    (void)input;
    scan_leave_unchecked(s, "this build does not read the format");
}
