/* Keeps what the PDF reader said of one input, so that a second run of the parsers starts no
 * second child, and sees the same answer even if the child timed out or crashed.
 *
 * The parsers are handed the answer only once the reader has ended. The kept copy then takes the
 * place of the child's memory and is held to the same limit, so the two runs need no more memory
 * than one. An answer over that limit is passed on unkept, and is asked for again. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_KEPT_ANSWER_H
#define CFFGUARD_REPORTS_EVIDENCE_KEPT_ANSWER_H

#include "pdf/reader.h"

typedef struct {
    pdf_reader reader;
    const pdf_reader *source;
    uint8_t *bytes;
    size_t len, room;
    pdf_read_outcome outcome;
    bool whole;
} kept_answer;

/* Makes `config` read through `kept`, which must stay in place. It serves one input, with the same
 * limits in every run, on one thread. */
void kept_answer_attach(kept_answer *kept, scan_config *config);
void kept_answer_free(kept_answer *kept);

#endif
