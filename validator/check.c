#include "check.h"

#include "cff/cff.h"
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

/* What people upload in a font's place. */
static const struct {
    span signature;
    const char *reason;
} other_files[] = {
    {SIGNATURE("PK\3\4"), "the input is a ZIP archive, not a font; unpack it first"},
    {SIGNATURE("\x1f\x8b"), "the input is gzip data, not a font; unpack it first"},
    {SIGNATURE("\x89PNG"), "the input is a PNG image, not a font"},
    {SIGNATURE("\xff\xd8\xff"), "the input is a JPEG image, not a font"},
    {SIGNATURE("GIF8"), "the input is a GIF image, not a font"},
    {SIGNATURE("<"), "the input is HTML or XML, not a binary font"},
    {SIGNATURE("\xef\xbb\xbf<"), "the input is HTML or XML, not a binary font"},
    {SIGNATURE("%!"), "the input is PostScript, but no Type 1 font or FontSet"},
    {SIGNATURE("StartFontMetrics"), "the input is an AFM metrics file, which holds no outlines"},
    {SIGNATURE("STARTFONT"), "the input is a BDF bitmap font, which is not checked"},
    {SIGNATURE("version https://git-lfs"), "the input is a Git LFS pointer, not the font itself"},
    {SIGNATURE("\xff\xfe"), "the input is UTF-16 text, not a font"},
    {SIGNATURE("\xfe\xff"), "the input is UTF-16 text, not a font"},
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

static const char *describe_other(span input) {
    enum { EOT_MAGIC_AT = 34, EOT_MAGIC = 0x4C50 };
    for (size_t i = 0; i < COUNT_OF(other_files); i++) {
        if (span_starts_with(input, other_files[i].signature)) {
            return other_files[i].reason;
        }
    }
    if (span_be(input, EOT_MAGIC_AT, 2) == EOT_MAGIC && span_be(input, 11, 1) == 0) {
        return "the input is an Embedded OpenType (EOT) font, which is not checked";
    }
    return "the input is in no font format that cffguard knows";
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
        scan_leave_unchecked(s, describe_other(input));
    }
}

void check_input(const scan_config *config, span input, check_result *out) {
    scan s;
    scan_begin(&s, config, input.len);
    dispatch(&s, input);
    scan_finish(&s);
    *out = s.result;
}
