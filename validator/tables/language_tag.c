#include "tables/language_tag.h"

enum { LONGEST_SUBTAG = 8, MOST_EXTENDED_LANGUAGES = 3 };

/* The parts of a tag, in the order in which they may come. */
typedef enum {
    PART_START,
    PART_LANGUAGE,
    PART_SCRIPT,
    PART_REGION,
    PART_VARIANT,
    PART_EXTENSION_KEY,
    PART_EXTENSION,
    PART_PRIVATE_KEY,
    PART_PRIVATE,
    PART_INVALID,
} tag_part;

typedef struct {
    size_t len, letters;
    uint32_t first;
    bool valid, last;
} subtag;

static subtag read_subtag(cursor *in, size_t unit) {
    subtag sub = {.valid = true};
    uint32_t code = 0;
    while (!(sub.last = !cur_read_be(in, unit, &code)) && code != '-') {
        sub.first = sub.len++ ? sub.first : code;
        sub.letters += ascii_is_letter(code);
        sub.valid &= ascii_is_letter(code) || ascii_is_digit(code);
    }
    sub.valid &= sub.len >= 1 && sub.len <= LONGEST_SUBTAG;
    return sub;
}

static tag_part part_of_singleton(tag_part previous, uint32_t letter) {
    if (previous == PART_EXTENSION_KEY) {
        return PART_INVALID;
    }
    /* A leading "i-" marks the tags from before this syntax, such as i-klingon. */
    if (letter == 'x' || letter == 'X' || (previous == PART_START && (letter | ' ') == 'i')) {
        return PART_PRIVATE_KEY;
    }
    return previous == PART_START ? PART_INVALID : PART_EXTENSION_KEY;
}

static tag_part part_of(subtag sub, tag_part previous, size_t *languages) {
    const bool letters = sub.letters == sub.len;
    if (previous >= PART_PRIVATE_KEY) {
        return PART_PRIVATE;
    }
    if (sub.len == 1) {
        return part_of_singleton(previous, sub.first);
    }
    if (previous >= PART_EXTENSION_KEY) {
        return PART_EXTENSION;
    }
    if (letters && sub.len == 4) {
        return previous < PART_SCRIPT ? PART_SCRIPT : PART_INVALID;
    }
    if (previous == PART_START) {
        *languages = sub.len <= 3 ? 0 : MOST_EXTENDED_LANGUAGES;
        return letters ? PART_LANGUAGE : PART_INVALID;
    }
    if (letters && sub.len == 3 && previous == PART_LANGUAGE) {
        return ++*languages <= MOST_EXTENDED_LANGUAGES ? PART_LANGUAGE : PART_INVALID;
    }
    if ((letters && sub.len == 2) || (sub.letters == 0 && sub.len == 3)) {
        return previous < PART_REGION ? PART_REGION : PART_INVALID;
    }
    return sub.len >= 5 || (sub.len == 4 && ascii_is_digit(sub.first)) ? PART_VARIANT
                                                                       : PART_INVALID;
}

language_tag language_tag_read(span text, size_t unit) {
    language_tag tag = {0};
    cursor in = {text, 0};
    tag_part part = PART_START;
    size_t languages = 0;
    for (bool more = true; more && part != PART_INVALID;) {
        const subtag sub = read_subtag(&in, unit);
        part = sub.valid ? part_of(sub, part, &languages) : PART_INVALID;
        tag.has_language |= part == PART_LANGUAGE;
        tag.has_script |= part == PART_SCRIPT;
        more = !sub.last;
    }
    tag.valid = part != PART_INVALID && part != PART_EXTENSION_KEY && part != PART_PRIVATE_KEY &&
                cur_left(&in) == 0;
    return tag;
}
