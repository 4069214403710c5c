/* Reads reports back from JSON Lines. Stored text is as untrusted as a font. */
#ifndef CFFGUARD_REPORTS_STORED_H
#define CFFGUARD_REPORTS_STORED_H

#include "reports/report.h"

#include <stdio.h>

typedef enum {
    STORED_REPORT,  /* release it with report_free() */
    STORED_BLANK,   /* from stored_parse_line() only */
    STORED_DAMAGED, /* reading can go on with the next line */
    STORED_END,     /* from stored_next() only */
    STORED_FAILED,  /* a read error, or no memory: reading cannot go on */
} stored_status;

/* Says why, after STORED_DAMAGED or STORED_FAILED. It is safe to print. */
typedef struct {
    uint64_t line; /* from 1; set by stored_next() only */
    char text[200];
} stored_problem;

/* One line of UTF-8, with or without its line end. Does no I/O. */
stored_status stored_parse_line(span line, input_report *out, stored_problem *problem);

typedef struct stored_reader stored_reader;

/* `in` stays the caller's, and may be a pipe. NULL without memory. */
stored_reader *stored_open(FILE *in);
stored_status stored_next(stored_reader *reader, input_report *out, stored_problem *problem);
void stored_close(stored_reader *reader);

#endif
