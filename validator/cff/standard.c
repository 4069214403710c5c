#include "cff/standard.h"

/* Rows of characters rather than pointers: a process start then has nothing to relocate. */
// clang-format off
static const char strings[STANDARD_STRING_COUNT][20] = {
    ".notdef", "space", "exclam", "quotedbl", "numbersign", "dollar", "percent", "ampersand",
    "quoteright", "parenleft", "parenright", "asterisk", "plus", "comma", "hyphen", "period",
    "slash", "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    "colon", "semicolon", "less", "equal", "greater", "question", "at", "A", "B", "C", "D", "E",
    "F", "G", "H", "I", "J", "K", "L", "M", "N", "O", "P", "Q", "R", "S", "T", "U", "V", "W", "X",
    "Y", "Z", "bracketleft", "backslash", "bracketright", "asciicircum", "underscore", "quoteleft",
    "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r", "s",
    "t", "u", "v", "w", "x", "y", "z", "braceleft", "bar", "braceright", "asciitilde", "exclamdown",
    "cent", "sterling", "fraction", "yen", "florin", "section", "currency", "quotesingle",
    "quotedblleft", "guillemotleft", "guilsinglleft", "guilsinglright", "fi", "fl", "endash",
    "dagger", "daggerdbl", "periodcentered", "paragraph", "bullet", "quotesinglbase",
    "quotedblbase", "quotedblright", "guillemotright", "ellipsis", "perthousand", "questiondown",
    "grave", "acute", "circumflex", "tilde", "macron", "breve", "dotaccent", "dieresis", "ring",
    "cedilla", "hungarumlaut", "ogonek", "caron", "emdash", "AE", "ordfeminine", "Lslash", "Oslash",
    "OE", "ordmasculine", "ae", "dotlessi", "lslash", "oslash", "oe", "germandbls", "onesuperior",
    "logicalnot", "mu", "trademark", "Eth", "onehalf", "plusminus", "Thorn", "onequarter", "divide",
    "brokenbar", "degree", "thorn", "threequarters", "twosuperior", "registered", "minus", "eth",
    "multiply", "threesuperior", "copyright", "Aacute", "Acircumflex", "Adieresis", "Agrave",
    "Aring", "Atilde", "Ccedilla", "Eacute", "Ecircumflex", "Edieresis", "Egrave", "Iacute",
    "Icircumflex", "Idieresis", "Igrave", "Ntilde", "Oacute", "Ocircumflex", "Odieresis", "Ograve",
    "Otilde", "Scaron", "Uacute", "Ucircumflex", "Udieresis", "Ugrave", "Yacute", "Ydieresis",
    "Zcaron", "aacute", "acircumflex", "adieresis", "agrave", "aring", "atilde", "ccedilla",
    "eacute", "ecircumflex", "edieresis", "egrave", "iacute", "icircumflex", "idieresis", "igrave",
    "ntilde", "oacute", "ocircumflex", "odieresis", "ograve", "otilde", "scaron", "uacute",
    "ucircumflex", "udieresis", "ugrave", "yacute", "ydieresis", "zcaron", "exclamsmall",
    "Hungarumlautsmall", "dollaroldstyle", "dollarsuperior", "ampersandsmall", "Acutesmall",
    "parenleftsuperior", "parenrightsuperior", "twodotenleader", "onedotenleader", "zerooldstyle",
    "oneoldstyle", "twooldstyle", "threeoldstyle", "fouroldstyle", "fiveoldstyle", "sixoldstyle",
    "sevenoldstyle", "eightoldstyle", "nineoldstyle", "commasuperior", "threequartersemdash",
    "periodsuperior", "questionsmall", "asuperior", "bsuperior", "centsuperior", "dsuperior",
    "esuperior", "isuperior", "lsuperior", "msuperior", "nsuperior", "osuperior", "rsuperior",
    "ssuperior", "tsuperior", "ff", "ffi", "ffl", "parenleftinferior", "parenrightinferior",
    "Circumflexsmall", "hyphensuperior", "Gravesmall", "Asmall", "Bsmall", "Csmall", "Dsmall",
    "Esmall", "Fsmall", "Gsmall", "Hsmall", "Ismall", "Jsmall", "Ksmall", "Lsmall", "Msmall",
    "Nsmall", "Osmall", "Psmall", "Qsmall", "Rsmall", "Ssmall", "Tsmall", "Usmall", "Vsmall",
    "Wsmall", "Xsmall", "Ysmall", "Zsmall", "colonmonetary", "onefitted", "rupiah", "Tildesmall",
    "exclamdownsmall", "centoldstyle", "Lslashsmall", "Scaronsmall", "Zcaronsmall", "Dieresissmall",
    "Brevesmall", "Caronsmall", "Dotaccentsmall", "Macronsmall", "figuredash", "hypheninferior",
    "Ogoneksmall", "Ringsmall", "Cedillasmall", "questiondownsmall", "oneeighth", "threeeighths",
    "fiveeighths", "seveneighths", "onethird", "twothirds", "zerosuperior", "foursuperior",
    "fivesuperior", "sixsuperior", "sevensuperior", "eightsuperior", "ninesuperior", "zeroinferior",
    "oneinferior", "twoinferior", "threeinferior", "fourinferior", "fiveinferior", "sixinferior",
    "seveninferior", "eightinferior", "nineinferior", "centinferior", "dollarinferior",
    "periodinferior", "commainferior", "Agravesmall", "Aacutesmall", "Acircumflexsmall",
    "Atildesmall", "Adieresissmall", "Aringsmall", "AEsmall", "Ccedillasmall", "Egravesmall",
    "Eacutesmall", "Ecircumflexsmall", "Edieresissmall", "Igravesmall", "Iacutesmall",
    "Icircumflexsmall", "Idieresissmall", "Ethsmall", "Ntildesmall", "Ogravesmall", "Oacutesmall",
    "Ocircumflexsmall", "Otildesmall", "Odieresissmall", "OEsmall", "Oslashsmall", "Ugravesmall",
    "Uacutesmall", "Ucircumflexsmall", "Udieresissmall", "Yacutesmall", "Thornsmall",
    "Ydieresissmall", "001.000", "001.001", "001.002", "001.003", "Black", "Bold", "Book", "Light",
    "Medium", "Regular", "Roman", "Semibold",
};
// clang-format on

