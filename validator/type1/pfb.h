/* The segments of a PFB file (TN 5040 3.3). */
#ifndef CFFGUARD_TYPE1_PFB_H
#define CFFGUARD_TYPE1_PFB_H

#include "core/scan.h"

/* A run of segments of one type. One segment stays in place; several are joined, and their offsets
 * then count in a stream of their own. */
typedef struct {
    span bytes;
    uint32_t stream;
    uint8_t *joined;
    size_t start, end; /* in the input: the run's first data byte, and just past its last */
} pfb_part;

typedef enum { PFB_CLEAR, PFB_CIPHER, PFB_TRAILER, PFB_PART_COUNT } pfb_part_id;

typedef struct {
    pfb_part parts[PFB_PART_COUNT];
    bool damaged; /* a reported fault hides the rest of the file */
} pfb_file;

bool pfb_recognise(span input);

/* Gives as much as can be read. Release it with pfb_free(). */
void pfb_read(scan *s, span input, pfb_file *out);
void pfb_free(scan *s, pfb_file *file);

#endif
