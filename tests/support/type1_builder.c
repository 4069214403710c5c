#include "tests/support/type1_builder.h"

#include <stdio.h>
#include <stdlib.h>

static const char sample[] = "%!PS-AdobeFont-1.0: Sample 001.000\n"
                             "11 dict begin\n"
                             "/FontInfo 2 dict dup begin\n"
                             "/FullName (Sample) readonly def\n"
                             "end readonly def\n"
                             "/FontName /Sample def\n"
                             "/PaintType 0 def\n"
                             "/FontType 1 def\n"
                             "/FontMatrix [0.001 0 0 0.001 0 0] readonly def\n"
                             "/Encoding StandardEncoding def\n"
                             "/FontBBox {0 0 500 700} readonly def\n"
                             "currentdict end\n"
                             "currentfile eexec\n"
                             "dup /Private 12 dict dup begin\n"
                             "/RD {string currentfile exch readstring pop} executeonly def\n"
                             "/ND {noaccess def} executeonly def\n"
                             "/NP {noaccess put} executeonly def\n"
                             "/BlueValues [-10 0 700 710] def\n"
                             "/MinFeature {16 16} def\n"
                             "/password 5839 def\n"
                             "/OtherSubrs [{} {} {} {pop 3}] def\n"
                             "/Subrs 5 array\n"
                             "dup 0 `3 0 callothersubr pop pop setcurrentpoint return` NP\n"
                             "dup 1 `0 1 callothersubr return` NP\n"
                             "dup 2 `0 2 callothersubr return` NP\n"
                             "dup 3 `return` NP\n"
                             "dup 4 `0 20 hstem return` NP\n"
                             "ND\n"
                             "2 index /CharStrings 4 dict dup begin\n"
                             "/.notdef `0 250 hsbw endchar` ND\n"
                             "/A `10 600 hsbw 5 vmoveto 7 vlineto closepath endchar` ND\n"
                             "/acute `20 300 hsbw 6 vmoveto 8 vlineto closepath endchar` ND\n"
                             "/B `0 500 hsbw 0 hmoveto 9 hlineto closepath endchar` ND\n"
                             "end\n"
                             "end readonly put noaccess put\n"
                             "dup /FontName get exch definefont pop\n"
                             "mark currentfile closefile\n"
                             "@cleartomark\n";

static const struct {
    const char *name, *hex;
} commands[] = {
    {"hstem", "01"},
    {"vstem", "03"},
    {"vmoveto", "04"},
    {"rlineto", "05"},
    {"hlineto", "06"},
    {"vlineto", "07"},
    {"rrcurveto", "08"},
    {"closepath", "09"},
    {"callsubr", "0a"},
    {"return", "0b"},
    {"hsbw", "0d"},
    {"endchar", "0e"},
    {"rmoveto", "15"},
    {"hmoveto", "16"},
    {"vhcurveto", "1e"},
    {"hvcurveto", "1f"},
    {"dotsection", "0c00"},
    {"vstem3", "0c01"},
    {"hstem3", "0c02"},
    {"seac", "0c06"},
    {"sbw", "0c07"},
    {"div", "0c0c"},
    {"callothersubr", "0c10"},
    {"pop", "0c11"},
    {"setcurrentpoint", "0c21"},
};

static _Noreturn void misused(const char *why, const char *text) {
    fprintf(stderr, "type1_builder: %s: %s\n", why, text);
    abort();
}

static void put_number(bytes *out, long value) {
    const uint32_t magnitude = (uint32_t)labs(value);
    if (magnitude <= 107) {
        bytes_put_be(out, (uint32_t)(value + 139), 1);
    } else if (magnitude <= 1131) {
        bytes_put_be(out, (value > 0 ? 247U : 251U) * 256 + magnitude - 108, 2);
    } else {
        bytes_put_be(out, 255, 1);
        bytes_put_be(out, (uint32_t)value, 4);
    }
}

static void put_command(bytes *out, const char *word, size_t len) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (span_equal(span_text(commands[i].name), span_of(word, len))) {
            bytes_put_hex(out, commands[i].hex);
            return;
        }
    }
    misused("no such command", word);
}

bytes type1_assemble(const char *tokens) {
    bytes out = {0};
    const char *group = tokens;
    long repeats = 0;
    for (const char *at = tokens; *at && *at != '`';) {
        char *end = NULL;
        const long number = strtol(at + (*at == '#'), &end, *at == '#' ? 16 : 10);
        if (*at == ' ' || *at == '^') {
            if (*at++ == '^') {
                bytes_mark(&out);
            }
        } else if (*at == ')') {
            at = --repeats > 0 ? group : at + 1;
        } else if (*at == '#') {
            bytes_put_be(&out, (uint32_t)number, 1);
            at = end;
        } else if (end != at && *end == '*') {
            repeats = number;
            at = group = end + 2;
        } else if (end != at) {
            put_number(&out, number);
            at = end;
        } else {
            const size_t len = strcspn(at, " )`");
            put_command(&out, at, len);
            at += len;
        }
    }
    return out;
}

