#include "display/display.h"

#include "core/real.h"
#include "core/utf16.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

bool display_can_show(uint32_t code) {
    const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
    const bool reorders = code == 0x061C || code == 0x200E || code == 0x200F ||
                          (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    const bool no_character =
        utf16_is_surrogate(code) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
    return !control && !reorders && !no_character;
}

size_t display_read_utf8(span in, size_t at, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = span_be(in, at, 1);
    *code = lead;
    if (lead < 0x80) {
        return 1;
    }
    if (lead < 0xC0 || lead > 0xF7) {
        return 0;
    }
    const size_t len = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    *code &= 0x7FU >> len;
    for (size_t i = 1; i < len; i++) {
        const uint32_t next = span_be(in, at + i, 1);
        if ((next & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (next & 0x3F);
    }
    return *code >= least[len] && *code <= 0x10FFFF && !utf16_is_surrogate(*code) ? len : 0;
}

/* The length of the showable character at `at`, or 0. */
static size_t character_length(span in, size_t at) {
    uint32_t code = 0;
    const size_t len = display_read_utf8(in, at, &code);
    const bool like_escape = code == '\\' && span_be(in, at + 1, 1) == 'x';
    return display_can_show(code) && !like_escape ? len : 0;
}

void display_bytes(span in, char *out) {
    static const char digits[] = "0123456789abcdef";
    for (size_t at = 0; at < in.len;) {
        const size_t len = character_length(in, at);
        if (len) {
            memcpy(out, in.bytes + at, len);
            out += len;
            at += len;
        } else {
            const uint32_t byte = span_be(in, at++, 1);
            *out++ = '\\';
            *out++ = 'x';
            *out++ = digits[byte >> 4];
            *out++ = digits[byte & 15];
        }
    }
    *out = '\0';
}

void display_text(kept_text text, char out[TEXT_ROOM]) {
    display_bytes(span_of(text.bytes, text.len), out);
    if (text.cut) {
        memcpy(out + strlen(out), "...", sizeof "...");
    }
}

void display_tag(uint32_t tag, char out[TAG_ROOM]) {
    const uint8_t bytes[] = {(uint8_t)(tag >> 24), (uint8_t)(tag >> 16), (uint8_t)(tag >> 8),
                             (uint8_t)tag};
    display_bytes(span_of(bytes, sizeof bytes), out);
}

void display_number(double value, char out[NUMBER_ROOM]) {
    value = isnan(value) ? 0 : real_min(real_max(value, -DBL_MAX / 2), DBL_MAX / 2);
    if (fabs(value) < 1e18 && value == rint(value)) {
        snprintf(out, NUMBER_ROOM, "%" PRId64, (int64_t)value);
        return;
    }
    char local[NUMBER_ROOM];
    snprintf(local, sizeof local, "%.10g", value);
    /* The locale's decimal separator can be several bytes long. */
    for (const char *next = local; *next;) {
        const size_t separator = strcspn(next, "0123456789+-e");
        *out++ = (char)(separator ? '.' : *next);
        next += separator ? separator : 1;
    }
    *out = '\0';
}

void display_fixed(double value, char out[NUMBER_ROOM]) {
    const double steps = value * 65536;
    const double decimals = rint(value * 10000) / 10000;
    display_number(steps == rint(steps) && rint(decimals * 65536) == steps ? decimals : value, out);
}
