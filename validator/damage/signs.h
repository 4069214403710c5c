/* The tests behind damage_suspect(). Each charges `s` for the passes that it makes. */
#ifndef CFFGUARD_DAMAGE_SIGNS_H
#define CFFGUARD_DAMAGE_SIGNS_H

#include "damage/damage.h"
#include "damage/extent.h"

#define NO_DAMAGE ((damage){0})
#define UTF8_MARK "\xef\xbb\xbf"

/* So many coincidences, none of which is likelier than not, are taken for a pattern. */
enum { PATTERN = 12 };

/* The rules' messages begin "the font {subject}". */
static inline damage damage_of(rule_id rule, bool proved, size_t offset, uint64_t found) {
    return (damage){.raised = {.rule = rule,
                               .offset = offset,
                               .found = (double)found,
                               .subject = span_text(proved ? "was" : "was probably")},
                    .proved = proved};
}

static inline span without_utf8_mark(span input) {
    const span mark = span_text(UTF8_MARK);
    span rest = input;
    return span_starts_with(input, mark) && span_from(input, mark.len, &rest) ? rest : input;
}

damage encoding_damage(scan *s, span input);
damage line_end_damage(scan *s, span input);

/* The start of UTF-16 text, a byte for each unit; empty if `input` is not marked as such. */
span utf16_narrow(span input, uint8_t *buffer, size_t room);

/* Of a WOFF or WOFF2 file: compressed data goes wrong before it runs out, as that of a file which
 * was only cut short does not. */
bool streams_break(scan *s, span file, file_kind kind);

/* Of an sfnt, what the checksums of its tables tell. */
bool sums_return_with_one_cr(scan *s, span file);
bool sums_show_moved_table(scan *s, span file, uint64_t farthest);
bool sums_show_cr_as_lf(scan *s, span file);

#endif
