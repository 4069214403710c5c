/* What the renderer asks of each format. */
#ifndef CFFGUARD_REPORTS_FORMATS_H
#define CFFGUARD_REPORTS_FORMATS_H

#include "reports/overview.h"
#include "reports/spool.h"

enum { SPOOL_COUNT = 5 };

/* The state of one document. Each format names the spools as it likes. */
typedef struct {
    FILE *out;
    bool colour;
    overview all; /* already counts the report that is being added */
    spool spools[SPOOL_COUNT];
    uint64_t items[SPOOL_COUNT]; /* how many pieces each spool holds */
    uint64_t written;            /* the same for `out` */
    input_report first; /* HTML lays out a lone report differently, so it holds this back */
} document;

/* False, with errno set, on failure. Errors of `out` are the renderer's to notice. */
MUST_USE bool text_add(document *doc, const report_view *view);
MUST_USE bool text_finish(document *doc);
MUST_USE bool html_add(document *doc, const report_view *view);
MUST_USE bool html_finish(document *doc);
MUST_USE bool sarif_add(document *doc, const report_view *view);
MUST_USE bool sarif_finish(document *doc);
MUST_USE bool junit_add(document *doc, const report_view *view);
MUST_USE bool junit_finish(document *doc);

#endif
