/* Reports for a terminal, in the manner of a compiler. */
#ifndef CFFGUARD_REPORTS_TEXT_H
#define CFFGUARD_REPORTS_TEXT_H

#include "reports/describe.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    bool colour;
} terminal;

typedef enum {
    INK_RED = LEVEL_ERROR,
    INK_YELLOW = LEVEL_WARNING,
    INK_CYAN = LEVEL_NOTE,
    INK_GREEN,
    INK_BLUE,
    INK_BOLD,
} ink;

__attribute__((format(printf, 3, 4))) void inked(terminal t, ink which, const char *format, ...);

/* The width of the offsets at the left of an excerpt. */
enum { GUTTER = 8 };

/* Disassembled lines from `line` on, at most `most`, with carets under the marked tokens. `note`
 * follows the carets. */
void text_listing(terminal t, const cJSON *line, size_t most, ink mark, const char *note);

/* What the finding's evidence shows of its place, if it has any. */
void text_excerpt(terminal t, const cJSON *found, ink mark);

void text_findings(terminal t, const report_view *view);
void text_verdict(terminal t, const report_view *view);

/* For the report of json_sanitized(). */
void text_sanitized(terminal t, const report_view *view);

#endif
