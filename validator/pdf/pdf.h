/* The fonts of a PDF, and how they are embedded. */
#ifndef CFFGUARD_PDF_PDF_H
#define CFFGUARD_PDF_PDF_H

#include "core/scan.h"

bool pdf_recognise(span input);
void pdf_check(scan *s, span input);

#endif
