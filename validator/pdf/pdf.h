/* The fonts of a PDF, and how they are embedded. The PDF's own syntax is read by the pdf_reader of
 * the scan's configuration (see pdf/reader.h); without one a PDF is unchecked. */
#ifndef CFFGUARD_PDF_PDF_H
#define CFFGUARD_PDF_PDF_H

#include "core/scan.h"

bool pdf_recognise(span input);
void pdf_check(scan *s, span input);

#endif
