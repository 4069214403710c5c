#include "reports/wording.h"

#include "core/real.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

bool word_is_showable(uint32_t code) {
    const bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
    const bool reorders = code == 0x061C || code == 0x200E || code == 0x200F ||
                          (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    const bool no_character =
        (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
    return !control && !reorders && !no_character;
}

size_t word_decode(span in, size_t at, uint32_t *code) {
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
    const bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least[len] && *code <= 0x10FFFF && !surrogate ? len : 0;
}

/* The length of the showable character at `at`, or 0. */
static size_t character_length(span in, size_t at) {
    uint32_t code = 0;
    const size_t len = word_decode(in, at, &code);
    const bool like_escape = code == '\\' && span_be(in, at + 1, 1) == 'x';
    return word_is_showable(code) && !like_escape ? len : 0;
}

void word_bytes(span in, char *out) {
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

void word_text(kept_text text, char out[TEXT_ROOM]) {
    word_bytes(span_of(text.bytes, text.len), out);
    if (text.cut) {
        memcpy(out + strlen(out), "...", sizeof "...");
    }
}

void word_number(double value, char out[NUMBER_ROOM]) {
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

void word_fixed(double value, char out[NUMBER_ROOM]) {
    const double steps = value * 65536;
    const double decimals = rint(value * 10000) / 10000;
    word_number(steps == rint(steps) && rint(decimals * 65536) == steps ? decimals : value, out);
}

static size_t append(char out[MESSAGE_ROOM], size_t used, span text) {
    if (text.len < MESSAGE_ROOM - used) {
        memcpy(out + used, text.bytes, text.len);
        used += text.len;
    }
    out[used] = '\0';
    return used;
}

/* Messages are written in the plural. After a 1, this appends the words that must change, and
 * returns the rest of the message. */
static const char *make_singular(const char *next, char out[MESSAGE_ROOM], size_t *used) {
    /* Nouns, then the verbs that can follow them. */
    static const char *const words[][2] = {
        {" arguments", " argument"},
        {" axes", " axis"},
        {" bytes", " byte"},
        {" codes", " code"},
        {" elements", " element"},
        {" entries", " entry"},
        {" fonts", " font"},
        {" glyphs", " glyph"},
        {" masters", " master"},
        {" names", " name"},
        {" numbers", " number"},
        {" operands", " operand"},
        {" points", " point"},
        {" regions", " region"},
        {" results", " result"},
        {" seconds", " second"},
        {" stems", " stem"},
        {" subroutines", " subroutine"},
        {" units", " unit"},
        {" values", " value"},
        {" widths", " width"},
        {" zeros", " zero"},
        {" are", " is"},
        {" come", " comes"},
        {" do", " does"},
        {" follow", " follows"},
        {" lie", " lies"},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const size_t len = strlen(words[i][0]);
        if (strncmp(next, words[i][0], len) == 0 && (next[len] < 'a' || next[len] > 'z')) {
            *used = append(out, *used, span_text(words[i][1]));
            next += len;
        }
    }
    return next;
}

void word_message(const finding *found, char out[MESSAGE_ROOM]) {
    size_t used = 0;
    const char *next = rule_get(found->rule).message;
    while (*next) {
        char value[TEXT_ROOM];
        const span rest = span_text(next);
        if (span_starts_with(rest, span_text("{found}"))) {
            word_fixed(found->found, value);
        } else if (span_starts_with(rest, span_text("{limit}"))) {
            word_fixed(found->limit, value);
        } else if (span_starts_with(rest, span_text("{subject}"))) {
            word_text(found->subject, value);
        } else {
            const size_t plain = 1 + strcspn(next + 1, "{");
            used = append(out, used, span_head(rest, plain));
            next += plain;
            continue;
        }
        used = append(out, used, span_text(value));
        const bool one = strcmp(value, "1") == 0 && !span_starts_with(rest, span_text("{subject}"));
        next += strcspn(next, "}") + 1;
        next = one ? make_singular(next, out, &used) : next;
    }
}

void word_stream(const check_result *result, uint32_t stream, char out[MESSAGE_ROOM]) {
    enum { MAX_NESTING = 4 };
    const stream_record *inward[MAX_NESTING];
    size_t depth = 0;
    for (; stream != NO_ID && depth < MAX_NESTING; stream = result->streams[stream].parent) {
        inward[depth++] = &result->streams[stream];
    }
    size_t used = append(out, 0, span_text(""));
    for (; depth > 0; depth--) {
        const stream_record *record = inward[depth - 1];
        used = append(out, used, span_text(used ? "/" : ""));
        used = append(out, used, span_text(record->kind));
        if (record->label.len) {
            char label[TEXT_ROOM];
            word_text(record->label, label);
            used = append(out, append(out, used, span_text(":")), span_text(label));
        }
    }
}
