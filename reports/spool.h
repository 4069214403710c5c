/* Output that must wait for a part of the document that comes before it. It moves from memory to
 * a temporary file when it grows, so a small report needs no writable folder. */
#ifndef CFFGUARD_REPORTS_SPOOL_H
#define CFFGUARD_REPORTS_SPOOL_H

#include "core/span.h"

#include <stdio.h>

/* Start from (spool){0}, and do not move it afterwards. */
typedef struct {
    FILE *file;
    char *memory;
    size_t memory_len;
    bool on_disk;
} spool;

/* The stream for the next piece; it holds until the next call. NULL, with errno set, on failure. */
FILE *spool_stream(spool *s);

uint64_t spool_size(const spool *s);

/* Writes out everything spooled. False, with errno set, if any of it was lost. */
MUST_USE bool spool_drain(spool *s, FILE *out);

void spool_free(spool *s);

#endif
