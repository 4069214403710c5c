#include "harnesses/mutator/formats.h"
#include "harnesses/mutator/step.h"

#include <stdio.h>

/* In these, # stands for a number. */
static const char *const definitions[] = {
    "/FontName /Other def",
    "/FontType # def",
    "/PaintType # def",
    "/StrokeWidth # def",
    "/UniqueID # def",
    "/FontMatrix [# 0 0 # # #] readonly def",
    "/FontBBox {# # # #} readonly def",
    "/FontInfo # dict dup begin /Notice (a\\051(b)) def /ItalicAngle # def end def",
    "/Encoding 256 array 0 1 255 {1 index exch /.notdef put} for\ndup # /A put\nreadonly def",
    "/Encoding [/A /acute] def",
    "/Encoding ISOLatin1Encoding def",
    "dup # /A put",
    "/Metrics # dict dup begin /A # def end def",
    "/BlueValues [# # # #] def",
    "/OtherBlues [# #] def",
    "/FamilyBlues [# #] def",
    "/FamilyOtherBlues [# # #] def",
    "/BlueScale # def",
    "/BlueShift # def",
    "/BlueFuzz # def",
    "/StdHW [#] def",
    "/StdVW [# #] def",
    "/StemSnapH [# # #] def",
    "/StemSnapV [# #] def",
    "/ForceBold true def",
    "/LanguageGroup # def",
    "/RndStemUp false def",
    "/ExpansionFactor # def",
    "/MinFeature {# #} def",
    "/password # def",
    "/lenIV # def",
    "/Subrs # array",
    "/OtherSubrs [{} {#}] def",
    "/Private # dict dup begin",
    "2 index /CharStrings # dict dup begin",
    "/WeightVector [0.5 0.5] def",
    "/WeightVector [# # # #] def",
    "/BlendAxisTypes [/Weight] def",
    "/BlendDesignPositions [[#] [#]] def",
    "/BlendDesignMap [[[# 0] [# 1]]] def",
    "/Blend 3 dict dup begin /FontBBox {{# #} {# #}} def /Private 14 dict def end def",
    "/BlueValues [[# #] [# #]] def",
    "FontDirectory /Base known {save true} {false} ifelse",
    "hires {userdict /fsmkr 2 index put} if",
    "<48 656c> <~87cUR~> << /a # >> pop % note",
    "currentfile eexec",
    "end",
};

static void put_number_text(edit_state *e, bytes *out) {
    static const char *const odd[] = {"0.001", "-.5", "1e3", "1e999", "8#101", "36#zz", "+7", "1."};
    char text[16];
    snprintf(text, sizeof text, "%d", telling_number(e));
    bytes_put_text(out, one_in(e, 6) ? PICK(e, odd) : text);
}

static span fill_in(edit_state *e, const char *pattern, const char *ending) {
    bytes out = {0};
    for (const char *next = pattern; *next; next++) {
        if (*next == '#') {
            put_number_text(e, &out);
        } else {
            bytes_put(&out, next, 1);
        }
    }
    bytes_put_text(&out, ending);
    return keep(e, out);
}

static span change_number(edit_state *e, span text) {
    static const char digits[] = "0123456789.-";
    size_t at = below(e, text.len);
    while (at < text.len && !memchr(digits, (int)span_be(text, at, 1), 10)) {
        at++;
    }
    size_t end = at;
    while (memchr(digits, (int)span_be(text, end, 1), sizeof digits - 1)) {
        end++;
    }
    return replace(e, text, at, end - at, fill_in(e, "#", ""));
}

span edit_postscript(edit_state *e, span text) {
    if (e->steps) {
        return step_text(e, text);
    }
    const list lines = split_text(e, text, "\r\n");
    const size_t line = below(e, lines.count + 1);
    const size_t at = piece_start(text, lines, line);
    const size_t len = piece_start(text, lines, line + 1) - at;
    switch (below(e, 8)) {
    case 0:
        return shuffle_pieces(e, text, lines);
    case 1:
        return shuffle_pieces(e, text, split_text(e, text, " \r\n[]{}"));
    case 2:
        return change_number(e, text);
    case 3:
    case 4:
        return replace(e, text, at, one_in(e, 4) ? len : 0, fill_in(e, PICK(e, definitions), "\n"));
    default:
        return replace(e, text, at, len, edit_bytes(e, clip(text, at, len)));
    }
}
