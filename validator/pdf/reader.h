/* How the library gets the fonts out of a PDF without reading PDF syntax itself. */
#ifndef CFFGUARD_PDF_READER_H
#define CFFGUARD_PDF_READER_H

#include "core/scan.h"

/* A smaller document gets only a share of the limits on time and memory, so that an attack cannot
 * be both cheap to send and costly to refuse. */
enum { PDF_SMALL_DOCUMENT = 1024 * 1024 };

/* The most that a reader delivers at a time. */
enum { PDF_PIECE_SIZE = 32 * 1024 };

typedef struct {
    span document;         /* from "%PDF-" on */
    size_t header_at;      /* how many bytes of the file come before that */
    uint64_t decoded_size; /* the most that all font streams together may decode to */
    uint64_t memory;       /* the most that reading may take */
    /* Takes the next bytes of the answer (see pdf/wire.h). False means: give up. */
    bool (*deliver)(void *sink, span bytes);
    void *sink;
} pdf_request;

typedef enum {
    PDF_READ_FINISHED,    /* the answer is all there, or `deliver` refused more */
    PDF_READ_UNAVAILABLE, /* nothing was read, through no fault of the document */
    PDF_READ_NO_MEMORY,   /* likewise, because an allocation of the caller's failed */
    PDF_READ_CRASHED,
    PDF_READ_TIMED_OUT,
    PDF_READ_OVER_MEMORY,
} pdf_read_status;

typedef struct {
    pdf_read_status status;
    const char *reason; /* a string constant: why it is unavailable, or how it crashed */
    uint64_t seconds;   /* the time limit that ran out */
} pdf_read_outcome;

/* `read` may be called from many threads at once. Nothing that it delivers is trusted. */
struct pdf_reader {
    pdf_read_outcome (*read)(const void *context, const pdf_request *request);
    const void *context;
};

#endif
