/* The syntax of a language tag (BCP 47), for name and meta. Subtags are not looked up. */
#ifndef CFFGUARD_TABLES_LANGUAGE_TAG_H
#define CFFGUARD_TABLES_LANGUAGE_TAG_H

#include "core/span.h"

typedef struct {
    bool valid;
    bool has_language, has_script;
} language_tag;

/* `unit` is the size of a character: 1, or 2 for UTF-16BE. A tag may start with its script, as
 * meta allows; then it has no language. So has one that is wholly private. */
language_tag language_tag_read(span text, size_t unit);

static inline bool ascii_is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

static inline bool ascii_is_upper(uint32_t code) {
    return code >= 'A' && code <= 'Z';
}

static inline bool ascii_is_letter(uint32_t code) {
    return ascii_is_upper(code) || (code >= 'a' && code <= 'z');
}

#endif
