#include "tests/support/tokens.h"

#include <stdio.h>
#include <stdlib.h>

/* Operators in the order of their codes, with - for a code that has no name. */
static const char *const charstring_names[] = {
    "- hstem - vstem vmoveto rlineto hlineto vlineto rrcurveto - callsubr return - - endchar "
    "vsindex blend - hstemhm hintmask cntrmask rmoveto hmoveto vstemhm rcurveline rlinecurve "
    "vvcurveto hhcurveto - callgsubr vhcurveto hvcurveto",
    "dotsection - - and or not - - store abs add sub div load neg eq - - drop - put get ifelse "
    "random mul - sqrt dup exch index roll - - - hflex flex hflex1 flex1",
};

static const char *const dict_names[] = {
    "version Notice FullName FamilyName Weight FontBBox BlueValues OtherBlues FamilyBlues "
    "FamilyOtherBlues StdHW StdVW - UniqueID XUID charset Encoding CharStrings Private Subrs "
    "defaultWidthX nominalWidthX vsindex blend vstore maxstack - - - - - T2",
    "Copyright isFixedPitch ItalicAngle UnderlinePosition UnderlineThickness PaintType "
    "CharstringType FontMatrix StrokeWidth BlueScale BlueShift BlueFuzz StemSnapH StemSnapV "
    "ForceBold ForceBoldThreshold lenIV LanguageGroup ExpansionFactor initialRandomSeed "
    "SyntheticBase PostScript BaseFontName BaseFontBlend MultipleMaster BlendDesignMap "
    "BlendAxisTypes - - - ROS CIDFontVersion CIDFontRevision CIDFontType CIDCount UIDBase FDArray "
    "FDSelect FontName Chameleon",
};

typedef struct {
    bytes *out;
    token_notation notation;
    const token_resolver *resolver;
} writer;

static _Noreturn void bad_token(const char *token) {
    fprintf(stderr, "bad token: %s\n", token);
    abort();
}

static bool put_operator(const writer *w, const char *token) {
    const char *const *names = w->notation == TOKENS_DICT ? dict_names : charstring_names;
    const size_t token_len = strlen(token);
    for (uint32_t escaped = 0; escaped < 2; escaped++) {
        const char *name = names[escaped];
        for (uint32_t code = 0; *name; code++) {
            const size_t len = strcspn(name, " ");
            if (len == token_len && memcmp(name, token, len) == 0) {
                bytes_put_be(w->out, escaped * 0x0c00 + code, 1 + escaped);
                return true;
            }
            name += len + (name[len] == ' ');
        }
    }
    return false;
}

static void put_short(const writer *w, long value) {
    bytes_put_be(w->out, 28, 1);
    bytes_put_be(w->out, (uint32_t)value, 2);
}

static void put_long(const writer *w, double value) {
    const bool dict = w->notation == TOKENS_DICT;
    bytes_put_be(w->out, dict ? 29 : 255, 1);
    bytes_put_be(w->out, (uint32_t)(int64_t)(dict ? value : value * 65536), 4);
}

static void put_integer(const writer *w, long value) {
    if (labs(value) <= 107) {
        bytes_put_be(w->out, (uint32_t)(value + 139), 1);
    } else if (labs(value) <= 1131) {
        bytes_put_be(w->out, (uint32_t)(labs(value) - 108 + (value > 0 ? 0xf700 : 0xfb00)), 2);
    } else if (value >= INT16_MIN && value <= INT16_MAX) {
        put_short(w, value);
    } else if (w->notation == TOKENS_DICT) {
        put_long(w, (double)value);
    } else {
        bad_token("an integer too large for a charstring");
    }
}

static void put_real(const writer *w, const char *token) {
    static const char nibbles[] = "0123456789.e__-";
    enum { NEGATIVE_EXPONENT = 0xc };
    uint32_t pending = 0;
    size_t count = 0;
    bytes_put_be(w->out, 30, 1);
    for (const char *next = token; *next; next++) {
        const char *nibble = strchr(nibbles, *next);
        if (!nibble) {
            bad_token(token);
        }
        const bool negative_exponent = next[0] == 'e' && next[1] == '-';
        next += negative_exponent;
        pending = (pending & 15) << 4 |
                  (negative_exponent ? NEGATIVE_EXPONENT : (uint32_t)(nibble - nibbles));
        if (++count % 2 == 0) {
            bytes_put_be(w->out, pending, 1);
        }
    }
    bytes_put_be(w->out, count % 2 ? pending << 4 | 0xf : 0xff, 1);
}

