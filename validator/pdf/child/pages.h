// Which pages have each font among their resources.
#ifndef CFFGUARD_PDF_CHILD_PAGES_H
#define CFFGUARD_PDF_CHILD_PAGES_H

#include "pdf/child/fonts.h"

// Gives the fonts their pages. Returns the references on the way from the catalogue to the font
// streams that lead nowhere.
std::set<QPDFObjGen> assign_pages(Document &document, Inventory &inventory);

#endif
