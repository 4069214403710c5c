/* A pdf_reader that runs cffguard-pdf, a confined child process, once for each PDF. It does I/O,
 * so it is no part of libcffguard: link the target cffguard_pdf_launcher. */
#ifndef CFFGUARD_PDF_LAUNCHER_H
#define CFFGUARD_PDF_LAUNCHER_H

#include "pdf/reader.h"

/* The default of --max-pdf-seconds. */
enum { PDF_DEFAULT_SECONDS = 20 };

typedef struct {
    pdf_reader reader;
    uint64_t seconds;    /* on the wall clock, for each PDF */
    const char *program; /* NULL: look for it from where this executable is */
} pdf_launcher;

/* The value for scan_config.pdf_reader, valid while `launcher` lives and stays in place. It costs
 * nothing until a PDF is met, holds nothing to release, and serves any number of threads. */
const pdf_reader *pdf_launcher_init(pdf_launcher *launcher, uint64_t seconds);

#endif
