#include "reports/text.h"

#include <stdarg.h>

enum { CODE_WIDTH = 84, INDENT = 2, LINES_BEFORE = 3, LINES_AFTER = 1 };

void inked(terminal t, ink which, const char *format, ...) {
    static const char *const codes[] = {"1;31", "1;33", "1;36", "1;32", "1;34", "1"};
    if (t.colour) {
        fprintf(t.out, "\033[%sm", codes[which]);
    }
    va_list values;
    va_start(values, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.*): clang-tidy 14 can miss va_start */
    vfprintf(t.out, format, values);
    va_end(values);
    if (t.colour) {
        fputs("\033[0m", t.out);
    }
}

static void gutter(terminal t, const char *offset) {
    inked(t, INK_BLUE, "%*s |", GUTTER, offset);
}

/* One printed row of a line that may wrap, and the carets that go under it. */
typedef struct {
    terminal t;
    ink mark;
    const char *note;
    char carets[CODE_WIDTH + 1];
    size_t width;
    bool marked;
} row;

enum { STACK_COLUMN = 6 };

static void start_row(row *r, const char *offset, const char *stack, size_t indent) {
    gutter(r->t, offset);
    inked(r->t, INK_BLUE, "%*s", STACK_COLUMN, stack);
    fprintf(r->t.out, "%*s", (int)indent, "");
    memset(r->carets, ' ', CODE_WIDTH);
    r->carets[CODE_WIDTH] = '\0';
    r->width = indent;
    r->marked = false;
}

static void end_row(row *r) {
    fputc('\n', r->t.out);
    if (r->marked) {
        const char *last = strrchr(r->carets, '^');
        gutter(r->t, "");
        inked(r->t, r->mark, "%*s%.*s%s%s", STACK_COLUMN, "", (int)(last - r->carets) + 1,
              r->carets, *r->note ? " " : "", r->note);
        fputc('\n', r->t.out);
    }
}

static void print_line(row *r, const cJSON *line) {
    const uint64_t depth = field_count(line, "depth");
    const size_t indent = INDENT * (size_t)(depth < MAX_CALL_DEPTH ? depth : MAX_CALL_DEPTH);
    phrase stack = {0};
    phrase_add(&stack, "[%s]", describe_stack(line).text);
    if (field(line, "enters")) {
        start_row(r, "", "", indent);
        inked(r->t, INK_BLUE, " %s:", field_text(line, "enters"));
        end_row(r);
    }
    start_row(r, plain(field_count(line, "offset")).text, stack.text, indent);
    const cJSON *mark = first_item(field(line, "marks"));
    uint64_t index = 0;
    FOR_EACH(token, field(line, "tokens")) {
        const size_t len = strnlen(item_text(token), CODE_WIDTH / 2);
        if (r->width + 1 + len > CODE_WIDTH) {
            end_row(r);
            start_row(r, "", "", indent + INDENT);
        }
        if (mark && item_count(mark) == index && len) {
            inked(r->t, r->mark, " %s", item_text(token));
            memset(r->carets + r->width + 1, '^', len);
            r->marked = true;
            mark = mark->next;
        } else {
            fprintf(r->t.out, " %s", item_text(token));
        }
        r->width += 1 + len;
        index++;
    }
    end_row(r);
}

void text_listing(terminal t, const cJSON *line, size_t most, ink mark, const char *note) {
    row r = {.t = t, .mark = mark, .note = note};
    for (; line && most > 0; line = line->next, most--) {
        print_line(&r, line);
    }
}

static void print_tokens(terminal t, const cJSON *excerpt, ink mark) {
    const cJSON *first = first_item(field(excerpt, "lines"));
    size_t before = 0;
    for (const cJSON *line = first; line->next && !field(line, "marks"); line = line->next) {
        if (before == LINES_BEFORE) {
            first = first->next;
        } else {
            before++;
        }
    }
    phrase note = {0};
    if (field(excerpt, "token")) {
        phrase_add(&note, "0x%s", field_text(excerpt, "token"));
    }
    text_listing(t, first, before + 1 + LINES_AFTER, mark, note.text);
}

static void print_bytes(terminal t, const hex_row *bytes, ink mark) {
    gutter(t, plain(bytes->offset).text);
    for (size_t i = 0; i < bytes->len; i++) {
        if (row_marks(bytes, i)) {
            inked(t, mark, " %02x", bytes->values[i]);
        } else {
            fprintf(t.out, " %02x", bytes->values[i]);
        }
    }
    fprintf(t.out, "%*s  %s\n", (int)(BYTES_PER_ROW - bytes->len) * 3, "", bytes->ascii);
    if (bytes->marked) {
        gutter(t, "");
        char carets[3 * BYTES_PER_ROW];
        memset(carets, '^', sizeof carets);
        inked(t, mark, "%*s %.*s", (int)bytes->first_marked * 3, "", (int)bytes->marked * 3 - 1,
              carets);
        fputc('\n', t.out);
    }
}

void text_excerpt(terminal t, const cJSON *found, ink mark) {
    const cJSON *excerpt = field(found, "excerpt");
    if (first_item(field(excerpt, "lines"))) {
        print_tokens(t, excerpt, mark);
        return;
    }
    const phrase where = describe_structure(excerpt);
    if (where.len) {
        gutter(t, "");
        fprintf(t.out, " %s\n", where.text);
    }
    hex_row bytes;
    for (size_t i = 0; excerpt_row(found, i, &bytes); i++) {
        print_bytes(t, &bytes, mark);
    }
}
