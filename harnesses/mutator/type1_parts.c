#include "harnesses/mutator/type1_parts.h"

#include <ctype.h>
#include <stdio.h>

enum { EEXEC_KEY = 55665, CHARSTRING_KEY = 4330, EEXEC_SKIP = 4, PFB_MARK = 128 };

span last_digits(span text) {
    size_t at = text.len;
    while (at > 0 && isdigit((int)span_be(text, at - 1, 1))) {
        at--;
    }
    return clip_from(text, at);
}

int32_t leading_number(span text) {
    const bool negative = span_be(text, 0, 1) == '-';
    int32_t value = 0;
    for (size_t at = negative; at < 8 && isdigit((int)span_be(text, at, 1)); at++) {
        value = value * 10 + (int32_t)span_be(text, at, 1) - '0';
    }
    return negative ? -value : value;
}

void put_decimal(bytes *out, size_t value) {
    char text[24];
    snprintf(text, sizeof text, "%zu", value);
    bytes_put_text(out, text);
}

static span run_cipher(edit_state *e, span in, uint32_t key, bool encrypts) {
    uint8_t *out = edit_alloc(e, in.len);
    for (size_t i = 0; i < in.len; i++) {
        const uint32_t byte = span_be(in, i, 1);
        out[i] = (uint8_t)(byte ^ key >> 8);
        key = (((encrypts ? out[i] : byte) + key) * 52845 + 22719) & 0xFFFF;
    }
    return span_of(out, in.len);
}

static span encrypt(edit_state *e, span plain, uint32_t key, size_t skipped) {
    return run_cipher(e, replace(e, plain, 0, 0, repeat(e, span_text("x"), skipped)), key, true);
}

size_t end_of(span text, const char *needle) {
    const uint8_t *found = text.len ? memmem(text.bytes, text.len, needle, strlen(needle)) : NULL;
    return found ? (size_t)(found - text.bytes) + strlen(needle) : 0;
}

/* Negative if the charstrings are not encrypted. */
static int32_t len_iv_of(span private_text) {
    const size_t at = end_of(private_text, "/lenIV ");
    const int32_t len_iv = at ? leading_number(clip_from(private_text, at)) : 4;
    return len_iv > 16 ? 4 : len_iv;
}

static span join_segments(edit_state *e, span data) {
    bytes out = {0};
    while (span_be(data, 0, 1) == PFB_MARK && data.len >= 6) {
        const uint32_t len = __builtin_bswap32(span_be(data, 2, 4));
        put(&out, clip(data, 6, len));
        data = clip_from(data, 6 + (uint64_t)len);
    }
    return keep(e, out);
}

static int hex_value(uint32_t digit) {
    return isdigit((int)digit) ? (int)digit - '0' : tolower((int)digit) - 'a' + 10;
}

static span from_hex(edit_state *e, span text) {
    uint8_t *out = edit_alloc(e, text.len / 2);
    size_t digits = 0;
    for (size_t i = 0; i < text.len; i++) {
        const uint32_t digit = span_be(text, i, 1);
        if (isxdigit((int)digit)) {
            out[digits / 2] = (uint8_t)(out[digits / 2] << 4 | hex_value(digit));
            digits++;
        }
    }
    return span_of(out, digits / 2);
}

/* Splits the text at each "LENGTH RD BYTES". */
static void take_charstrings(edit_state *e, span text, type1_parts *font) {
    font->reader = span_text(end_of(text, " -| ") ? " -| " : " RD ");
    type1_programs *into = &font->subrs;
    font->subrs =
        (type1_programs){list_with_room(e, text.len / 5), list_with_room(e, text.len / 5)};
    font->glyphs =
        (type1_programs){list_with_room(e, text.len / 5), list_with_room(e, text.len / 5)};
    int32_t len_iv = 4;
    for (size_t at; (at = end_of(text, (const char *)font->reader.bytes)) > 0;) {
        const span digits = last_digits(span_head(text, at - font->reader.len));
        const span lead = span_head(text, digits.origin - text.origin);
        const span stored = clip(text, at, (uint64_t)leading_number(digits));
        if (!digits.len) {
            break;
        }
        len_iv = font->subrs.leads.count + font->glyphs.leads.count ? len_iv : len_iv_of(lead);
        into = end_of(lead, "/CharStrings") ? &font->glyphs : into;
        into->leads.items[into->leads.count++] = lead;
        into->programs.items[into->programs.count++] =
            len_iv < 0 ? stored
                       : clip_from(run_cipher(e, stored, CHARSTRING_KEY, false), (uint64_t)len_iv);
        text = clip_from(text, at + stored.len);
    }
    font->tail = text;
}

