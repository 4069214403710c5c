/* Splits a file into lines of UTF-8, however a shell or an editor saved it. */
#include "reports/stored.h"

#include "core/utf16.h"

#include <errno.h>
#include <stdlib.h>

enum { LONGEST_LINE = 256 << 20, HEAD_SIZE = 4 };

struct stored_reader {
    FILE *in;
    uint8_t head[HEAD_SIZE]; /* read ahead to tell the encoding */
    size_t head_len, head_used;
    bool utf16;
    utf16_order order;
    bool after_cr, ended, has_peeked;
    int peeked;
    uint64_t line_number, filled_lines;
    uint8_t *line;
    size_t len, room;
    bool too_long, out_of_memory;
};

stored_reader *stored_open(FILE *in) {
    stored_reader *reader = calloc(1, sizeof *reader);
    if (reader) {
        reader->in = in;
    }
    return reader;
}

void stored_close(stored_reader *reader) {
    if (reader) {
        free(reader->line);
    }
    free(reader);
}

/* Files that are no JSON Lines at all would otherwise be a long list of damaged lines. */
static const char *read_head(stored_reader *r) {
    static const struct {
        const char *start, *problem;
    } others[] = {
        {"\x1f\x8b", "this is gzip data; unpack it first"},
        {"<", "this is HTML or XML; only reports stored with --format json can be read"},
        {"OTTO", "this is a font, not a stored report; use `cffguard check`"},
        {"wOF", "this is a font, not a stored report; use `cffguard check`"},
        {"%PDF", "this is a PDF, not a stored report; use `cffguard check`"},
    };
    r->head_len = fread(r->head, 1, HEAD_SIZE, r->in);
    const span head = span_of(r->head, r->head_len);
    const uint32_t first = span_be(head, 0, 2);
    const bool big_endian = first == 0xFEFF || first == '{';
    r->order = big_endian ? UTF16_BIG_ENDIAN : UTF16_LITTLE_ENDIAN;
    r->utf16 = big_endian || first == 0xFFFE || first == '{' << 8;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (span_starts_with(head, span_text(others[i].start))) {
            return others[i].problem;
        }
    }
    return NULL;
}

static int next_byte(stored_reader *r) {
    return r->head_used < r->head_len ? r->head[r->head_used++] : getc_unlocked(r->in);
}

static int next_unit(stored_reader *r) {
    const int first = next_byte(r);
    const int second = r->utf16 && first != EOF ? next_byte(r) : EOF;
    if (second == EOF) {
        return first;
    }
    return (int)utf16_unit((uint32_t)(first << 8 | second), r->order);
}

static void put_byte(stored_reader *r, uint32_t byte) {
    if (r->len == r->room) {
        r->too_long = r->room >= LONGEST_LINE;
        const size_t room = r->room ? r->room * 2 : 4096;
        uint8_t *line = r->too_long || r->out_of_memory ? NULL : realloc(r->line, room);
        if (!line) {
            r->out_of_memory = !r->too_long;
            return;
        }
        r->line = line;
        r->room = room;
    }
    r->line[r->len++] = (uint8_t)byte;
}

/* Half a surrogate pair is put as it is, in three bytes, and so makes its line invalid UTF-8
 * unless the other half follows and replaces it. */
static void put_utf16(stored_reader *r, uint32_t previous, uint32_t code) {
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    if (r->len >= 3 && utf16_join(previous, code, &code)) {
        r->len -= 3;
    }
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    put_byte(r, leads[more] | code >> 6 * more);
    while (more-- > 0) {
        put_byte(r, 0x80 | (code >> 6 * more & 0x3F));
    }
}

/* Of a line. The one before it ended in LF, CR LF or CR. */
static int first_unit(stored_reader *r) {
    const int unit = next_unit(r);
    return unit == '\n' && r->after_cr ? next_unit(r) : unit;
}

static void read_line(stored_reader *r) {
    r->len = 0;
    r->too_long = false;
    r->line_number++;
    int unit = r->has_peeked ? r->peeked : first_unit(r);
    r->has_peeked = false;
    for (uint32_t previous = 0; unit != EOF && unit != '\n' && unit != '\r'; unit = next_unit(r)) {
        if (r->utf16) {
            put_utf16(r, previous, (uint32_t)unit);
            previous = (uint32_t)unit;
        } else {
            put_byte(r, (uint32_t)unit);
        }
    }
    r->after_cr = unit == '\r';
    r->ended = unit == EOF;
}

static stored_status give_up(stored_reader *r, stored_status status, const char *text,
                             stored_problem *problem) {
    snprintf(problem->text, sizeof problem->text, "%s", text);
    r->ended = true;
    return status;
}

/* A lone bracket with an indented line after it. */
static bool starts_indented_json(stored_reader *r) {
    const uint32_t last = r->len ? r->line[r->len - 1] : 0;
    if (r->len > sizeof "\xef\xbb\xbf" || (last != '{' && last != '[')) {
        return false;
    }
    r->peeked = first_unit(r);
    r->has_peeked = true;
    return r->peeked == ' ' || r->peeked == '\t';
}

static stored_status next_line(stored_reader *r, input_report *out, stored_problem *problem) {
    const char *other_file = r->line_number == 0 ? read_head(r) : NULL;
    if (other_file) {
        problem->line = 1;
        return give_up(r, STORED_DAMAGED, other_file, problem);
    }
    read_line(r);
    problem->line = r->line_number;
    if (ferror(r->in) || r->out_of_memory) {
        return give_up(r, STORED_FAILED, strerror(r->out_of_memory ? ENOMEM : errno), problem);
    }
    if (r->too_long) {
        snprintf(problem->text, sizeof problem->text, "the line is longer than %d MiB",
                 LONGEST_LINE >> 20);
        return STORED_DAMAGED;
    }
    const stored_status status = stored_parse_line(span_of(r->line, r->len), out, problem);
    if (status != STORED_BLANK && r->filled_lines++ == 0 && starts_indented_json(r)) {
        return give_up(
            r, STORED_DAMAGED,
            "the JSON is spread over several lines; put each report on one, as `jq -c` does",
            problem);
    }
    return status;
}

stored_status stored_next(stored_reader *reader, input_report *out, stored_problem *problem) {
    *out = (input_report){.verdict = VERDICT_ERROR};
    while (!reader->ended) {
        const stored_status status = next_line(reader, out, problem);
        if (status != STORED_BLANK) {
            return status;
        }
    }
    return STORED_END;
}
