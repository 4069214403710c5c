// Undoes the filters of font streams, within one budget for the whole document.
#ifndef CFFGUARD_PDF_CHILD_DECODE_H
#define CFFGUARD_PDF_CHILD_DECODE_H

#include "pdf/child/document.h"

// Writes the fields of a 'P' record from its pdf_stream_state to its data, and takes what was
// decoded off `budget`. False if that ran out.
bool write_stream(Writer &out, Document &document, Object stream, uint64_t &budget);

#endif
