/* Puts parts of a report in words, for every format that people read. */
#ifndef CFFGUARD_REPORTS_DESCRIBE_H
#define CFFGUARD_REPORTS_DESCRIBE_H

#include "reports/view.h"

/* Each of these is empty when there is nothing to say. */
phrase describe_offset(const cJSON *found); /* offset 812 of eexec */
phrase describe_glyph(const cJSON *found);  /* glyph 1 "A" */
phrase describe_table(const cJSON *found);  /* table 'cmap' */
phrase describe_embedding(const cJSON *pdf);
phrase describe_readers(reader_set readers); /* Chrome, Firefox and OTS */

/* PDF object, font, table, glyph, calls, offset and field. A lone font is named only if
 * `always_font`. */
phrase describe_place(const report_view *view, const cJSON *found, bool always_font);

phrase describe_counts(const report_view *view); /* 1 unsafe, 2 advice */
phrase describe_contents(const report_view *view);

/* Why the input is an error or was not wholly checked. */
phrase describe_reasons(const report_view *view);

/* The settings that differ from the defaults, as the options that would give them. */
phrase describe_settings(const cJSON *report);

/* Of an excerpt: in Private DICT: BlueValues -10 0 */
phrase describe_structure(const cJSON *excerpt);

/* The depth of the stack at a line of disassembly: "3", or "3+" if it may be more. */
phrase describe_stack(const cJSON *line);

enum { BYTES_PER_ROW = 16 };

typedef struct {
    uint64_t offset;
    size_t len;
    size_t first_marked, marked; /* the offending bytes in this row: where, and how many */
    uint8_t values[BYTES_PER_ROW];
    char ascii[BYTES_PER_ROW + 1];
} hex_row;

static inline bool row_marks(const hex_row *row, size_t at) {
    return at >= row->first_marked && at - row->first_marked < row->marked;
}

/* How many bytes from the finding's offset are at fault: a token's, a field's, or one. */
uint64_t finding_length(const cJSON *found);

/* A row of the bytes in the finding's excerpt; false past the last. */
MUST_USE bool excerpt_row(const cJSON *found, size_t index, hex_row *out);

/* The class as it reads after a count. */
const char *class_label(const char *class, uint64_t count);

/* The name under which people know a format. */
const char *format_title(const char *format);

#endif
