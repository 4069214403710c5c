/* TN 5176 Appendix E, and section 17 of the 1998 edition, which orders the comments otherwise. */
#include "fontset/fontset.h"

#include "cff/cff.h"
#include "type1/lexer.h"
#include "type1/recognise.h"

typedef enum {
    NEEDED_RESOURCES,
    INCLUDE_RESOURCE,
    BEGIN_RESOURCE,
    TITLE,
    VERSION,
    END_COMMENTS,
    BEGIN_DATA,
    END_DATA,
    END_RESOURCE,
    END_OF_FILE,
    COMMENT_COUNT
} comment_id;

static const char comment_names[COMMENT_COUNT][28] = {"%%DocumentNeededResources:",
                                                      "%%IncludeResource:",
                                                      "%%BeginResource:",
                                                      "%%Title:",
                                                      "%%Version:",
                                                      "%%EndComments",
                                                      "%%BeginData:",
                                                      "%%EndData",
                                                      "%%EndResource",
                                                      "%%EOF"};

enum { WORK_PER_BYTE = 4 };

typedef struct {
    scan *s;
    cursor c;
    span comments[COMMENT_COUNT]; /* what follows each keyword; `bytes` is NULL if it is absent */
    size_t comment_at[COMMENT_COUNT];
    size_t data_counted_from; /* the line after %%BeginData */
    span name;
} wrapper;

bool fontset_recognise(span input) {
    return span_starts_with(type1_skip_preamble(input),
                            span_text("%!PS-Adobe-3.0 Resource-FontSet"));
}

static bool is_line_end(uint32_t byte) {
    return byte == '\n' || byte == '\r';
}

/* Returns the line without its end, and moves past that end. A form feed ends a comment too. */
static span take_line(cursor *c) {
    const size_t start = c->pos;
    for (uint32_t byte;
         cur_left(c) && !is_line_end(byte = span_be(c->in, c->pos, 1)) && byte != '\f';) {
        c->pos++;
    }
    const span line = cur_since(c, start);
    c->pos += span_be(c->in, c->pos, 2) == ('\r' << 8 | '\n') ? 2 : cur_left(c) > 0;
    return line;
}

static void report_comment(wrapper *w, rule_id rule, comment_id id, size_t offset) {
    scan_report(w->s,
                (fault){.rule = rule, .offset = offset, .subject = span_text(comment_names[id])});
}

/* Reads comment lines up to the next code, and keeps those from `first` to `last`. */
static void read_comments(wrapper *w, comment_id first, comment_id last) {
    for (ps_skip_space(&w->c); span_be(w->c.in, w->c.pos, 1) == '%'; ps_skip_space(&w->c)) {
        const span line = take_line(&w->c);
        for (comment_id id = 0; id < COMMENT_COUNT; id++) {
            const span keyword = span_text(comment_names[id]);
            if (!span_starts_with(line, keyword)) {
                continue;
            }
            if (id < first || id > last || w->comments[id].bytes) {
                report_comment(w, RULE_FONTSET_COMMENT_ORDER, id, line.origin);
            }
            if (!w->comments[id].bytes && span_from(line, keyword.len, &w->comments[id])) {
                w->comment_at[id] = line.origin;
                w->data_counted_from = id == BEGIN_DATA ? cur_offset(&w->c) : w->data_counted_from;
            }
        }
    }
}

static bool accept_literal(cursor *c, const char *name) {
    const ps_token token = ps_next(c);
    return token.kind == PS_LITERAL && span_equal(token.text, span_text(name));
}

static bool refuse_code(wrapper *w, size_t offset) {
    const rule_id rule = cur_left(&w->c) ? RULE_FONTSET_CODE : RULE_FONTSET_TRUNCATED;
    return scan_stop(w->s, (fault){.rule = rule, .offset = offset});
}

/* Reads up to the first byte of data. */
static bool read_prologue(wrapper *w, ps_token *count) {
    cursor *c = &w->c;
    read_comments(w, NEEDED_RESOURCES, END_COMMENTS);
    size_t at = cur_offset(c);
    if (!accept_literal(c, "FontSetInit") || !accept_literal(c, "ProcSet")) {
        return refuse_code(w, at);
    }
    const ps_token find = ps_next(c);
    const ps_token begin = ps_next(c);
    if (!ps_is_name(&find, "findresource") || !ps_is_name(&begin, "begin")) {
        return refuse_code(w, at);
    }
    read_comments(w, BEGIN_DATA, BEGIN_DATA);
    at = cur_offset(c);
    const ps_token name = ps_next(c);
    *count = ps_next(c);
    const ps_token start = ps_next(c);
    if (name.kind != PS_LITERAL || count->kind != PS_INTEGER || !ps_is_name(&start, "StartData")) {
        return refuse_code(w, at);
    }
    w->name = name.text;
    uint32_t separator = 0;
    if (!cur_read_be(c, 1, &separator)) {
        return refuse_code(w, at);
    }
    return separator == ' ' ||
           scan_stop(w->s, (fault){.rule = RULE_FONTSET_SEPARATOR, .offset = cur_offset(c) - 1});
}

/* `Kind (name)`; the parentheses are optional, as they are for any DSC text. */
static bool names_resource(span value, const char *kind, span name) {
    cursor c = {.in = value};
    while (!ps_accept(&c, kind)) {
        if (ps_next(&c).kind == PS_END) {
            return false;
        }
    }
    return span_equal(ps_next(&c).text, name);
}

