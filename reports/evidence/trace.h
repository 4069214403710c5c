/* The latest tokens of a running glyph, and their disassembly. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_TRACE_H
#define CFFGUARD_REPORTS_EVIDENCE_TRACE_H

#include "core/observer.h"
#include "reports/json_put.h"

enum { TRACE_ROOM = 8192, TOKEN_BYTES = 16 };

typedef struct {
    size_t offset, len, stack;
    double value;
    const char *name;
    uint32_t depth, subr;
    token_kind kind;
    bool global, marked, stack_hidden;
    uint8_t bytes[TOKEN_BYTES];
} traced_token;

typedef struct {
    size_t count;
    traced_token tokens[TRACE_ROOM];
} trace;

bool token_is_truetype(const traced_token *token);

/* The trace must have room. */
void trace_add(trace *t, const scan_place *place, const token_event *event);

/* Makes room by forgetting the oldest tokens. */
void trace_drop(trace *t, size_t count);

/* The last token before `end` that holds the byte at `offset`, or SIZE_MAX. */
size_t trace_find(const trace *t, size_t end, uint64_t offset);

/* The first token of the line that holds token `at`, looking back at most `reach` tokens. */
size_t trace_line_start(const trace *t, size_t at, size_t reach);

/* Appends tokens `first` to `end` to the array, a line for each operator with its operands. */
void trace_put_lines(json_writer *w, const trace *t, size_t first, size_t end, cJSON *lines);

/* `out` needs 2 * bytes.len + 1 bytes. */
void hex_digits(span bytes, char *out);

#endif