static void put_number(const writer *w, const char *token) {
    char *end = NULL;
    const long first = strtol(token, &end, 10);
    if (!*end || strncmp(end, "..", 2) == 0) {
        const long last = *end ? strtol(end + 2, NULL, 10) : first;
        for (long value = first; value <= last; value++) {
            put_integer(w, value);
        }
    } else if (token[strspn(token, "0123456789.e-")] || !strpbrk(token, "0123456789")) {
        bad_token(token);
    } else if (w->notation == TOKENS_DICT) {
        put_real(w, token);
    } else {
        put_long(w, strtod(token, NULL));
    }
}

static void put_hex(const writer *w, const char *token) {
    const char *dots = strstr(token, "..");
    if (!dots) {
        bytes_put_hex(w->out, token);
        return;
    }
    const unsigned long last = strtoul(dots + 2, NULL, 16);
    for (unsigned long value = strtoul(token, NULL, 16); value <= last; value++) {
        bytes_put_be(w->out, (uint32_t)value, (size_t)(dots - token) / 2);
    }
}

static void put_token(const writer *w, const char *token) {
    if (token[0] == '#') {
        put_hex(w, token + 1);
    } else if (token[0] == '\'' && token[1]) {
        bytes_put(w->out, token + 1, strlen(token) - 2);
    } else if (w->notation == TOKENS_HEX) {
        put_hex(w, token);
    } else if (token[0] == '@' && w->resolver) {
        w->resolver->put(w->resolver->context, w->out, token + 1);
    } else if (strncmp(token, "short:", 6) == 0) {
        put_short(w, strtol(token + 6, NULL, 10));
    } else if (strncmp(token, "long:", 5) == 0) {
        put_long(w, strtod(token + 5, NULL));
    } else if (strchr("0123456789.-", token[0]) || !put_operator(w, token)) {
        put_number(w, token);
    }
}

/* Reads any "*N" at `text`, and leaves N copies of what was put since `from`. */
static const char *repeat(bytes *out, size_t from, const char *text) {
    if (*text != '*') {
        return text;
    }
    char *end = NULL;
    const unsigned long times = strtoul(text + 1, &end, 10);
    bytes unit = {0};
    if (out->len > from) {
        bytes_put(&unit, out->data + from, out->len - from);
    }
    out->len = from;
    for (unsigned long i = 0; i < times; i++) {
        bytes_put(out, unit.data, unit.len);
    }
    bytes_free(&unit);
    return end;
}

static const char *put_word(const writer *w, const char *text) {
    char token[512];
    const size_t len = strcspn(text, *text == '\'' ? " " : " ^()*");
    if (len == 0 || len >= sizeof token) {
        bad_token(text);
    }
    memcpy(token, text, len);
    token[len] = '\0';
    const size_t from = w->out->len;
    put_token(w, token);
    return repeat(w->out, from, text + len);
}

void tokens_put(bytes *out, token_notation notation, const char *text,
                const token_resolver *resolver) {
    const writer w = {out, notation, resolver};
    size_t group = out->len;
    while (*text) {
        if (*text == '^') {
            bytes_mark(out);
            text++;
        } else if (notation == TOKENS_TEXT) {
            bytes_put(out, text++, 1);
        } else if (*text == ' ') {
            text++;
        } else if (*text == '(') {
            group = out->len;
            text++;
        } else if (*text == ')') {
            text = repeat(out, group, text + 1);
        } else {
            text = put_word(&w, text);
        }
    }
}

static bytes assemble(token_notation notation, const char *text) {
    bytes out = {0};
    tokens_put(&out, notation, text, NULL);
    return out;
}

bytes tokens_charstring(const char *text) {
    return assemble(TOKENS_CHARSTRING, text);
}

bytes tokens_dict(const char *text) {
    return assemble(TOKENS_DICT, text);
}

bytes tokens_hex(const char *text) {
    return assemble(TOKENS_HEX, text);
}