static bool looks_like_hex(span cipher) {
    bool hex = true;
    for (size_t i = 0; i < 4; i++) {
        hex = hex && isxdigit((int)span_be(cipher, i, 1));
    }
    return hex;
}

void type1_take_apart(edit_state *e, span data, type1_parts *font) {
    const bool pfb = span_be(data, 0, 1) == PFB_MARK;
    data = pfb ? join_segments(e, data) : data;
    size_t at = end_of(data, "currentfile eexec");
    *font = (type1_parts){.framing = FRAME_NO_EEXEC, .clear = span_head(data, at)};
    if (!at) {
        take_charstrings(e, data, font);
        return;
    }
    while (isspace((int)span_be(data, at, 1))) {
        at++;
    }
    span cipher = clip_from(data, at);
    const size_t zeros_end = end_of(cipher, "0000000000000000");
    font->trailer = clip_from(cipher, zeros_end ? zeros_end - 16 : cipher.len);
    cipher.len -= font->trailer.len;
    font->framing = pfb ? FRAME_PFB : FRAME_BINARY;
    if (looks_like_hex(cipher)) {
        font->framing = FRAME_HEX;
        cipher = from_hex(e, cipher);
    }
    take_charstrings(e, clip_from(run_cipher(e, cipher, EEXEC_KEY, false), EEXEC_SKIP), font);
}

static void put_charstrings(edit_state *e, bytes *out, const type1_programs *from, span reader,
                            int32_t len_iv) {
    for (size_t i = 0; i < from->programs.count; i++) {
        const span plain = from->programs.items[i];
        const span stored = len_iv < 0 ? plain : encrypt(e, plain, CHARSTRING_KEY, (size_t)len_iv);
        put(out, from->leads.items[i]);
        put_decimal(out, stored.len);
        put(out, reader);
        put(out, stored);
    }
}

static void put_segment(bytes *out, const type1_parts *font, uint32_t type, span data) {
    if (font->framing == FRAME_PFB) {
        bytes_put_be(out, PFB_MARK << 8 | type, 2);
        bytes_put_be(out, __builtin_bswap32((uint32_t)data.len), type == 3 ? 0 : 4);
    }
    put(out, data);
}

static span to_hex(edit_state *e, span data) {
    bytes out = {0};
    for (size_t i = 0; i < data.len; i++) {
        const uint32_t byte = span_be(data, i, 1);
        const char text[] = {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15], '\n'};
        bytes_put(&out, text, i % 32 == 31 || i + 1 == data.len ? 3 : 2);
    }
    return keep(e, out);
}

span type1_lay_out(edit_state *e, const type1_parts *font) {
    const list first = font->subrs.leads.count ? font->subrs.leads : font->glyphs.leads;
    const int32_t len_iv = first.count ? len_iv_of(first.items[0]) : 4;
    bytes text = {0};
    put_charstrings(e, &text, &font->subrs, font->reader, len_iv);
    put_charstrings(e, &text, &font->glyphs, font->reader, len_iv);
    put(&text, font->tail);
    if (font->framing == FRAME_NO_EEXEC) {
        return keep(e, text);
    }
    const span cipher = encrypt(e, keep(e, text), EEXEC_KEY, EEXEC_SKIP);
    bytes out = {0};
    put_segment(&out, font, 1, replace(e, font->clear, font->clear.len, 0, span_text("\n")));
    put_segment(&out, font, 2, font->framing == FRAME_HEX ? to_hex(e, cipher) : cipher);
    put_segment(&out, font, 1, font->trailer);
    put_segment(&out, font, 3, span_text(""));
    return keep(e, out);
}
