/* This is no parser. It reads words with their escapes, and looks inside comments and strings too,
 * so nothing hides where two readers differ on their ends. */
#include "svg/css.h"

#include "svg/uri.h"

enum { WORD_ROOM = 48, WORK_PER_BYTE = 2, WORK_PER_KEYWORD = 16 };

typedef struct {
    svg_graph *g;
    span text;
    size_t pos;
    css_source source;
    uint32_t before; /* the last mark that was neither a space nor part of a word; or 0 */

    /* A style sheet is followed as long as it is a plain list of rules. */
    bool plain;
    bool in_block;
    size_t parentheses, prelude;
    uint32_t rule; /* that the current references belong to */
} css_reader;

/* In lower case, with escapes decoded. Of a long one, only the end. */
typedef struct {
    uint8_t letters[WORD_ROOM];
    size_t len;
} css_word;

static bool is_name_character(uint32_t code) {
    return text_is_letter(code) || text_is_digit(code) || code == '-' || code == '_' ||
           code >= 0x80;
}

static uint32_t peek(const css_reader *r) {
    return text_at(r->text, r->pos);
}

static void pass_spaces(css_reader *r) {
    while (text_is_space(peek(r))) {
        r->pos++;
    }
}

static bool is_hex(uint32_t code) {
    return text_is_digit(code) || (text_lower(code) >= 'a' && text_lower(code) <= 'f');
}

/* After the backslash. All that lies beyond ASCII comes out as one code. */
static uint32_t read_escape(css_reader *r) {
    enum { MOST_DIGITS = 6 };
    uint32_t code = 0;
    size_t digits = 0;
    for (; digits < MOST_DIGITS && is_hex(peek(r)); digits++, r->pos++) {
        code = code * 16 + (peek(r) & 0xF) + (text_is_digit(peek(r)) ? 0 : 9);
    }
    if (digits == 0) {
        code = peek(r);
    }
    if (digits > 0 && peek(r) == '\r' && text_at(r->text, r->pos + 1) == '\n') {
        r->pos++;
    }
    r->pos += digits == 0 || text_is_space(peek(r));
    r->plain = false;
    return code < 0x80 ? code : 0x80;
}

static void read_word(css_reader *r, css_word *word) {
    word->len = 0;
    for (uint32_t code = peek(r); code == '\\' || is_name_character(code); code = peek(r)) {
        r->pos++;
        if (word->len == WORD_ROOM) {
            word->len = WORD_ROOM / 2;
            memcpy(word->letters, word->letters + WORD_ROOM / 2, WORD_ROOM / 2);
        }
        word->letters[word->len++] = (uint8_t)text_lower(code == '\\' ? read_escape(r) : code);
    }
}

static bool ends_with(span word, const char *end) {
    const size_t len = strlen(end);
    return word.len >= len && text_is(text_after(word, word.len - len), end);
}

/* ---- References ---- */

/* At the parenthesis. What is not read as a whole is reported, so nothing is passed over. */
static void read_url(css_reader *r) {
    const span rest = text_after(r->text, ++r->pos);
    size_t len = 0;
    while (len < rest.len && text_at(rest, len) != ')') {
        len++;
    }
    r->pos += len + 1;
    span uri = text_trim(span_head(rest, len));
    const uint32_t quote = text_at(uri, 0);
    if ((quote == '"' || quote == '\'') && uri.len > 1 && text_at(uri, uri.len - 1) == quote) {
        uri = span_head(text_after(uri, 1), uri.len - 2);
    }
    span id;
    if (!uri_check(r->g->s, uri, URI_ELEMENT, &id)) {
        return;
    }
    if (r->source == CSS_SHEET || r->source == CSS_ANIMATED) {
        graph_add_rule_link(r->g, r->plain && r->in_block ? r->rule : RULE_OF_ALL, id);
    } else {
        graph_add_link(r->g, LINK_PROPERTY, id);
    }
}

static void check_function(css_reader *r, span name) {
    /* These take an address as a string, take it from elsewhere, or run a script. */
    static const char loaders[][12] = {"src",  "image",   "image-set", "image-rect",
                                       "attr", "element", "expression"};
    if (ends_with(name, "url")) {
        read_url(r);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        if (ends_with(name, loaders[i])) {
            xml_report(r->g->s, RULE_SVG_REFERENCE_EXTERNAL, name);
        }
    }
    if (text_is(name, "rgba") || text_is(name, "icc-color")) {
        xml_report(r->g->s, RULE_SVG_RESTRICTED, name);
    }
}