static bool has_right_value(const wrapper *w, comment_id id) {
    const span prefix = PS_TEXT("FontSet/");
    cursor c = {.in = w->comments[id]};
    const ps_token first = ps_next(&c);
    span rest;
    switch (id) {
    case NEEDED_RESOURCES:
    case INCLUDE_RESOURCE:
        return names_resource(c.in, "ProcSet", span_text("FontSetInit"));
    case BEGIN_RESOURCE:
        return names_resource(c.in, "FontSet", w->name);
    case TITLE:
        return span_starts_with(first.text, prefix) && span_from(first.text, prefix.len, &rest) &&
               span_equal(rest, w->name);
    case VERSION: {
        const ps_kind revision = ps_next(&c).kind;
        return ps_is_number(&first) && (revision == PS_END || revision == PS_INTEGER);
    }
    case BEGIN_DATA:
        return first.kind == PS_INTEGER && ps_accept(&c, "Binary") && ps_accept(&c, "Bytes");
    default:
        return true;
    }
}

/* `offset` is where a missing comment is reported. */
static void check_comments(wrapper *w, comment_id first, comment_id last, size_t offset) {
    size_t previous = 0;
    for (comment_id id = first; id <= last; id++) {
        if (!w->comments[id].bytes) {
            report_comment(w, RULE_FONTSET_COMMENT_MISSING, id, offset);
            continue;
        }
        const size_t at = w->comment_at[id];
        /* The two editions differ only in where %%EndComments stands. */
        const bool early = id == END_COMMENTS && at > w->comment_at[NEEDED_RESOURCES] &&
                           at < w->comment_at[INCLUDE_RESOURCE];
        if (!has_right_value(w, id)) {
            report_comment(w, RULE_FONTSET_COMMENT_VALUE, id, at);
        }
        if (at < previous && !early) {
            report_comment(w, RULE_FONTSET_COMMENT_ORDER, id, at);
        }
        previous = early ? previous : at;
    }
}

static void check_data_count(wrapper *w, span data) {
    const ps_token stated = ps_peek((cursor){.in = w->comments[BEGIN_DATA]});
    const double actual = (double)span_end(data) - (double)w->data_counted_from;
    if (stated.kind == PS_INTEGER && stated.number != actual) {
        scan_report(w->s, (fault){.rule = RULE_FONTSET_BEGIN_DATA_COUNT,
                                  .offset = stated.offset,
                                  .found = stated.number,
                                  .limit = actual});
    }
}

static void check_epilogue(wrapper *w, size_t count_at) {
    const size_t at = cur_offset(&w->c);
    const bool on_new_line = is_line_end(span_be(w->c.in, w->c.pos, 1));
    const bool anything = cur_left(&w->c) > 0;
    read_comments(w, END_DATA, END_OF_FILE);
    if (type1_trim_end(w->c.in).len > w->c.pos) {
        const bool data_goes_on = !w->comments[END_DATA].bytes;
        scan_stop(w->s, (fault){.rule = data_goes_on ? RULE_FONTSET_DATA_COUNT : RULE_FONTSET_CODE,
                                .offset = data_goes_on ? count_at : cur_offset(&w->c)});
        return;
    }
    if (anything && !on_new_line) {
        scan_report(w->s, (fault){.rule = RULE_FONTSET_NEWLINE_MISSING, .offset = at});
    }
    check_comments(w, END_DATA, END_OF_FILE, cur_offset(&w->c));
}

static void observe(scan *s, const char *kind, span name, size_t offset, size_t end) {
    scan_observe_structure(s, (structure_event){kind, name, NO_ID, offset, end - offset});
}

static bool check_wrapper(wrapper *w, span *data) {
    scan *s = w->s;
    ps_token count = {.kind = PS_END};
    if (!read_prologue(w, &count)) {
        return false;
    }
    observe(s, "FontSet header", w->name, w->c.in.origin, cur_offset(&w->c));
    scan_observe_field(s, "StartData", count.offset, count.number);
    check_comments(w, NEEDED_RESOURCES, BEGIN_DATA, w->name.origin - 1);
    if (count.number < 0 || !cur_take(&w->c, (uint64_t)count.number, data)) {
        return scan_stop(s, (fault){.rule = RULE_FONTSET_DATA_PAST_END,
                                    .offset = count.offset,
                                    .found = count.number,
                                    .limit = (double)cur_left(&w->c)});
    }
    check_data_count(w, *data);
    observe(s, "FontSet trailer", w->name, span_end(*data), span_end(w->c.in));
    check_epilogue(w, count.offset);
    return scan_charge(s, (uint64_t)(w->c.in.len - data->len) * WORK_PER_BYTE, data->origin);
}

void fontset_check(scan *s, span input) {
    wrapper w = {.s = s, .c = {.in = type1_skip_preamble(input)}};
    span data = {0};
    scan_enter(s, STAGE_FONTSET);
    if (w.c.in.len != input.len) {
        scan_report(s, (fault){.rule = RULE_FONTSET_HEADER_NOT_FIRST,
                               .offset = input.origin,
                               .found = (double)(input.len - w.c.in.len)});
    }
    scan_report(s, (fault){.rule = RULE_FONTSET_WRAPPER, .offset = w.c.in.origin});
    if (check_wrapper(&w, &data)) {
        cff_check(s, data, &(cff_facts){0});
    } else {
        scan_cut(s, STAGE_COMPACT_FONT);
    }
}
