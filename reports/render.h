/* Writes a stream of reports in one format, in memory that does not grow with their number. */
#ifndef CFFGUARD_REPORTS_RENDER_H
#define CFFGUARD_REPORTS_RENDER_H

#include "reports/report.h"

#include <stdio.h>

typedef enum { FORMAT_JSON, FORMAT_TEXT, FORMAT_HTML, FORMAT_SARIF, FORMAT_JUNIT } report_format;
enum { FORMAT_COUNT = FORMAT_JUNIT + 1 };

const char *render_format_name(report_format format);

/* What `check` must collect for the format when --evidence is not given. */
evidence_level render_evidence_needed(report_format format);

/* For one thread at a time. `out` stays the caller's, who flushes it and checks ferror(). */
typedef struct renderer renderer;

/* NULL, with errno set, without memory. */
renderer *render_open(report_format format, FILE *out, bool colour);

/* Borrows the report for the call. False, with errno set, once memory, the temporary files that
 * a long document needs in $TMPDIR, or a write to `out` has failed. */
MUST_USE bool render_add(renderer *r, const input_report *report);

/* Counts files that a directory walk passed over, for the overview. JSON does not show them. */
void render_skipped(renderer *r, uint64_t files);

/* Counts stored lines that could not be read, so that the document says it is incomplete. */
void render_damaged(renderer *r, uint64_t lines);

/* Finishes the document and frees the renderer. Fails as render_add() does. */
MUST_USE bool render_close(renderer *r);

#endif
