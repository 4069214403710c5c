/* A font whose CR and LF bytes were converted as if they ended lines. */
#include "damage/signs.h"

enum {
    CRLF = '\r' << 8 | '\n',
    /* Compressed or encrypted data has one CR LF in about 65,536 bytes. */
    LEAST_BYTES_A_PAIR = 4096,
};

/* The position of the next `byte` from `start` on, or the length of the file. */
static size_t find_byte(span file, size_t start, int byte) {
    const uint8_t *found =
        start < file.len ? memchr(file.bytes + start, byte, file.len - start) : NULL;
    return found ? (size_t)(found - file.bytes) : file.len;
}

static bool follows_cr(span file, size_t lf) {
    return lf > 0 && span_be(file, lf - 1, 2) == CRLF;
}

typedef struct {
    uint64_t bare, pairs; /* LF without and with a CR before it */
    uint64_t in_binary;   /* either kind, before a byte that begins no line of text */
    size_t first;         /* the position of the first LF */
} line_ends;

/* Stops once it has seen more than `most_bare` or `most_pairs`. */
static line_ends count_line_ends(scan *s, span file, uint64_t most_bare, uint64_t most_pairs) {
    line_ends seen = {.first = find_byte(file, 0, '\n')};
    size_t at = seen.first;
    for (; at < file.len && seen.bare <= most_bare && seen.pairs <= most_pairs;
         at = find_byte(file, at + 1, '\n')) {
        const uint32_t next = span_be(file, at + 1, 1);
        *(follows_cr(file, at) ? &seen.pairs : &seen.bare) += 1;
        seen.in_binary += next < '\t' || next > '~';
    }
    return scan_charge(s, at, file.origin) ? seen : (line_ends){0};
}

static span without_added_crs(span file, uint8_t *buffer) {
    size_t len = 0;
    for (size_t at = 0; at < file.len; at++) {
        if (span_be(file, at, 2) != CRLF) {
            buffer[len++] = (uint8_t)span_be(file, at, 1);
        }
    }
    return span_of(buffer, len);
}

static damage crs_added(scan *s, span file, file_kind kind) {
    const line_ends seen = count_line_ends(s, file, 0, UINT64_MAX);
    if (seen.bare > 0 || seen.pairs == 0 || extent_fits(file, kind)) {
        return NO_DAMAGE;
    }
    uint8_t *buffer =
        scan_charge(s, file.len, file.origin) ? scan_resize(s, NULL, file.len, 1) : NULL;
    if (!buffer) {
        return NO_DAMAGE;
    }
    const span undone = without_added_crs(file, buffer);
    /* sed also ends the last line, which has no LF, with a CR. */
    const bool proved =
        extent_fits(undone, kind) || (span_be(undone, undone.len - 1, 1) == '\r' &&
                                      extent_fits(span_head(undone, undone.len - 1), kind));
    /* Tools that leave a CR LF as it is add fewer bytes than there are pairs. */
    const uint64_t declared = extent_of(undone, kind).padded;
    const bool grown = declared < file.len && declared >= undone.len &&
                       file.len - declared > seen.pairs / 2 && seen.pairs > 2;
    scan_free(s, buffer);
    return proved || grown || seen.in_binary >= PATTERN
               ? damage_of(RULE_DAMAGE_LF_TO_CRLF, proved, file.origin + seen.first - 1, seen.pairs)
               : NO_DAMAGE;
}

/* Each byte that went missing left an LF behind. A pair remains only where two CRs stood. */
static bool could_have_lost(scan *s, span part, uint64_t missing, line_ends *seen) {
    *seen = count_line_ends(s, part, UINT64_MAX, missing / 2);
    return seen->pairs <= missing / 2 && missing <= seen->bare + seen->pairs;
}

/* In text every line lost a byte. */
static damage crs_removed_from_pfb(scan *s, span file) {
    enum { MOST_TRIED = 1 << 16 };
    pfb_break segment;
    if (!pfb_find_break(file, &segment)) {
        return NO_DAMAGE;
    }
    const uint64_t most = segment.length / (segment.text ? 2 : LEAST_BYTES_A_PAIR);
    for (uint64_t missing = 1; missing <= most && missing <= MOST_TRIED; missing++) {
        span data;
        line_ends seen;
        if (pfb_marker_at(file, segment.start + segment.length - missing) &&
            span_slice(file, segment.start, segment.length - missing, &data)) {
            const bool likely = could_have_lost(s, data, missing, &seen) &&
                                (!segment.text || (missing > 1 && missing > seen.bare / 2));
            return likely ? damage_of(RULE_DAMAGE_CRLF_TO_LF, false, data.origin - 4, missing)
                          : NO_DAMAGE;
        }
    }
    return NO_DAMAGE;
}

/* A file that was cut is short too, so the bytes must be shown to be missing before its end. */
static damage crs_removed(scan *s, span file, file_kind kind) {
    if (kind == KIND_PFB) {
        return crs_removed_from_pfb(s, file);
    }
    const uint64_t declared = extent_of(file, kind).padded;
    const uint64_t missing = declared > file.len ? declared - file.len : 0;
    line_ends seen;
    const uint64_t most = kind == KIND_SFNT ? file.len : 3 + file.len / LEAST_BYTES_A_PAIR;
    if (missing == 0 || missing > most || !could_have_lost(s, file, missing, &seen)) {
        return NO_DAMAGE;
    }
    const bool proved = kind == KIND_SFNT && sums_return_with_one_cr(s, file);
    const bool likely = proved || (kind == KIND_SFNT ? sums_show_moved_table(s, file, missing)
                                                     : streams_break(s, file, kind));
    return likely ? damage_of(RULE_DAMAGE_CRLF_TO_LF, proved, span_end(file), missing) : NO_DAMAGE;
}

static damage crs_replaced(scan *s, span file, file_kind kind) {
    if (kind == KIND_CFF || kind == KIND_PDF || find_byte(file, 0, '\r') < file.len) {
        return NO_DAMAGE;
    }
    const line_ends seen = count_line_ends(s, file, UINT64_MAX, 0);
    /* Compressed or encrypted data has as many CRs as LFs; the tables of an sfnt need not. */
    const bool likely = kind == KIND_SFNT ? sums_show_cr_as_lf(s, file)
                                          : seen.in_binary >= PATTERN &&
                                                (kind != KIND_WOFF || streams_break(s, file, kind));
    return likely ? damage_of(RULE_DAMAGE_CR_TO_LF, false, file.origin + seen.first, 0) : NO_DAMAGE;
}

damage line_end_damage(scan *s, span input) {
    static damage (*const tests[])(scan *, span, file_kind) = {crs_added, crs_removed,
                                                               crs_replaced};
    const file_kind kind = kind_of(input);
    damage found = NO_DAMAGE;
    for (size_t i = 0; kind != KIND_OTHER && i < COUNT_OF(tests) && !found.raised.rule; i++) {
        found = tests[i](s, input, kind);
    }
    return found;
}
