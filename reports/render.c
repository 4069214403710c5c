#include "reports/render.h"

#include <stdlib.h>

struct renderer {
    FILE *out;
};

const char *render_format_name(report_format format) {
    static const char *const names[] = {"json", "text", "html", "sarif", "junit"};
    return names[format];
}

evidence_level render_evidence_needed(report_format format) {
    if (format == FORMAT_HTML) {
        return EVIDENCE_FULL;
    }
    return format == FORMAT_JSON ? EVIDENCE_NONE : EVIDENCE_EXCERPTS;
}

renderer *render_open(report_format format, FILE *out, bool colour) {
    (void)format;
    (void)colour;
    renderer *r = calloc(1, sizeof *r);
    if (r) {
        r->out = out;
    }
    return r;
}

bool render_add(renderer *r, const input_report *report) {
    return fputs(report->line, r->out) >= 0 && fputc('\n', r->out) >= 0;
}

void render_skipped(renderer *r, uint64_t files) {
    (void)r;
    (void)files;
}

bool render_close(renderer *r) {
    free(r);
    return true;
}
