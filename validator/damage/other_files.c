/* What people and tools put in a font's place. Only the start of the file is read. */
#include "damage/signs.h"

enum { HEAD_SIZE = 2048 };

typedef struct {
    const char *start, *reason;
} known_start;

static const known_start signatures[] = {
    {"PK\3\4", "the input is a ZIP archive, not a font; unpack it first"},
    {"\x1f\x8b", "the input is gzip data, not a font; unpack it first"},
    {"\x89PNG", "the input is a PNG image, not a font"},
    {"\xff\xd8\xff", "the input is a JPEG image, not a font"},
    {"GIF8", "the input is a GIF image, not a font"},
    {"%!", "the input is PostScript, but no Type 1 font or FontSet"},
    {"StartFontMetrics", "the input is an AFM metrics file, which holds no outlines"},
    {"STARTFONT", "the input is a BDF bitmap font, which is not checked"},
    {"version https://git-lfs",
     "the input is a Git LFS pointer, not the font itself; fetch that with 'git lfs pull'"},
};

static const char markup[] = "the input is HTML or XML, not a binary font; a server may have sent "
                             "a page in its place, so check the font's URL";
static const char data_uri[] = "the input is a data URI, not a font; decode what follows its comma";
static const char css[] = "the input is a CSS style sheet, not a font; fetch the file that the "
                          "url() of its @font-face names";
static const char script[] = "the input is JavaScript, not a font; a bundler may have written a "
                             "stub in its place, so let only one loader or asset rule handle fonts";
static const char json[] = "the input is JSON, not a font; a server may have sent an error or a "
                           "wrapper in its place, so check the URL and ask for the raw file";
static const char indented_font[] = "the input is a font with white space before it; the script "
                                    "that sends it must print nothing first";
static const char base64_font[] = "the input is a font in base64; decode it, or have the server or "
                                  "gateway send fonts as binary";

/* After white space and comments. */
static const known_start openings[] = {
    {"@charset", css},
    {"@import", css},
    {"@font-face", css},
    {"export default", script},
    {"export const ", script},
    {"export {", script},
    {"export{", script},
    {"exports.", script},
    {"module.exports", script},
    {"import ", script},
    {"import{", script},
    {"const ", script},
    {"var ", script},
    {"let ", script},
    {"define(", script},
    {"function ", script},
    {"(function", script},
    {"!function", script},
    {"(()", script},
    {"\"use strict\"", script},
    {"'use strict'", script},
    {"__webpack_", script},
};

static const char *reason_for(span text, const known_start *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (span_starts_with(text, span_text(rows[i].start))) {
            return rows[i].reason;
        }
    }
    return NULL;
}

static bool is_among(uint32_t byte, const char *set) {
    return byte != 0 && strchr(set, (int)byte);
}

static span after(span text, size_t count) {
    return span_from(text, count, &text) ? text : span_head(text, 0);
}

static span after_any(span text, const char *set) {
    size_t count = 0;
    while (is_among(span_be(text, count, 1), set)) {
        count++;
    }
    return after(text, count);
}

static span after_space(span text) {
    return after_any(text, " \t\r\n\f");
}

/* Steps over one stretch from `open` to `close`, if the text begins with it. */
static bool skip_between(span *text, const char *open, const char *close) {
    size_t end = 0;
    if (!span_starts_with(*text, span_text(open)) || !span_find(*text, span_text(close), &end)) {
        return false;
    }
    *text = after_space(after(*text, end + strlen(close)));
    return true;
}

static span after_comments(span text) {
    while (skip_between(&text, "/*", "*/") || skip_between(&text, "//", "\n")) {
    }
    return text;
}

/* Decodes the first bytes, in either alphabet, across line ends and the backslashes of JSON. */
static bool is_base64_of_font(span text) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t head[KIND_HEAD_SIZE];
    size_t len = 0;
    uint32_t bits = 0;
    uint32_t bit_count = 0;
    for (; len < sizeof head; text = after(text, 1)) {
        text = after_any(text, " \r\n\\");
        const uint32_t byte = span_be(text, 0, 1);
        const uint32_t digit = byte == '-' ? '+' : byte == '_' ? '/' : byte;
        if (!is_among(digit, digits)) {
            break;
        }
        bits = (bits & 0xFF) << 6 | (uint32_t)(strchr(digits, (int)digit) - digits);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            head[len++] = (uint8_t)(bits >> bit_count & 0xFF);
        }
    }
    /* A word can decode to a signature, but not to a whole header. */
    const span decoded = span_of(head, len);
    return len >= 12 &&
           (kind_of(decoded) != KIND_OTHER || span_starts_with(decoded, span_text("%!PS-Adobe")));
}

/* The value inside url(), quotes, Python's b'', or the armour of certutil and uuencode -m. */
static span unwrapped(span text) {
    if (!skip_between(&text, "-----BEGIN", "\n") && !skip_between(&text, "begin-base64", "\n") &&
        !skip_between(&text, "url(", "(")) {
        skip_between(&text, "b'", "'");
    }
    return after_any(text, "\"'`");
}

static bool is_json(span text) {
    const uint32_t first = span_be(text, 0, 1);
    const uint32_t second = span_be(after_space(after(text, 1)), 0, 1);
    return (first == '{' && is_among(second, "\"}")) || (first == '[' && is_among(second, "\"{[]"));
}

static bool is_text(span head) {
    for (size_t at = 0; at < head.len; at++) {
        const uint32_t byte = span_be(head, at, 1);
        if (byte < ' ' && !is_among(byte, "\t\r\n\f")) {
            return false;
        }
    }
    return true;
}

static const char *describe_text(span head) {
    const span text = after_space(head);
    const span value = unwrapped(text);
    size_t unused = 0;
    if (span_be(text, 0, 1) == '<') {
        return markup;
    }
    if (span_starts_with(value, span_text("data:")) && span_find(value, span_text(","), &unused)) {
        return data_uri;
    }
    if (is_base64_of_font(value)) {
        return base64_font;
    }
    if (!is_text(head)) {
        return text.len < head.len && kind_of(text) != KIND_OTHER ? indented_font : NULL;
    }
    const char *reason = reason_for(after_comments(text), openings, COUNT_OF(openings));
    if (reason || is_json(text)) {
        return reason ? reason : json;
    }
    return span_find(text, span_text("@font-face {"), &unused) ||
                   span_find(text, span_text("@font-face{"), &unused)
               ? css
               : NULL;
}

const char *damage_describe_other(span input) {
    enum { EOT_MAGIC_AT = 34, EOT_MAGIC = 0x4C50 };
    uint8_t buffer[HEAD_SIZE];
    const span narrowed = utf16_narrow(input, buffer, sizeof buffer);
    const span head = narrowed.len ? narrowed : span_head(without_utf8_mark(input), HEAD_SIZE);
    const char *reason = reason_for(input, signatures, COUNT_OF(signatures));
    if (!reason && span_be(input, EOT_MAGIC_AT, 2) == EOT_MAGIC && span_be(input, 11, 1) == 0 &&
        !narrowed.len) {
        return "the input is an Embedded OpenType (EOT) font, which is not checked";
    }
    reason = reason ? reason : describe_text(head);
    if (reason) {
        return reason;
    }
    if (span_be(input, 0, 2) == 0xFFFE || span_be(input, 0, 2) == 0xFEFF) {
        return "the input is UTF-16 text, not a font; open it to see what was saved in its place";
    }
    return is_text(head) ? "the input is plain text, in no font format that cffguard knows; open "
                           "it to see what was saved in the font's place"
                         : "the input is in no font format that cffguard knows";
}
