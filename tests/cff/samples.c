#include "tests/cff/samples.h"

const cff_recipe cff_example = {
    .header = "01 00 04 01",
    .names = "ABCDEF+Times-Roman",
    .top = "391 version 392 FullName 393 FamilyName 389 Weight 28416 UniqueID "
           "-168 -218 1000 898 FontBBox 94 CharStrings 45 102 Private",
    .strings = "001.007|Times Roman|Times",
    .private_dict = "-14 14 662 14 -226 10 223 0 BlueValues 262 8 -488 1 OtherBlues "
                    "-14 14 450 10 202 14 FamilyBlues -218 1 479 8 124 0 FamilyOtherBlues "
                    "28 StdHW 84 StdVW 250 defaultWidthX",
};

const cff_recipe cff2_example = {
    .cff2 = true,
    .top = "68 FDArray 56 CharStrings 16 vstore",
    .store = "0026 0001 0000000c 0001 0000001c 0001 0002 c000 e000 0000 c000 c000 e000 "
             "0000 0000 0002 0000 0001",
    .glyphs = "[2] -107 callsubr",
    .font_dicts = "114 79 Private",
    .private_dict = "-20 20 472 18 35 15 105 15 10 20 40 20 "
                    "0 0 0 0 -6 15 0 0 12 -24 0 0 1 -11 0 0 0 2 0 0 1 -1 0 0 12 blend BlueValues "
                    "-250 10 -5 18 0 0 2 blend OtherBlues "
                    "-20 20 473 18 34 15 104 15 10 20 40 20 FamilyBlues -249 10 FamilyOtherBlues "
                    ".0375 BlueScale 0 BlueFuzz 55 -29 19 1 blend StdHW 80 -52 110 1 blend StdVW "
                    "40 15 -20 20 -9 -1 2 blend StemSnapH 80 10 -52 110 -6 0 2 blend StemSnapV "
                    "114 Subrs",
    .subrs = "50 50 100 1 blend 0 rmoveto 500 -100 -200 1 blend hlineto 500 vlineto "
             "-500 100 200 1 blend hlineto",
};

const cff_recipe name_keyed_sample = {
    .top = "392 FullName -12.5 ItalicAngle 0 -200 1000 900 FontBBox",
    .strings = "extra|Test Italic",
    .global_subrs = "10 20 30 40 50 60 rrcurveto return",
    .encoding = "81 01 41 01 01 61 0022",
    .charset = "00 0022 0187",
    .glyphs = "endchar | 500 0 20 hstemhm 0 20 hintmask #c0 -107 callsubr endchar | "
              "1.5 2000 rmoveto -107 callgsubr endchar",
    .private_dict = "-10 10 500 10 BlueValues 0.04 BlueScale 500 defaultWidthX",
    .subrs = "10 hmoveto 20 30 rlineto return",
};

const cff_recipe cid_keyed_sample = {
    .cid = true,
    .top = "100 CIDCount",
    .charset = "01 0005 00 0020 00",
    .fd_select = "03 0002 0000 00 0002 01 0003",
    .glyphs = "endchar | -107 callsubr | -107 callsubr endchar",
    .font_dicts = "|",
    .private_dict = "80 StdVW | 1 LanguageGroup",
    .subrs = "10 hmoveto 20 hlineto endchar",
    .second_subrs = "10 vmoveto 20 vlineto return",
};

const cff_recipe font_set_sample = {
    .global_subrs = "10 hmoveto 20 hlineto return",
    .glyph = "-107 callgsubr endchar",
    .next = &(const cff_recipe){.charset = "02 0022 0000", .private_dict = "80 StdVW"},
};

const cff_recipe variable_sample = {
    .cff2 = true,
    .top = "5e-4 0 0 5e-4 0 0 FontMatrix",
    .global_subrs = "10 hmoveto",
    .fd_select = "00 00 01",
    .store = TWO_REGION_STORE,
    .glyphs = "-107 callgsubr 20 1 1 blend hlineto | -107 callgsubr -107 callsubr",
    .font_dicts = "|",
    .private_dict = "80 5 1 blend StdVW | 1 vsindex",
    .second_subrs = "20 1 2 1 blend vlineto",
};