/* ---- Restricted values ---- */

static bool is_system_colour(span word) {
    static const char names[][20] = {"activeborder",   "activecaption",   "appworkspace",
                                     "background",     "buttonface",      "buttonhighlight",
                                     "buttonshadow",   "buttontext",      "captiontext",
                                     "graytext",       "highlight",       "highlighttext",
                                     "inactiveborder", "inactivecaption", "inactivecaptiontext",
                                     "infobackground", "infotext",        "menu",
                                     "menutext",       "scrollbar",       "threeddarkshadow",
                                     "threedface",     "threedhighlight", "threedlightshadow",
                                     "threedshadow",   "window",          "windowframe",
                                     "windowtext"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (text_is_like(word, names[i])) {
            return true;
        }
    }
    return false;
}

static bool is_relative_length(span word) {
    const span number = text_after(word, text_at(word, 0) == '-');
    size_t digits = 0;
    while (text_is_digit(text_at(number, digits))) {
        digits++;
    }
    const span unit = text_after(number, digits);
    return digits > 0 && (text_is(unit, "em") || text_is(unit, "ex"));
}

static void check_word(css_reader *r) {
    css_word read;
    read_word(r, &read);
    const span word = {read.letters, read.len, r->text.origin};
    scan *s = r->g->s;
    const bool is_value = r->before == ':' || (r->before == 0 && r->source == CSS_COLOUR);
    pass_spaces(r);
    const bool is_function = peek(r) == '(';
    if ((is_function || is_value) && !scan_charge(s, WORK_PER_KEYWORD, word.origin)) {
        return;
    }
    /* With either of these, a property that is not inherited can reach an element's children. */
    r->g->all_inherited |= text_is(word, "inherit") ||
                           (text_starts_like(word, "--") && r->before != '(') ||
                           (read.len >= WORD_ROOM / 2 && peek(r) == ':');
    if (r->before == '@' && text_starts_like(word, "import")) {
        xml_report(s, RULE_SVG_REFERENCE_EXTERNAL,
                   (span){(const uint8_t *)"@import", 7, word.origin});
    } else if (is_function) {
        check_function(r, word);
    } else if (is_relative_length(word) || text_is(word, "color-profile") ||
               (is_value && is_system_colour(word))) {
        xml_report(s, RULE_SVG_RESTRICTED, word);
    }
    r->before = 'a';
}

/* ---- The rules of a style sheet ---- */

/* A list of classes and IDs gets a rule of its own. Any other selector is taken to match all. */
static uint32_t read_selectors(svg_graph *g, span list) {
    const uint32_t rule = graph_open_rule(g);
    while (!g->s->halted) {
        list = text_trim(list);
        const uint32_t mark = text_at(list, 0);
        size_t len = 1;
        while (is_name_character(text_at(list, len))) {
            len++;
        }
        const span rest = text_trim(text_after(list, len));
        if ((mark != '.' && mark != '#') || (rest.len > 0 && text_at(rest, 0) != ',')) {
            break;
        }
        graph_add_selector(g, mark == '.', text_after(span_head(list, len), 1));
        if (rest.len == 0) {
            return rule;
        }
        list = text_after(rest, 1);
    }
    return RULE_OF_ALL;
}

static void follow_sheet(css_reader *r, uint32_t mark) {
    if (mark == '(') {
        r->parentheses++;
    } else if (mark == ')' && r->parentheses > 0) {
        r->parentheses--;
    } else if (mark == '{' && !r->in_block && r->parentheses == 0) {
        r->in_block = true;
        r->rule = read_selectors(r->g, text_after(span_head(r->text, r->pos), r->prelude));
    } else if (mark == '}' && r->in_block && r->parentheses == 0) {
        r->in_block = false;
        r->prelude = r->pos + 1;
    } else if (strchr("{}[/@\"'", (int)mark)) {
        r->plain = false;
    }
}

void css_check(svg_graph *g, span text, css_source source) {
    css_reader r = {.g = g, .text = text, .source = source, .plain = source == CSS_SHEET};
    if (!scan_charge(g->s, (uint64_t)text.len * WORK_PER_BYTE, text.origin)) {
        return;
    }
    for (pass_spaces(&r); r.pos < text.len && !g->s->halted; pass_spaces(&r)) {
        const uint32_t code = peek(&r);
        if (code == '\\' || is_name_character(code)) {
            check_word(&r);
            continue;
        }
        if (r.plain) {
            follow_sheet(&r, code);
        }
        r.before = code;
        r.pos++;
    }
}
