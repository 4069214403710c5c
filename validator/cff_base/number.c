#include "cff_base/number.h"

#include <float.h>
#include <math.h>

enum {
    NIBBLE_POINT = 0xA,
    NIBBLE_EXPONENT,
    NIBBLE_NEGATIVE_EXPONENT,
    NIBBLE_RESERVED,
    NIBBLE_MINUS,
    NIBBLE_END,
};

typedef enum { IN_INTEGER, IN_FRACTION, IN_EXPONENT } real_part;

typedef struct {
    real_part part;
    size_t characters;
    size_t digits;      /* of the current part */
    size_t significant; /* digits of the mantissa, from the first that is not 0 */
    bool negative, negative_exponent, has_mantissa, leads_with_zero;
    uint64_t mantissa;
    int64_t scale, exponent;
    fault flaw; /* the first */
    bool valueless, hides_token;
    uint32_t marks_seen; /* a bit for each nibble that is no digit */
    bool stops_ots;
} real_state;

static void note(real_state *r, rule_id rule, const char *subject, size_t at) {
    const bool spoils = rule != RULE_CFF2_REAL_LEADING_ZERO;
    if (r->flaw.rule == RULE_NONE || (spoils && !r->valueless)) {
        r->flaw = (fault){.rule = rule, .offset = at, .subject = span_text(subject)};
    }
    r->valueless |= spoils;
}

static void take_digit(real_state *r, uint32_t digit, bool cff2, size_t at) {
    const uint64_t most_precise = UINT64_C(100000000000000000);
    const int64_t beyond_any_scale = INT64_C(1) << 50;
    if (cff2 && r->part == IN_INTEGER && r->digits == 1 && r->leads_with_zero) {
        note(r, RULE_CFF2_REAL_LEADING_ZERO, "integer part", at);
    }
    if (r->digits++ == 0) {
        r->leads_with_zero = digit == 0;
        if (cff2 && r->part == IN_EXPONENT && digit == 0) {
            note(r, RULE_CFF2_REAL_LEADING_ZERO, "exponent", at);
        }
    }
    if (r->part == IN_EXPONENT) {
        r->exponent = r->exponent < beyond_any_scale ? r->exponent * 10 + digit : r->exponent;
        return;
    }
    r->has_mantissa = true;
    r->significant += r->significant > 0 || digit > 0;
    if (r->mantissa < most_precise) {
        r->mantissa = r->mantissa * 10 + digit;
        r->scale -= r->part == IN_FRACTION;
    } else {
        r->scale += r->part == IN_INTEGER;
    }
}

static void start_exponent(real_state *r, uint32_t nibble, size_t at) {
    if (r->part == IN_EXPONENT) {
        note(r, RULE_DICT_REAL_MALFORMED, "a second exponent", at);
    } else if (!r->has_mantissa && r->part == IN_INTEGER) {
        note(r, RULE_DICT_REAL_MALFORMED, "an exponent and nothing before it", at);
    }
    r->negative_exponent = nibble == NIBBLE_NEGATIVE_EXPONENT;
    r->part = IN_EXPONENT;
    r->digits = 0;
}

/* OTS minds only a second point or exponent, a late minus and the reserved nibble. */
static void note_mark(real_state *r, uint32_t nibble) {
    const bool exponent = nibble > NIBBLE_POINT && nibble < NIBBLE_RESERVED;
    const uint32_t mark = 1U << (exponent ? NIBBLE_NEGATIVE_EXPONENT : nibble);
    r->stops_ots |= r->marks_seen & mark || nibble == NIBBLE_RESERVED ||
                    (nibble == NIBBLE_MINUS && r->characters > 0);
    r->marks_seen |= mark;
}

static void take_nibble(real_state *r, uint32_t nibble, bool cff2, size_t at) {
    if (nibble > 9) {
        note_mark(r, nibble);
    }
    if (nibble <= 9) {
        take_digit(r, nibble, cff2, at);
    } else if (nibble == NIBBLE_POINT) {
        if (r->part != IN_INTEGER) {
            note(r, RULE_DICT_REAL_MALFORMED, "a point after its fraction or exponent began", at);
        }
        r->part = IN_FRACTION;
    } else if (nibble == NIBBLE_MINUS) {
        if (r->characters > 0) {
            note(r, RULE_DICT_REAL_MALFORMED, "a minus that is not its first nibble", at);
        }
        r->negative = true;
    } else if (nibble == NIBBLE_RESERVED) {
        note(r, RULE_DICT_REAL_RESERVED_NIBBLE, "", at);
    } else {
        start_exponent(r, nibble, at);
    }
    r->characters += nibble == NIBBLE_NEGATIVE_EXPONENT ? 2 : 1;
}

