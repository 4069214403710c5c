/* A font that was decoded as text and encoded again. */
#include "damage/signs.h"
#include "display/display.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, MOST_ROUNDS = 3 };

/* What Windows-1252 has for the bytes from 0x80 on; 0 where it has nothing. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0,      0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017D, 0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0,      0x017E, 0x0178,
};

/* The byte that Latin-1 or Windows-1252 reads as `code`. */
static bool byte_for(uint32_t code, uint8_t *out) {
    *out = (uint8_t)(code & 0xFF);
    for (size_t i = 0; code > 0xFF && i < COUNT_OF(windows_1252); i++) {
        if (windows_1252[i] == code) {
            *out = (uint8_t)(0x80 + i);
            return true;
        }
    }
    return code <= 0xFF;
}

static bool read_utf8(cursor *c, uint32_t *code) {
    const size_t len = cur_left(c) ? display_read_utf8(c->in, c->pos, code) : 0;
    c->pos += len;
    return len > 0;
}

typedef struct {
    uint64_t count;
    size_t first;
} tally;

static void note(tally *t, bool seen, size_t offset) {
    if (seen && t->count++ == 0) {
        t->first = offset;
    }
}

typedef struct {
    bool valid;
    tally wide, replaced, questions;
} utf8_survey;

static utf8_survey survey(scan *s, span text) {
    utf8_survey seen = {0};
    cursor c = {text, 0};
    size_t at = text.origin;
    for (uint32_t code = 0; read_utf8(&c, &code); at = cur_offset(&c)) {
        note(&seen.wide, code >= 0x80, at);
        note(&seen.replaced, code == REPLACEMENT_CHARACTER, at);
        note(&seen.questions, code == '?', at);
    }
    /* The last character may be cut, as by a server that sends only the original's length. */
    seen.valid = scan_charge(s, c.pos, text.origin) && cur_left(&c) < 3;
    return seen;
}

/* Turns each character back into its byte. `buffer` may be where `text` lies. */
static bool undo_round(scan *s, span *text, uint8_t *buffer) {
    cursor c = {*text, 0};
    size_t len = 0;
    for (uint32_t code = 0; read_utf8(&c, &code); len++) {
        if (!byte_for(code, &buffer[len])) {
            return false;
        }
    }
    *text = without_utf8_mark(span_of(buffer, len));
    return scan_charge(s, c.pos, 0);
}

/* A font can hold U+FFFD in its own text, where the format declares no length to tell by. */
static uint64_t least_replacements(file_kind kind) {
    return kind == KIND_PDF || kind == KIND_CFF ? PATTERN : 1;
}

static damage undo_rounds(scan *s, span text, file_kind kind, tally wide) {
    uint8_t *buffer = scan_resize(s, NULL, text.len, 1);
    damage found = NO_DAMAGE;
    for (size_t round = 0; buffer && round < MOST_ROUNDS && undo_round(s, &text, buffer); round++) {
        if (extent_fits(text, kind)) {
            found = damage_of(RULE_DAMAGE_UTF8, true, wide.first, 0);
            break;
        }
        const utf8_survey inner = survey(s, text);
        if (inner.valid && inner.replaced.count >= least_replacements(kind)) {
            found = damage_of(RULE_DAMAGE_BYTES_REPLACED, true, wide.first, inner.replaced.count);
        }
        if (!inner.valid || inner.replaced.count > 0 || inner.wide.count == 0) {
            break;
        }
    }
    scan_free(s, buffer);
    return found;
}

/* One byte in 256 of compressed data is a question mark by chance. */
static damage question_marks(tally questions, size_t len, size_t one_in) {
    return questions.count >= PATTERN && questions.count >= len / one_in
               ? damage_of(RULE_DAMAGE_BYTES_REPLACED, false, questions.first, questions.count)
               : NO_DAMAGE;
}

/* Binary data is as good as never valid UTF-8, but a PDF may be all text. */
static damage utf8_damage(scan *s, span text, file_kind kind, const utf8_survey *seen) {
    if (!extent_fits(text, kind)) {
        if (seen->replaced.count >= least_replacements(kind)) {
            return damage_of(RULE_DAMAGE_BYTES_REPLACED, true, seen->replaced.first,
                             seen->replaced.count);
        }
        const damage undone = seen->wide.count ? undo_rounds(s, text, kind, seen->wide) : NO_DAMAGE;
        if (undone.proved) {
            return undone;
        }
    }
    const damage marks = question_marks(seen->questions, text.len, kind == KIND_PDF ? 16 : 32);
    if (marks.raised.rule == RULE_NONE && kind != KIND_PDF && seen->wide.count >= PATTERN) {
        return damage_of(RULE_DAMAGE_UTF8, false, seen->wide.first, 0);
    }
    return marks;
}

/* Read and written as Windows-1252, a file keeps all but the five bytes which that lacks. */
static damage windows_round_trip(scan *s, span file) {
    tally questions = {0};
    for (size_t at = 0; at < file.len; at++) {
        const uint32_t byte = span_be(file, at, 1);
        if (byte >= 0x80 && byte < 0xA0 && windows_1252[byte - 0x80] == 0) {
            return NO_DAMAGE;
        }
        note(&questions, byte == '?', file.origin + at);
    }
    return scan_charge(s, file.len, file.origin) && questions.count >= 2 * (uint64_t)PATTERN
               ? question_marks(questions, file.len, 512)
               : NO_DAMAGE;
}

span utf16_narrow(span input, uint8_t *buffer, size_t room) {
    const uint32_t mark = span_be(input, 0, 2);
    size_t len = 0;
    for (size_t at = 2; (mark == 0xFFFE || mark == 0xFEFF) && len < room && at + 2 <= input.len;
         at += 2) {
        const uint32_t unit = span_be(input, at, 2);
        const uint32_t code = mark == 0xFEFF ? unit : __builtin_bswap16((uint16_t)unit);
        buffer[len++] = (uint8_t)(code > 0xFF ? 0xFF : code);
    }
    return span_of(buffer, len);
}

damage encoding_damage(scan *s, span input) {
    uint8_t head[KIND_HEAD_SIZE];
    if (kind_of(utf16_narrow(input, head, sizeof head)) != KIND_OTHER) {
        return damage_of(RULE_DAMAGE_UTF16, true, input.origin, 0);
    }
    const span text = without_utf8_mark(input);
    /* The mark of the first round is itself encoded in a second. */
    const span encoded_mark = span_text("\xc3\xaf\xc2\xbb\xc2\xbf");
    span start = text;
    const bool twice =
        span_starts_with(text, encoded_mark) && span_from(text, encoded_mark.len, &start);
    const file_kind kind = kind_of(start);
    if (kind == KIND_OTHER) {
        return NO_DAMAGE;
    }
    const utf8_survey seen = survey(s, text);
    const damage found = seen.valid ? utf8_damage(s, text, kind, &seen) : NO_DAMAGE;
    /* Viewers take a PDF with a few bytes before it. */
    if (found.raised.rule != RULE_NONE || kind == KIND_PDF) {
        return found;
    }
    if (twice || text.len < input.len) {
        return damage_of(RULE_DAMAGE_BYTE_ORDER_MARK, true, input.origin, 0);
    }
    return windows_round_trip(s, input);
}
