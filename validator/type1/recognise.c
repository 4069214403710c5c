#include "type1/recognise.h"

#include "type1/lexer.h"
#include "type1/pfb.h"
#include "type1/type1.h"

enum { END_OF_JOB = 4, END_OF_DOS_FILE = 26, SNIFF_SIZE = 65536, UTF16_SAMPLE = 40 };

static bool starts(span text, const char *prefix) {
    return span_starts_with(text, span_text(prefix));
}

static bool holds(span text, const char *needle) {
    size_t position = 0;
    return span_find(text, span_text(needle), &position);
}

span type1_skip_preamble(span text) {
    size_t at = starts(text, "\xef\xbb\xbf") ? 3 : 0;
    for (uint32_t byte; (byte = span_be(text, at, 1)) != 0; at++) {
        if (byte != END_OF_JOB && !ps_is_space(byte)) {
            break;
        }
    }
    return span_from(text, at, &text) ? text : span_head(text, 0);
}

span type1_trim_end(span text) {
    for (; text.len; text.len--) {
        const uint32_t last = span_be(text, text.len - 1, 1);
        if (last != END_OF_JOB && last != END_OF_DOS_FILE && !ps_is_space(last)) {
            break;
        }
    }
    return text;
}

bool type1_has_usual_header(span text) {
    return starts(text, "%!PS-AdobeFont") || starts(text, "%!FontType1");
}

static bool names_font_resource(span text) {
    return starts(text, "%!PS-Adobe-3.0 Resource-Font") &&
           !starts(text, "%!PS-Adobe-3.0 Resource-FontSet");
}

bool type1_is_cid_keyed(span input) {
    return starts(type1_skip_preamble(input), "%!PS-Adobe-3.0 Resource-CIDFont");
}

bool type1_is_utf16(span input) {
    const uint32_t first = span_be(input, 0, 2);
    const bool marked = first == 0xFFFE || first == 0xFEFF;
    const size_t low_byte = first == 0xFEFF || first >> 8 == 0;
    uint8_t narrow[UTF16_SAMPLE];
    for (size_t i = 0; i < sizeof narrow; i++) {
        narrow[i] = (uint8_t)span_be(input, 2 * (i + marked) + low_byte, 1);
    }
    const span text = type1_skip_preamble(span_of(narrow, sizeof narrow));
    return type1_has_usual_header(text) || names_font_resource(text);
}

/* The value of the first FontType that the text defines, or 0. */
static double font_type(span text) {
    const span key = PS_TEXT("/FontType");
    for (size_t at = 0; span_find(text, key, &at) && span_from(text, at + key.len, &text);) {
        const ps_token value = ps_peek((cursor){.in = span_head(text, UTF16_SAMPLE)});
        if (value.kind == PS_INTEGER) {
            return value.number;
        }
    }
    return 0;
}

/* A document may embed fonts, and is still no font. */
static bool is_document(span text) {
    static const char *const marks[] = {"%PDF-",         "%%Page",      "%%BoundingBox",
                                        "%%BeginProlog", "%%EndProlog", "%%BeginSetup"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (holds(span_head(text, SNIFF_SIZE), marks[i])) {
            return true;
        }
    }
    return holds(text, "showpage");
}

bool type1_recognise(span input) {
    const span text = type1_skip_preamble(input);
    if (pfb_recognise(input) || type1_has_usual_header(text) || type1_is_cid_keyed(input) ||
        type1_is_utf16(input)) {
        return true;
    }
    const uint32_t first = span_be(text, 0, 1);
    if (first != '%' && first != '/' && ps_digit_value(first) > 9 &&
        !starts(text, "FontDirectory")) {
        return false;
    }
    if (starts(text, "%PDF-")) {
        return false;
    }
    const span head = span_head(text, SNIFF_SIZE);
    const double type = font_type(head);
    if (names_font_resource(text)) {
        return type == 0 || type == 1;
    }
    return type == 1 && (holds(head, "eexec") || holds(head, "/CharStrings")) && !is_document(text);
}
