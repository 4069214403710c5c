/* Comparing and trimming the names and values that the XML reader hands over. */
#ifndef CFFGUARD_XML_TEXT_H
#define CFFGUARD_XML_TEXT_H

#include "core/span.h"

static inline bool text_is_space(uint32_t code) {
    return code == ' ' || code == '\t' || code == '\n' || code == '\r';
}

static inline bool text_is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

static inline uint32_t text_lower(uint32_t code) {
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

static inline bool text_is_letter(uint32_t code) {
    return text_lower(code) >= 'a' && text_lower(code) <= 'z';
}

/* 0 beyond the end, which no XML text holds. */
static inline uint32_t text_at(span text, size_t at) {
    return span_be(text, at, 1);
}

/* The origin stays, since decoded text is reported at the markup that it came from. */
static inline span text_after(span text, size_t count) {
    span rest = span_head(text, 0);
    if (span_from(text, count, &rest)) {
        rest.origin = text.origin;
    }
    return rest;
}

static inline span text_trim(span text) {
    while (text_is_space(text_at(text, 0))) {
        text = text_after(text, 1);
    }
    while (text.len > 0 && text_is_space(text_at(text, text.len - 1))) {
        text.len--;
    }
    return text;
}

static inline bool text_is(span text, const char *word) {
    return span_equal(text, span_text(word));
}

/* These two ignore the case of `text`. The word is in lower case. */
static inline bool text_starts_like(span text, const char *word) {
    for (size_t i = 0; word[i]; i++) {
        if (text_lower(text_at(text, i)) != (uint8_t)word[i]) {
            return false;
        }
    }
    return true;
}

static inline bool text_is_like(span text, const char *word) {
    return text_starts_like(text, word) && text.len == strlen(word);
}

#endif
