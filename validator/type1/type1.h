/* Type 1 font programs: PFA, PFB and raw binary. */
#ifndef CFFGUARD_TYPE1_TYPE1_H
#define CFFGUARD_TYPE1_TYPE1_H

#include "core/scan.h"

/* The framing as found, for the PDF checks. Offsets count as those of the input span do. */
typedef struct {
    uint32_t font; /* its record in the result; there is one even if nothing could be read */
    bool pfb;
    bool has_eexec, hex_eexec, has_trailer;
    size_t encrypted_at;  /* the first byte of cipher text */
    size_t closefile_end; /* just past the cipher text of "closefile"; 0 if there is none */
    size_t trailer_at;    /* the first of the zeros, or the end of the input */
} type1_facts;

bool type1_recognise(span input);

/* Both add the font to the result and leave no font current. */
void type1_check(scan *s, span input);

/* For a PDF stream, where a missing trailer is for the caller to judge. */
void type1_check_embedded(scan *s, span input, type1_facts *facts);

#endif
