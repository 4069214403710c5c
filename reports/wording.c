#include "reports/wording.h"

#include <stdio.h>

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

static void word_hex(double number, char out[TEXT_ROOM]) {
    snprintf(out, TEXT_ROOM, "%04llX", (unsigned long long)(long long)number);
}

void word_message(const finding *found, char out[MESSAGE_ROOM]) {
    word_template(rule_get(found->rule).message, found, out);
}

void word_template(const char *text, const finding *found, char out[MESSAGE_ROOM]) {
    size_t used = 0;
    const char *next = text;
    while (*next) {
        char value[TEXT_ROOM];
        const span rest = span_text(next);
        if (span_starts_with(rest, span_text("{found}"))) {
            display_fixed(found->found, value);
        } else if (span_starts_with(rest, span_text("{limit}"))) {
            display_fixed(found->limit, value);
        } else if (span_starts_with(rest, span_text("{found:x}"))) {
            word_hex(found->found, value);
        } else if (span_starts_with(rest, span_text("{limit:x}"))) {
            word_hex(found->limit, value);
        } else if (span_starts_with(rest, span_text("{subject}"))) {
            display_text(found->subject, value);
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
            display_text(record->label, label);
            used = append(out, append(out, used, span_text(":")), span_text(label));
        }
    }
}
