/* The integers and reals of a DICT. The C library says what each real is worth. */
#include "cff_base/number.h"
#include "harnesses/support/harness.h"

#include <math.h>
#include <stdlib.h>

static void require_value(span nibbles, double value) {
    static const char *const spellings[16] = {"0", "1", "2", "3", "4",  "5", "6", "7",
                                              "8", "9", ".", "e", "e-", "",  "-", ""};
    char *text = malloc(4 * nibbles.len + 1);
    char *end = text;
    for (size_t i = 0, nibble = 0; nibble != 15 && i < 2 * nibbles.len; i++) {
        nibble = span_be(nibbles, i / 2, 1) >> (i % 2 ? 0 : 4) & 15;
        end = stpcpy(end, spellings[nibble]);
    }
    const double wanted =
        end > text ? fmax(fmin(strtod(text, NULL), LARGEST_REAL), -LARGEST_REAL) : 0;
    free(text);
    REQUIRE(fabs(value - wanted) <= 1e-12 * fabs(wanted) + 1e-280,
            "a real has the value that strtod gives it");
}

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    for (uint32_t lead = 0; cur_read_be(&c, 1, &lead);) {
        const size_t start = c.pos;
        int32_t integer = 0;
        double real = 0;
        if (lead == NUMBER_REAL) {
            if (number_read_real(s, &c, font.flags & FUZZ_CFF2, &real) == REAL_READ) {
                require_value(cur_since(&c, start), real);
            }
        } else if (lead == NUMBER_SHORT || (lead >= 32 && lead < NUMBER_FIXED)) {
            REQUIRE(!number_read_integer(&c, lead, &integer) || lead == NUMBER_SHORT ||
                        abs(integer) <= 1131,
                    "a short integer is in its range");
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse}, data, size);
}