/* Not pow(), so that libm need not be loaded. */
static double power_of_ten(int64_t exponent) {
    if (exponent > DBL_MAX_10_EXP) {
        return HUGE_VAL;
    }
    long double product = 1;
    long double square = 10;
    for (; exponent > 0; exponent /= 2) {
        product *= exponent % 2 ? square : 1;
        square *= square;
    }
    return (double)product;
}

static double value_of(const real_state *r) {
    if (r->mantissa == 0) {
        return 0;
    }
    const int64_t power = r->scale + (r->negative_exponent ? -r->exponent : r->exponent);
    /* Small powers of ten are exact, so dividing rounds correctly where multiplying would not. */
    const double factor = power_of_ten(power < 0 ? -power : power);
    const double size = power < 0 ? (double)r->mantissa / factor : (double)r->mantissa * factor;
    return r->negative ? -size : size;
}

static void check_length(scan *s, const real_state *r, size_t start) {
    enum { PORTABLE_DIGITS = 14, PORTABLE_CHARACTERS = 31 };
    if (r->significant > PORTABLE_DIGITS) {
        scan_report(s, (fault){RULE_DICT_REAL_TOO_LONG, start, (double)r->significant,
                               PORTABLE_DIGITS, .subject = span_text("significant digits")});
    } else if (r->characters > PORTABLE_CHARACTERS) {
        scan_report(s, (fault){RULE_DICT_REAL_TOO_LONG, start, (double)r->characters,
                               PORTABLE_CHARACTERS, .subject = span_text("characters")});
    }
}

/* Other bytes only push numbers or set a key that leads nowhere. */
static bool could_steer_a_reader(uint32_t byte) {
    enum { ESCAPE = 12, CHARSET = 15, SUBRS = 19, FIRST_PAIR = 247 };
    return byte == ESCAPE || (byte >= CHARSET && byte <= SUBRS) ||
           (byte >= NUMBER_SHORT && byte <= NUMBER_REAL) ||
           (byte >= FIRST_PAIR && byte < NUMBER_FIXED);
}

static void check_overflowing_byte(scan *s, real_state *r, uint32_t byte, size_t at) {
    enum { BUFFERED_CHARACTERS = 60 };
    if (r->characters >= BUFFERED_CHARACTERS && !r->hides_token && could_steer_a_reader(byte)) {
        r->hides_token = true;
        scan_report(s, (fault){RULE_DICT_REAL_HIDES_TOKEN, at, .found = byte,
                               .limit = BUFFERED_CHARACTERS});
    }
}

static real_status finish(scan *s, real_state *r, size_t start, size_t last, double *out) {
    if (r->part == IN_EXPONENT && r->digits == 0) {
        note(r, RULE_DICT_REAL_MALFORMED, "an exponent without digits", last);
    }
    if (r->flaw.rule != RULE_NONE) {
        r->flaw.tolerated = !r->stops_ots;
        scan_report(s, r->flaw);
    }
    *out = 0;
    if (r->valueless) {
        return REAL_FAULTY;
    }
    check_length(s, r, start);
    *out = value_of(r);
    if (fabs(*out) > LARGEST_REAL) {
        scan_report(s, (fault){.rule = RULE_DICT_REAL_TOO_LARGE, .offset = start});
        *out = r->negative ? -LARGEST_REAL : LARGEST_REAL;
    }
    return REAL_READ;
}

real_status number_read_real(scan *s, cursor *c, bool cff2, double *out) {
    const size_t start = cur_offset(c) - 1;
    real_state r = {.part = IN_INTEGER};
    for (uint32_t byte = 0; cur_read_be(c, 1, &byte);) {
        const size_t at = cur_offset(c) - 1;
        const uint32_t low = byte & 15;
        if (!cff2) {
            check_overflowing_byte(s, &r, byte, at);
        }
        if (byte >> 4 == NIBBLE_END) {
            if (low != NIBBLE_END) {
                scan_report(s, (fault){.rule = RULE_DICT_REAL_PADDING, .offset = at, .found = low});
            }
            return finish(s, &r, start, at, out);
        }
        take_nibble(&r, byte >> 4, cff2, at);
        if (low == NIBBLE_END) {
            return finish(s, &r, start, at, out);
        }
        take_nibble(&r, low, cff2, at);
    }
    scan_stop(s, (fault){.rule = RULE_DICT_REAL_UNTERMINATED, .offset = start});
    return REAL_UNTERMINATED;
}