/* SIDs in the byte order of their strings. */
static const uint16_t sids_by_string[STANDARD_STRING_COUNT] = {
    0,   379, 380, 381, 382, 34,  138, 353, 171, 348, 172, 349, 234, 173, 351, 174, 347, 175, 352,
    274, 176, 350, 35,  383, 384, 385, 310, 275, 36,  311, 177, 354, 318, 271, 276, 37,  309, 312,
    277, 38,  178, 356, 179, 357, 180, 358, 181, 355, 278, 154, 363, 39,  279, 40,  273, 280, 41,
    281, 230, 42,  182, 360, 183, 361, 184, 362, 185, 359, 282, 43,  283, 44,  284, 45,  386, 140,
    306, 285, 46,  313, 387, 286, 47,  287, 186, 364, 48,  142, 370, 187, 366, 188, 367, 189, 369,
    316, 190, 365, 141, 371, 288, 191, 368, 49,  289, 50,  290, 51,  388, 317, 389, 291, 52,  192,
    307, 390, 292, 53,  157, 377, 303, 293, 54,  193, 373, 194, 374, 195, 375, 196, 372, 294, 55,
    295, 56,  296, 57,  297, 58,  197, 376, 198, 378, 298, 59,  199, 308, 299, 66,  200, 201, 125,
    202, 144, 203, 7,   233, 204, 63,  95,  11,  253, 33,  205, 67,  61,  93,  92,  94,  60,  62,
    129, 160, 254, 116, 68,  136, 206, 133, 97,  343, 305, 255, 126, 27,  300, 13,  346, 249, 170,
    103, 69,  112, 113, 161, 131, 159, 5,   344, 231, 232, 130, 145, 256, 70,  207, 208, 209, 210,
    25,  341, 247, 331, 121, 137, 111, 30,  257, 167, 2,   96,  304, 229, 71,  266, 267, 268, 109,
    314, 22,  322, 338, 244, 328, 110, 101, 21,  337, 243, 327, 99,  72,  149, 124, 31,  106, 120,
    107, 108, 73,  134, 14,  315, 272, 74,  211, 212, 213, 214, 258, 75,  76,  77,  29,  151, 146,
    259, 78,  128, 166, 260, 152, 168, 79,  26,  342, 248, 332, 261, 215, 4,   80,  216, 217, 218,
    148, 135, 219, 18,  238, 320, 301, 155, 334, 240, 158, 150, 324, 139, 143, 147, 262, 220, 81,
    115, 9,   269, 235, 10,  270, 236, 6,   15,  114, 345, 251, 122, 12,  156, 82,  32,  123, 319,
    252, 3,   118, 105, 119, 65,  8,   117, 104, 83,  165, 132, 263, 302, 84,  221, 102, 28,  24,
    323, 340, 246, 330, 23,  339, 245, 329, 16,  1,   264, 98,  85,  162, 20,  321, 336, 242, 163,
    250, 169, 127, 153, 265, 19,  237, 335, 241, 164, 325, 86,  222, 223, 224, 225, 64,  87,  88,
    89,  90,  226, 227, 100, 91,  228, 17,  333, 239, 326};

