#include "harnesses/mutator/step.h"

#include "harnesses/mutator/type1_parts.h"

#include <ctype.h>
#include <stdio.h>

int32_t up_or_down(edit_state *e) {
    return one_in(e, 2) ? 1 : -1;
}

span step_pieces(edit_state *e, span in, list pieces, size_t first, size_t count) {
    const size_t at = piece_start(in, pieces, first);
    const size_t len = piece_start(in, pieces, first + count) - at;
    return replace(e, in, at, len, repeat(e, clip(in, at, len), one_in(e, 2) ? 2 : 0));
}

span set_field(edit_state *e, span in, size_t at, size_t width, int64_t value) {
    bytes field = {0};
    bytes_put_be(&field, (uint32_t)value, width);
    return replace(e, in, at, width, keep(e, field));
}

span step_bytes(edit_state *e, span in) {
    static const size_t widths[] = {1, 1, 2, 2, 4};
    const size_t wanted = PICK(e, widths);
    const size_t width = wanted < in.len ? wanted : in.len;
    const size_t at = below(e, in.len - width + 1);
    const int32_t step = up_or_down(e);
    const size_t kind = below(e, 8);
    if (kind == 0 || !width) {
        return step < 0 && width ? span_head(in, in.len - 1)
                                 : set_field(e, in, in.len, 1, span_be(in, at, width));
    }
    if (kind == 1) {
        /* An index that equals a count, or a range that ends where the next starts. */
        const size_t other = below(e, 17) + (at < 8 ? 0 : at - 8);
        const int64_t beside = one_in(e, 2) ? step : 0;
        return set_field(e, in, at, width, span_be(in, other, width) + beside);
    }
    const span stepped = set_field(e, in, at, width, (int64_t)span_be(in, at, width) + step);
    if (kind > 2) {
        return stepped;
    }
    /* The field may count the records that follow it. */
    const span record = clip(in, at + width, 1 + below(e, 6));
    return replace(e, stepped, at + width, record.len, repeat(e, record, step > 0 ? 2 : 0));
}

static span step_decimal(edit_state *e, span text) {
    span number = {0};
    for (size_t at = 0, seen = 0; at < text.len; at++) {
        const span digits = last_digits(span_head(text, at + 1));
        if (digits.len && !isdigit((int)span_be(text, at + 1, 1)) && one_in(e, ++seen)) {
            number = digits;
        }
    }
    if (!number.len) {
        return step_bytes(e, text);
    }
    size_t at = number.origin - text.origin;
    const bool negative = at > 0 && span_be(text, at - 1, 1) == '-';
    at -= negative;
    char stepped[16];
    snprintf(stepped, sizeof stepped, "%d", leading_number(clip_from(text, at)) + up_or_down(e));
    return replace(e, text, at, number.len + negative, span_text(stepped));
}

span step_text(edit_state *e, span text) {
    const size_t kind = below(e, 8);
    if (kind < 4) {
        return step_decimal(e, text);
    }
    const list pieces = split_text(e, text, kind == 4 ? "\r\n" : " \r\n[{,");
    const size_t i = below(e, pieces.count);
    if (kind < 7) {
        return step_pieces(e, text, pieces, i, kind == 6 ? 2 : 1);
    }
    const size_t at = piece_start(text, pieces, i);
    const span word = clip(text, at, piece_start(text, pieces, i + 1) - at);
    if (one_in(e, 2)) {
        const span letter = clip(word, word.len / 2, 1);
        return replace(e, text, at + word.len / 2, 1, repeat(e, letter, one_in(e, 2) ? 2 : 0));
    }
    const span brackets = span_text(one_in(e, 2) ? "[]" : "{}");
    return replace(e, text, at, word.len, replace(e, brackets, 1, 0, word));
}