bytes type1_encrypt(bytes plain, uint16_t key, size_t random) {
    bytes out = {0};
    bytes_fill(&out, 0, random);
    bytes_absorb(&out, plain);
    for (size_t i = 0; i < out.len; i++) {
        out.data[i] ^= (uint8_t)(key >> 8);
        key = (uint16_t)(((uint32_t)out.data[i] + key) * 52845U + 22719U);
    }
    return out;
}

bytes type1_source(type1_edits edits) {
    bytes text = {0};
    bytes_put(&text, sample, sizeof sample);
    for (size_t i = 0; i < COUNT_OF(edits.texts) && edits.texts[i]; i += 2) {
        const char *old = (const char *)text.data;
        const char *found = strstr(old, edits.texts[i]);
        if (!found) {
            misused("the sample does not hold", edits.texts[i]);
        }
        bytes edited = {0};
        bytes_put(&edited, old, (size_t)(found - old));
        bytes_put_text(&edited, edits.texts[i + 1]);
        bytes_put_text(&edited, found + strlen(edits.texts[i]));
        bytes_fill(&edited, 0, 1);
        bytes_free(&text);
        text = edited;
    }
    return text;
}

static void put_charstring(bytes *out, const char *tokens, long len_iv) {
    bytes code = type1_assemble(tokens);
    code = len_iv < 0 ? code : type1_encrypt(code, 4330, (size_t)len_iv);
    char start[32];
    snprintf(start, sizeof start, "%zu RD ", code.len);
    bytes_put_text(out, start);
    bytes_absorb(out, code);
}

static bytes expand(const char *from, const char *to, long len_iv) {
    bytes out = {0};
    for (const char *at = from; at < to; at++) {
        if (*at == '^') {
            bytes_mark(&out);
        } else if (*at == '@') {
            for (size_t line = 0; line < 8; line++) {
                bytes_fill(&out, '0', 64);
                bytes_put_text(&out, "\n");
            }
        } else if (*at == '`') {
            put_charstring(&out, at + 1, len_iv);
            at += 1 + strcspn(at + 1, "`");
        } else {
            bytes_put(&out, at, 1);
        }
    }
    return out;
}

static bytes as_hex(bytes binary) {
    bytes out = {0};
    for (size_t i = 0; i < binary.len; i++) {
        char digits[4];
        snprintf(digits, sizeof digits, i % 32 == 31 || i + 1 == binary.len ? "%02x\n" : "%02x",
                 binary.data[i]);
        bytes_put_text(&out, digits);
    }
    bytes_free(&binary);
    return out;
}

void type1_put_segment(bytes *file, uint8_t type, bytes data) {
    bytes_put_be(file, 0x8000U | type, 2);
    bytes_put_be(file, __builtin_bswap32((uint32_t)data.len), 4);
    bytes_absorb(file, data);
}

static void put_part(bytes *file, type1_form form, uint8_t type, bytes part) {
    if (form == FORM_PFB && part.len) {
        type1_put_segment(file, type, part);
    } else {
        bytes_absorb(file, part);
    }
}

/* Just past the line that ends in eexec, or the end of the text. */
static const char *find_cipher(const char *text) {
    const char *call = strstr(text, "eexec\n");
    return call ? call + strlen("eexec\n") : text + strlen(text);
}

type1_sample type1_build(type1_edits edits, type1_form form) {
    bytes source = type1_source(edits);
    const char *text = (const char *)source.data;
    const char *key = strstr(text, "/lenIV ");
    const long stated = key ? strtol(key + strcspn(key, "-0123456789"), NULL, 10) : 4;
    const long len_iv = stated > 100 ? 4 : stated;
    const char *cipher = find_cipher(text);
    const char *trailer = cipher + strcspn(cipher, "@~");
    trailer -= trailer > cipher && trailer[-1] == '^';

    type1_sample built = {.mark_encrypted = false};
    put_part(&built.file, form, 1, expand(text, cipher, len_iv));
    bytes plain = expand(cipher, trailer, len_iv);
    if (plain.marked) {
        built.mark_encrypted = built.file.marked = true;
        built.file.mark = plain.mark;
        plain.marked = false;
    }
    if (*cipher) {
        const bytes encrypted = type1_encrypt(plain, 55665, 4);
        put_part(&built.file, form, 2, form == FORM_PFA ? as_hex(encrypted) : encrypted);
    }
    put_part(&built.file, form, 1,
             expand(trailer + (*trailer == '~'), text + strlen(text), len_iv));
    if (form == FORM_PFB) {
        bytes_put_hex(&built.file, "8003");
    }
    bytes_free(&source);
    return built;
}
