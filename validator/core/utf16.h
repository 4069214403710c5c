/* Decodes UTF-16 of either byte order. */
#ifndef CFFGUARD_CORE_UTF16_H
#define CFFGUARD_CORE_UTF16_H

#include "core/span.h"

typedef enum { UTF16_BIG_ENDIAN, UTF16_LITTLE_ENDIAN } utf16_order;

typedef enum {
    UTF16_END,       /* no byte was left */
    UTF16_CHARACTER, /* one unit, or a surrogate pair */
    UTF16_UNPAIRED,  /* a surrogate without its other half */
    UTF16_CUT,       /* one byte was left, which is half a unit */
} utf16_step;

/* The unit of two bytes that were read as a big-endian number. */
static inline uint32_t utf16_unit(uint32_t stored, utf16_order order) {
    return order == UTF16_BIG_ENDIAN ? stored : (stored & 0xFF) << 8 | stored >> 8;
}

static inline bool utf16_is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

/* False, with `code` untouched, unless the units are a high surrogate and a low one. */
MUST_USE static inline bool utf16_join(uint32_t high, uint32_t low, uint32_t *code) {
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10) {
        return false;
    }
    *code = 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
    return true;
}

/* `code` is the code point or the unpaired surrogate, and otherwise 0. The cursor passes only what
 * the result names, so decoding can go on after a fault, and always comes to UTF16_END. */
MUST_USE static inline utf16_step utf16_next(cursor *text, utf16_order order, uint32_t *code) {
    *code = 0;
    uint32_t stored;
    if (!cur_read_be(text, 2, &stored)) {
        return cur_read_be(text, 1, &stored) ? UTF16_CUT : UTF16_END;
    }
    *code = utf16_unit(stored, order);
    if (!utf16_is_surrogate(*code)) {
        return UTF16_CHARACTER;
    }
    cursor ahead = *text;
    if (!cur_read_be(&ahead, 2, &stored) || !utf16_join(*code, utf16_unit(stored, order), code)) {
        return UTF16_UNPAIRED;
    }
    *text = ahead;
    return UTF16_CHARACTER;
}

#endif
