/* The sections of the HTML report. */
#ifndef CFFGUARD_REPORTS_HTML_PARTS_H
#define CFFGUARD_REPORTS_HTML_PARTS_H

#include "reports/markup.h"
#include "reports/overview.h"

/* One input's part of the page. A batch gives each a shorter section under a lower heading. */
typedef struct {
    FILE *out;
    const report_view *view;
    uint64_t number; /* in a batch, from 1; 0 for a page of its own */
} html_input;

extern const char html_style[];

void html_heading(const html_input *in, const char *id, const char *title);
void html_verdict_badge(FILE *out, const char *name);

/* The mark that ties a group of findings to the byte map; `index` counts the view's groups. */
void html_group_badge(const html_input *in, size_t index);

void html_input_page(const html_input *in);
void html_input_section(const html_input *in);
void html_findings(const html_input *in);
void html_byte_map(const html_input *in);

/* The finding's glyph beside its disassembly, or its bytes. */
void html_excerpt(const html_input *in, const cJSON *found);

void html_overview(FILE *out, const overview *all);
void html_matrix(FILE *out, const overview *all);

/* `part` of `whole` as an SVG length, from 0% to 100%. */
figure percent(uint64_t part, uint64_t whole);

#endif