static const uint8_t standard_encoding[256] = {
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   1,   2,   3,   4,   5,   6,
    7,   8,   9,   10,  11,  12,  13,  14,  15,  16,  17,  18,  19,  20,  21,  22,  23,  24,  25,
    26,  27,  28,  29,  30,  31,  32,  33,  34,  35,  36,  37,  38,  39,  40,  41,  42,  43,  44,
    45,  46,  47,  48,  49,  50,  51,  52,  53,  54,  55,  56,  57,  58,  59,  60,  61,  62,  63,
    64,  65,  66,  67,  68,  69,  70,  71,  72,  73,  74,  75,  76,  77,  78,  79,  80,  81,  82,
    83,  84,  85,  86,  87,  88,  89,  90,  91,  92,  93,  94,  95,  0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   96,  97,  98,  99,  100, 101, 102, 103, 104, 105,
    106, 107, 108, 109, 110, 0,   111, 112, 113, 114, 0,   115, 116, 117, 118, 119, 120, 121, 122,
    0,   123, 0,   124, 125, 126, 127, 128, 129, 130, 131, 0,   132, 133, 0,   134, 135, 136, 137,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   138, 0,   139,
    0,   0,   0,   0,   140, 141, 142, 143, 0,   0,   0,   0,   0,   144, 0,   0,   0,   145, 0,
    0,   146, 147, 148, 149, 0,   0,   0,   0};

static const uint16_t expert_encoding[256] = {
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   1,   229, 230, 0,   231, 232,
    233, 234, 235, 236, 237, 238, 13,  14,  15,  99,  239, 240, 241, 242, 243, 244, 245, 246, 247,
    248, 27,  28,  249, 250, 251, 252, 0,   253, 254, 255, 256, 257, 0,   0,   0,   258, 0,   0,
    259, 260, 261, 262, 0,   0,   263, 264, 265, 0,   266, 109, 110, 267, 268, 269, 0,   270, 271,
    272, 273, 274, 275, 276, 277, 278, 279, 280, 281, 282, 283, 284, 285, 286, 287, 288, 289, 290,
    291, 292, 293, 294, 295, 296, 297, 298, 299, 300, 301, 302, 303, 0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,   0,
    0,   0,   0,   0,   0,   0,   0,   0,   0,   304, 305, 306, 0,   0,   307, 308, 309, 310, 311,
    0,   312, 0,   0,   313, 0,   0,   314, 315, 0,   0,   316, 317, 318, 0,   0,   0,   158, 155,
    163, 319, 320, 321, 322, 323, 324, 325, 0,   0,   326, 150, 164, 169, 327, 328, 329, 330, 331,
    332, 333, 334, 335, 336, 337, 338, 339, 340, 341, 342, 343, 344, 345, 346, 347, 348, 349, 350,
    351, 352, 353, 354, 355, 356, 357, 358, 359, 360, 361, 362, 363, 364, 365, 366, 367, 368, 369,
    370, 371, 372, 373, 374, 375, 376, 377, 378};

