#include "check.h"

#include "cff/cff.h"
#include "damage/damage.h"
#include "fontset/fontset.h"
#include "opentype/opentype.h"
#include "pdf/pdf.h"
#include "type1/type1.h"

#define SIGNATURE(text)                                                                            \
    { (const uint8_t *)(text), sizeof(text) - 1, 0 }

static void check_bare_cff(scan *s, span input) {
    scan_not_for_web(s);
    cff_check(s, input, &(cff_facts){0});
}

static void check_bare_cff2(scan *s, span input) {
    scan_not_for_web(s);
    cff2_check(s, input, &(cff_facts){0});
}

/* A parser may refine the format's name once it knows more. */
static const struct {
    span signature;
    const char *format;
    void (*check)(scan *s, span input);
} binary_formats[] = {
    {SIGNATURE("\1"), "cff", check_bare_cff},      {SIGNATURE("\2"), "cff2", check_bare_cff2},
    {SIGNATURE("OTTO"), "opentype", sfnt_check},   {SIGNATURE("\0\1\0\0"), "opentype", sfnt_check},
    {SIGNATURE("true"), "opentype", sfnt_check},   {SIGNATURE("typ1"), "opentype", sfnt_check},
    {SIGNATURE("ttcf"), "collection", sfnt_check}, {SIGNATURE("wOFF"), "woff", woff_check},
    {SIGNATURE("wOF2"), "woff2", woff2_check},
};

/* Formats whose first bytes vary, in the order in which they are tried. */
static const struct {
    bool (*recognise)(span input);
    const char *format;
    void (*check)(scan *s, span input);
} text_formats[] = {
    {fontset_recognise, "fontset", fontset_check},
    {type1_recognise, "type1", type1_check},
    {pdf_recognise, "pdf", pdf_check},
};

static const span text_signatures[] = {
    SIGNATURE("\x80\1"),
    SIGNATURE("%PDF-"),
    SIGNATURE("%!PS-AdobeFont"),
    SIGNATURE("%!FontType1"),
    SIGNATURE("%!PS-Adobe-3.0 Resource-FontSet"),
};

static bool ends_inside_signature(span input) {
    for (size_t i = 0; i < COUNT_OF(binary_formats); i++) {
        if (span_starts_with(binary_formats[i].signature, input)) {
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(text_signatures); i++) {
        if (span_starts_with(text_signatures[i], input)) {
            return true;
        }
    }
    return false;
}

static bool check_known_format(scan *s, span input) {
    for (size_t i = 0; i < COUNT_OF(binary_formats); i++) {
        if (span_starts_with(input, binary_formats[i].signature)) {
            s->result.format = binary_formats[i].format;
            binary_formats[i].check(s, input);
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(text_formats); i++) {
        if (text_formats[i].recognise(input)) {
            s->result.format = text_formats[i].format;
            scan_not_for_web(s);
            text_formats[i].check(s, input);
            return true;
        }
    }
    return false;
}

static void refuse(scan *s, fault raised) {
    scan_stop(s, raised);
    scan_cut(s, STAGE_ALL);
}

static void dispatch(scan *s, span input) {
    const uint64_t size_limit = s->config->limits.input_size;
    if (input.len > size_limit) {
        refuse(s, (fault){.rule = RULE_LIMIT_INPUT_SIZE, .limit = (double)size_limit});
    } else if (input.len == 0) {
        refuse(s, (fault){.rule = RULE_INPUT_EMPTY});
    } else if (check_known_format(s, input)) {
        return;
    } else if (ends_inside_signature(input)) {
        refuse(s, (fault){.rule = RULE_INPUT_TRUNCATED, .found = (double)input.len});
    } else {
        s->result.not_a_font = true;
        scan_leave_unchecked(s, damage_describe_other(input));
    }
}

static void check_as_it_is(const scan_config *config, span input, check_result *out) {
    scan s;
    scan_begin(&s, config, input.len);
    dispatch(&s, input);
    scan_finish(&s);
    *out = s.result;
}

/* Of such an input nothing counts as checked, so allowing the finding never gives a pass. */
static void report_damage(const scan_config *config, span input, const char *format,
                          const damage *found, check_result *out) {
    scan s;
    scan_begin(&s, config, input.len);
    s.result.format = format;
    if (found->out_of_memory) {
        scan_out_of_memory(&s);
    }
    refuse(&s, found->raised);
    scan_finish(&s);
    *out = s.result;
}

/* Damage is named only if the input is broken. The check that decides this runs to its end, so
 * that fail-fast changes nothing, and unobserved, since its findings may be dropped. */
static void check_suspect(const scan_config *config, span input, const damage *suspected,
                          check_result *out) {
    scan_config whole = *config;
    whole.fail_fast = false;
    whole.observer = NULL;
    check_as_it_is(&whole, input, out);
    const char *format = out->format;
    if (damage_explains(suspected, out)) {
        result_free(out);
        report_damage(config, input, format, suspected, out);
    } else if ((config->fail_fast || config->observer) && !out->out_of_memory) {
        result_free(out);
        check_as_it_is(config, input, out);
    }
}

void check_input(const scan_config *config, span input, check_result *out) {
    const bool readable = input.len > 0 && input.len <= config->limits.input_size;
    const damage suspected = readable ? damage_suspect(config, input) : (damage){0};
    if (suspected.out_of_memory) {
        report_damage(config, input, "unknown", &suspected, out);
    } else if (suspected.raised.rule != RULE_NONE) {
        check_suspect(config, input, &suspected, out);
    } else {
        check_as_it_is(config, input, out);
    }
}
