/* Length1, Length2 and Length3: the clear, encrypted and trailing parts of a Type 1 program. */
#include "pdf/embedding.h"

enum { PART_CLEAR, PART_ENCRYPTED, PART_TRAILER };

static const char *const length_names[PDF_PART_COUNT] = {"Length1", "Length2", "Length3"};

static void report(scan *s, const pdf_program *program, rule_id rule, size_t part, size_t limit) {
    pdf_report_at(s, &program->place,
                  (fault){.rule = rule,
                          .subject = span_text(length_names[part]),
                          .found = (double)program->lengths[part].value,
                          .limit = (double)limit});
}

void pdf_check_no_lengths(scan *s, const pdf_program *program) {
    for (size_t part = 0; part < PDF_PART_COUNT; part++) {
        if (program->lengths[part].state != PDF_LENGTH_ABSENT) {
            report(s, program, RULE_PDF_LENGTH_UNEXPECTED, part, 0);
        }
    }
}

/* Cuts `data` as a reader that trusts the lengths would. */
static bool split(scan *s, const pdf_program *program, span data, span parts[PDF_PART_COUNT]) {
    cursor c = {.in = data};
    bool whole = true;
    for (size_t part = 0; part < PDF_PART_COUNT; part++) {
        const pdf_length length = program->lengths[part];
        if (length.state != PDF_LENGTH_INTEGER) {
            report(s, program, RULE_PDF_LENGTH_MISSING, part, 0);
            whole = false;
        } else if (length.value < 0 || !cur_take(&c, (uint64_t)length.value, &parts[part])) {
            report(s, program, RULE_PDF_LENGTH_OUT_OF_RANGE, part, cur_left(&c));
            whole = false;
        }
    }
    return whole;
}

static size_t distance(size_t from, size_t to) {
    return to > from ? to - from : 0;
}

/* Between closefile and the zeros lie an encrypted line end, which may itself look like a zero,
 * and perhaps a clear one. Producers count them to either part. */
static bool ends_with_cipher_text(span encrypted, const type1_facts *facts) {
    enum { LONGEST_LINE_END = 2 };
    const size_t end = span_end(encrypted);
    return end >= facts->closefile_end &&
           (end <= facts->trailer_at || end - facts->closefile_end <= LONGEST_LINE_END);
}

static void check_trailer(scan *s, const pdf_program *program, span data, span trailer,
                          const type1_facts *facts) {
    size_t unused = 0;
    if (!facts->has_trailer) {
        report(s, program, trailer.len ? RULE_PDF_TRAILER_MISSING : RULE_PDF_TRAILER_OMITTED,
               PART_TRAILER, 0);
    } else if (!span_find(trailer, span_text("cleartomark"), &unused)) {
        report(s, program, RULE_PDF_LENGTH_MISMATCH, PART_TRAILER,
               distance(trailer.origin, span_end(data)));
    }
}

void pdf_check_type1_lengths(scan *s, const pdf_program *program, span data,
                             const type1_facts *facts) {
    span parts[PDF_PART_COUNT] = {{0}};
    /* With PFB headers in the way, or without eexec, there are no right values to compare with. */
    if (!split(s, program, data, parts) || facts->pfb || !facts->has_eexec) {
        return;
    }
    if (span_end(parts[PART_CLEAR]) != facts->encrypted_at) {
        report(s, program, RULE_PDF_LENGTH_MISMATCH, PART_CLEAR,
               distance(data.origin, facts->encrypted_at));
    } else if (facts->closefile_end == 0) {
        return; /* the Type 1 rules have reported that the encrypted part has no end */
    } else if (!ends_with_cipher_text(parts[PART_ENCRYPTED], facts)) {
        report(s, program, RULE_PDF_LENGTH_MISMATCH, PART_ENCRYPTED,
               distance(facts->encrypted_at, facts->trailer_at));
    } else if (scan_charge(s, parts[PART_TRAILER].len, data.origin)) {
        check_trailer(s, program, data, parts[PART_TRAILER], facts);
    }
}