static const uint16_t expert_charset[] = {
    0,   1,   229, 230, 231, 232, 233, 234, 235, 236, 237, 238, 13,  14,  15,  99,  239, 240, 241,
    242, 243, 244, 245, 246, 247, 248, 27,  28,  249, 250, 251, 252, 253, 254, 255, 256, 257, 258,
    259, 260, 261, 262, 263, 264, 265, 266, 109, 110, 267, 268, 269, 270, 271, 272, 273, 274, 275,
    276, 277, 278, 279, 280, 281, 282, 283, 284, 285, 286, 287, 288, 289, 290, 291, 292, 293, 294,
    295, 296, 297, 298, 299, 300, 301, 302, 303, 304, 305, 306, 307, 308, 309, 310, 311, 312, 313,
    314, 315, 316, 317, 318, 158, 155, 163, 319, 320, 321, 322, 323, 324, 325, 326, 150, 164, 169,
    327, 328, 329, 330, 331, 332, 333, 334, 335, 336, 337, 338, 339, 340, 341, 342, 343, 344, 345,
    346, 347, 348, 349, 350, 351, 352, 353, 354, 355, 356, 357, 358, 359, 360, 361, 362, 363, 364,
    365, 366, 367, 368, 369, 370, 371, 372, 373, 374, 375, 376, 377, 378};

static const uint16_t expert_subset_charset[] = {
    0,   1,   231, 232, 235, 236, 237, 238, 13,  14,  15,  99,  239, 240, 241, 242, 243, 244,
    245, 246, 247, 248, 27,  28,  249, 250, 251, 253, 254, 255, 256, 257, 258, 259, 260, 261,
    262, 263, 264, 265, 266, 109, 110, 267, 268, 269, 270, 272, 300, 301, 302, 305, 314, 315,
    158, 155, 163, 320, 321, 322, 323, 324, 325, 326, 150, 164, 169, 327, 328, 329, 330, 331,
    332, 333, 334, 335, 336, 337, 338, 339, 340, 341, 342, 343, 344, 345, 346};

/* In ISOAdobe each glyph's SID is its index. */
enum { ISO_ADOBE_SIZE = 229 };

span standard_string(uint32_t sid) {
    return span_text(strings[sid]);
}

bool standard_string_find(span text, uint32_t *sid) {
    size_t low = 0;
    size_t high = text.len < sizeof strings[0] ? STANDARD_STRING_COUNT : 0;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const int order = span_compare(text, standard_string(sids_by_string[middle]));
        if (order == 0) {
            *sid = sids_by_string[middle];
            return true;
        }
        if (order < 0) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return false;
}

uint16_t standard_encoding_sid(uint8_t code) {
    return standard_encoding[code];
}

uint16_t expert_encoding_sid(uint8_t code) {
    return expert_encoding[code];
}

uint32_t predefined_charset_size(uint32_t charset) {
    static const uint32_t sizes[PREDEFINED_CHARSET_COUNT] = {
        ISO_ADOBE_SIZE, COUNT_OF(expert_charset), COUNT_OF(expert_subset_charset)};
    return sizes[charset];
}

uint16_t predefined_charset_sid(uint32_t charset, uint32_t glyph) {
    if (charset == 0) {
        return (uint16_t)glyph;
    }
    return charset == 1 ? expert_charset[glyph] : expert_subset_charset[glyph];
}
