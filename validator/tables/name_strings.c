#include "tables/name_strings.h"

#include "core/utf16.h"
#include "tables/language_tag.h"

enum { LONGEST_POSTSCRIPT_NAME = 63, VERSION_PART_LIMIT = 65535, WORK_PER_QUOTE = 256 };

static size_t length_of(name_string string) {
    return string.text.len / string.unit;
}

/* 0 past the end, which ends every syntax here. */
static uint32_t char_at(name_string string, size_t index) {
    return index < length_of(string) ? span_be(string.text, index * string.unit, string.unit) : 0;
}

ascii_name name_as_ascii(name_string string) {
    ascii_name name;
    for (name.len = 0; name.len < sizeof name.bytes && name.len < length_of(string); name.len++) {
        const uint32_t code = char_at(string, name.len);
        name.bytes[name.len] = (uint8_t)(string.unit == 1 || code < 0x80 ? code : '?');
    }
    return name;
}

bool name_strings_equal(name_string a, name_string b) {
    bool equal = length_of(a) == length_of(b);
    for (size_t i = 0; equal && i < length_of(a); i++) {
        equal = char_at(a, i) == char_at(b, i);
    }
    return equal;
}

void name_string_report(scan *s, name_string string, size_t character, rule_id rule,
                        int64_t limit) {
    spot where = string.where;
    where.at += character * string.unit;
    where.value = rule == RULE_NAME_POSTSCRIPT_TOO_LONG ? (int64_t)length_of(string)
                                                        : char_at(string, character);
    if (table_charge(s, where.table, WORK_PER_QUOTE)) {
        const ascii_name name = name_as_ascii(string);
        spot_report_text(s, where, rule, limit, span_of(name.bytes, name.len));
    }
}

void name_string_observe(const walk *w, name_string string) {
    if (w->s->config->observer) {
        const ascii_name name = name_as_ascii(string);
        walk_observe_text(w, string.where, span_of(name.bytes, name.len));
    }
}

static bool check_utf16(const walk *w, name_string string) {
    cursor in = {string.text, 0};
    for (;;) {
        spot where = string.where;
        where.at += in.pos;
        uint32_t code = 0;
        const utf16_step step = utf16_next(&in, UTF16_BIG_ENDIAN, &code);
        if (step == UTF16_END) {
            return true;
        }
        if (step != UTF16_CHARACTER) {
            where.value = step == UTF16_CUT ? (int64_t)string.text.len : code;
            spot_report(w->s, where,
                        step == UTF16_CUT ? RULE_NAME_UTF16_ODD : RULE_NAME_UTF16_UNPAIRED, 0);
            return false;
        }
    }
}

static bool fits_postscript_name(uint32_t code) {
    return code >= '!' && code <= '~' && !strchr("[](){}<>/%", (int)code);
}

static bool fits_variations_prefix(uint32_t code) {
    return ascii_is_letter(code) || ascii_is_digit(code);
}

static bool check_characters(const walk *w, name_string string, bool (*fits)(uint32_t),
                             rule_id rule) {
    for (size_t i = 0; i < length_of(string); i++) {
        if (!fits(char_at(string, i))) {
            name_string_report(w->s, string, i, rule, 0);
            return false;
        }
    }
    return true;
}

/* Moves past the digits at `*at`. True if there are any, and their value is small enough. */
static bool take_version_part(name_string string, size_t *at) {
    const size_t start = *at;
    uint32_t value = 0;
    for (; ascii_is_digit(char_at(string, *at)); ++*at) {
        value = value < VERSION_PART_LIMIT ? value * 10 + char_at(string, *at) - '0' : value;
    }
    return *at > start && value < VERSION_PART_LIMIT;
}

/* Where the first version number starts, or the string's length. */
static size_t find_version_number(name_string string) {
    for (size_t start = 0; start < length_of(string);) {
        size_t at = start;
        const bool major = take_version_part(string, &at);
        size_t after = at + 1;
        if (major && char_at(string, at) == '.' && take_version_part(string, &after)) {
            return start;
        }
        start = at + 1;
    }
    return length_of(string);
}

static void check_version_string(const walk *w, name_string string) {
    static const char prefix[] = "version ";
    const size_t number = find_version_number(string);
    bool prefixed = number == sizeof prefix - 1;
    for (size_t i = 0; prefixed && i < number; i++) {
        const uint32_t code = char_at(string, i);
        prefixed = (ascii_is_upper(code) ? code | ' ' : code) == (uint32_t)prefix[i];
    }
    if (number == length_of(string)) {
        name_string_report(w->s, string, 0, RULE_NAME_VERSION_NUMBER, 0);
    } else if (!prefixed) {
        name_string_report(w->s, string, 0, RULE_NAME_VERSION_PREFIX, 0);
    }
}

bool name_string_check(const walk *w, name_string string, int64_t name_id) {
    if (string.unit == 2 && !check_utf16(w, string)) {
        return false;
    }
    bool sound = true;
    if (name_id == NAME_VERSION) {
        check_version_string(w, string);
    } else if (name_id == NAME_VARIATIONS_PREFIX) {
        sound = check_characters(w, string, fits_variations_prefix, RULE_NAME_PREFIX_INVALID);
    } else if (name_id == NAME_POSTSCRIPT || name_id == NAME_FINDFONT) {
        sound = check_characters(w, string, fits_postscript_name, RULE_NAME_POSTSCRIPT_INVALID);
    }
    if (name_id == NAME_POSTSCRIPT && length_of(string) > LONGEST_POSTSCRIPT_NAME) {
        name_string_report(w->s, string, LONGEST_POSTSCRIPT_NAME, RULE_NAME_POSTSCRIPT_TOO_LONG,
                           LONGEST_POSTSCRIPT_NAME);
    }
    return sound;
}
