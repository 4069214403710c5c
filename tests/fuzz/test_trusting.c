/* The limits of the trusting reader in CFF, CFF2 and Type 1. */
#include "tests/fuzz/limits.h"
#include "tests/support/cff_builder.h"
#include "tests/support/expect.h"
#include "tests/support/type1_builder.h"

#define T1(...) type1_build((type1_edits){{__VA_ARGS__}}, FORM_PFA).file
#define T1_BODY(tokens) T1("0 hmoveto 9 hlineto closepath endchar", tokens)
#define T1_GLYPH(tokens) T1_BODY(tokens " endchar")
#define T1_PRIVATE(text) T1("/OtherSubrs", text " /OtherSubrs")
#define GLYPH(tokens) CFF(.glyph = tokens " endchar")
#define PATH(tokens) GLYPH("0 hmoveto " tokens)
#define PRIVATE(tokens) CFF(.private_dict = (tokens))

static void indexes_and_dicts(void **state) {
    (void)state;
    limit("INDEX data", CFF(.subrs = "=0001 01 01 02 0b"), CFF(.subrs = "=0001 01 01 03 0b"));
    limit("first offset", CFF(.strings = "=0001 01 01 03 5858"),
          CFF(.strings = "=0001 01 02 03 5858"));
    limit("descending offsets", CFF(.strings = "=0002 01 01 02 02 58"),
          CFF(.strings = "=0002 01 01 03 02 58"));
    limit("offSize", CFF(.strings = "=0001 04 00000001 00000002 58"),
          CFF(.strings = "=0001 05 0000000001 0000000002 58"));
    limit("Top DICTs", CFF(.names = "A"), CFF(.names = "A|B"));
    limit("DICT stack", CFF(.top = "1*48 XUID"), CFF(.top = "1*49 XUID"));
    limit("too few operands", CFF(.top = "1*4 FontBBox"), CFF(.top = "1*3 FontBBox"));
    limit("too many operands", CFF(.top = "1*4 FontBBox"), CFF(.top = "1*5 FontBBox"));
    limit("SID", CFF(.strings = "X", .top = "391 Notice"),
          CFF(.strings = "X", .top = "392 Notice"));
    limit("Private size", CFF(.top = "2 @tail Private", .tail = "8b14"),
          CFF(.top = "3 @tail Private", .tail = "8b14"));
    limit("offset", CFF(.top = "@end-3 charset", .tail = "000001"),
          CFF(.top = "@end charset", .tail = "000001"));
    limit("BlueValues", PRIVATE("9*14 BlueValues"), PRIVATE("9*16 BlueValues"));
    limit("half a zone", PRIVATE("9*2 BlueValues"), PRIVATE("9*3 BlueValues"));
    limit("OtherBlues", PRIVATE("9*10 OtherBlues"), PRIVATE("9*12 OtherBlues"));
    limit("StemSnapH", PRIVATE("9*12 StemSnapH"), PRIVATE("9*13 StemSnapH"));
}

static void names_and_font_dicts(void **state) {
    (void)state;
    limit("charset SID", CFF(.charset = "00 0186"), CFF(.charset = "00 0187"));
    limit("charset range", CFF(.charset = "01 0001 01"), CFF(.charset = "01 0001 02"));
    limit("predefined charset", CFF(.top = "2 charset", .glyphs = "[87]endchar"),
          CFF(.top = "2 charset", .glyphs = "[88]endchar"));
    limit("CID", CFF(.cid = true, .glyphs = "[3]endchar", .charset = "01 fffe 01"),
          CFF(.cid = true, .glyphs = "[3]endchar", .charset = "01 ffff 01"));
    limit("code", CFF(.glyphs = "[3]endchar", .encoding = "01 01 fe 01"),
          CFF(.glyphs = "[3]endchar", .encoding = "01 01 ff 01"));
    limit("codes", CFF(.encoding = "00 01 41"), CFF(.encoding = "00 02 41 42"));
    limit("supplement", CFF(.encoding = "80 01 41 01 42 0186"),
          CFF(.encoding = "80 01 41 01 42 0187"));
    limit("Font DICT", CFF(.cid = true, .fd_select = "00 00 00"),
          CFF(.cid = true, .fd_select = "00 00 01"));
    limit("late sentinel", CFF(.cid = true, .fd_select = "03 0001 0000 00 0002"),
          CFF(.cid = true, .fd_select = "03 0001 0000 00 0003"));
    limit("early sentinel", CFF(.cid = true, .fd_select = "03 0001 0000 00 0002"),
          CFF(.cid = true, .fd_select = "03 0001 0000 00 0001"));
}

#define NINE_DEEP                                                                                  \
    "-106 callsubr return|-105 callsubr return|-104 callsubr return|-103 callsubr return|"         \
    "-102 callsubr return|-101 callsubr return|-100 callsubr return|-99 callsubr return|-98 "      \
    "callsubr return|"
#define CALLING(list) CFF(.glyph = "-107 callsubr endchar", .subrs = (list))
#define ACCENTED(tokens) CFF(.glyphs = "endchar|endchar|" tokens " endchar")

static void type2_charstrings(void **state) {
    (void)state;
    limit("stack", PATH("1*48 hlineto"), PATH("1*49 hlineto"));
    limit("stems", GLYPH("1*48 hstem 1*48 hstem 1*48 vstem 1*48 vstem"),
          GLYPH("1*48 hstem 1*48 hstem 1*48 vstem 1*48 vstem 1 1 vstem"));
    limit("late stem", GLYPH("1 1 hstemhm hintmask #80"),
          GLYPH("1 1 hstemhm hintmask #80 1 1 vstemhm"));
    limit("empty mask", GLYPH("cntrmask"), GLYPH("cntrmask 1 1 hstem"));
    limit("mask", GLYPH("1*16 hstemhm hintmask #80"), GLYPH("1*18 hstemhm hintmask #80"));
    limit("subroutine", CALLING("return"),
          CFF(.glyph = "-106 callsubr endchar", .subrs = "return"));
    limit("negative subroutine", CALLING("return"),
          CFF(.glyph = "-108 callsubr endchar", .subrs = "return"));
    limit("nesting", CALLING(NINE_DEEP "return"), CALLING(NINE_DEEP "-97 callsubr return|return"));
    limit("return", CALLING("return"), GLYPH("return"));
    limit("endchar", PATH(""), CFF(.glyph = "0 hmoveto"));
    limit("after endchar", PATH("endchar"), PATH("endchar 1"));
    limit("after return", CALLING("return return"), CALLING("return endchar"));
    limit("rmoveto", PATH("1 1 rmoveto"), PATH("1 rmoveto"));
    limit("rlineto", PATH("1*4 rlineto"), PATH("1*3 rlineto"));
    limit("rrcurveto", PATH("1*6 rrcurveto"), PATH("1*7 rrcurveto"));
    limit("rcurveline", PATH("1*8 rcurveline"), PATH("1*2 rcurveline"));
    limit("rlinecurve", PATH("1*8 rlinecurve"), PATH("1*6 rlinecurve"));
    limit("hhcurveto", PATH("1*5 hhcurveto"), PATH("1*6 hhcurveto"));
    limit("hvcurveto", PATH("1*5 hvcurveto"), PATH("1*6 hvcurveto"));
    limit("flex", PATH("1*13 flex"), PATH("1*12 flex"));
    limit("add", PATH("1 1 add hlineto"), PATH("1 add hlineto"));
    limit("div", PATH("1 1 div hlineto"), PATH("1 0 div hlineto"));
    limit("index", PATH("1 0 index rlineto"), PATH("1 1 index rlineto"));
    limit("roll", PATH("1 1 2 1 roll rlineto"), PATH("1 1 3 1 roll rlineto"));
    limit("transient array", PATH("1 31 put"), PATH("1 32 put"));
    limit("unset element", PATH("1 3 put 3 get hlineto"), PATH("1 3 put 4 get hlineto"));
    limit("absent component", ACCENTED("0 0 32 32"), ACCENTED("0 0 32 34"));
    limit("nested seac", ACCENTED("0 0 32 32"), ACCENTED("0 0 32 33"));
}

#define VARIABLE(tokens) CFF2(.store = TWO_REGION_STORE, .glyph = (tokens))
#define WITH_REGION(index)                                                                         \
    CFF2(.store = "001e 0001 0000000c 0001 00000016 0001 0001 0000 4000 4000 0000 0000 "           \
                  "0001" index)

static void variations(void **state) {
    (void)state;
    limit("stack", VARIABLE("0 hmoveto 1*513 hlineto"), VARIABLE("0 hmoveto 1*514 hlineto"));
    limit("vsindex", VARIABLE("1 vsindex"), VARIABLE("2 vsindex"));
    limit("blend", VARIABLE("1 2 1 blend hmoveto"), VARIABLE("2 1 blend hmoveto"));
    limit("blend in a DICT", CFF2(.store = ONE_REGION_STORE, .private_dict = "1 2 1 blend StdHW"),
          CFF2(.store = ONE_REGION_STORE, .private_dict = "2 1 blend StdHW"));
    limit("region", WITH_REGION("0000"), WITH_REGION("0001"));
}

#define FLEX(points)                                                                               \
    T1_GLYPH("0 hmoveto 1 callsubr " points "*(1 hmoveto 2 callsubr) 50 7 0 0 callsubr")
#define STORING(index)                                                                             \
    T1("/OtherSubrs", "/BuildCharArray [0 0 0] def /OtherSubrs", "9 hlineto",                      \
       "7 " index " 2 24 callothersubr")
#define ENCODED(code) T1("StandardEncoding", "256 array dup " code " /A put readonly")

#define FILLED(last)                                                                               \
    T1("StandardEncoding", "256 array 0 1 " last " {1 index exch /.notdef put} for")

static void type1(void **state) {
    (void)state;
    limit("stack", T1_GLYPH("24*(1) 23*(div) hmoveto"), T1_GLYPH("25*(1) 24*(div) hmoveto"));
    limit("stems", T1_GLYPH("96*(1 1 hstem)"), T1_GLYPH("97*(1 1 hstem)"));
    limit("too few operands", T1_GLYPH("1 1 rmoveto"), T1_GLYPH("1 rmoveto"));
    limit("too many operands", T1_GLYPH("1 1 rmoveto"), T1_GLYPH("1 1 1 rmoveto"));
    limit("eight flex points", FLEX("7"), FLEX("8"));
    limit("six flex points", FLEX("7"), FLEX("6"));
    limit("subroutine", T1_GLYPH("4 callsubr"), T1_GLYPH("5 callsubr"));
    limit("pop", T1_GLYPH("4 1 3 callothersubr pop callsubr"),
          T1_GLYPH("4 1 3 callothersubr pop pop callsubr"));
    limit("seac", T1_BODY("20 0 0 65 194 seac"), T1_BODY("20 0 0 67 194 seac"));
    limit("after endchar", T1_BODY("endchar endchar"), T1_BODY("endchar 1"));
    limit("BuildCharArray", STORING("2"), STORING("3"));
    limit("Subrs", T1("/Subrs 5", "/Subrs 5"), T1("/Subrs 5", "/Subrs 4"));
    limit("CharStrings", T1("/CharStrings 4", "/CharStrings 4"),
          T1("/CharStrings 4", "/CharStrings 3"));
    limit("code", ENCODED("255"), ENCODED("256"));
    limit("fill loop", FILLED("255"), FILLED("256"));
    limit("binary token", T1("/acute", "/a\xa0"), T1("/acute", "/a\x9f"));
    limit("StemSnapV", T1_PRIVATE("/StemSnapV [1 2 3 4 5 6 7 8 9 10 11 12] def"),
          T1_PRIVATE("/StemSnapV [1 2 3 4 5 6 7 8 9 10 11 12 13] def"));
    limit("FontBBox", T1("0 0 500 700", "0 0 500 700"), T1("0 0 500 700", "0 0 500"));
    for (type1_form form = 0; form < FORM_COUNT; form++) {
        limit("each framing", type1_build((type1_edits){{"9 hlineto", "9 hlineto"}}, form).file,
              type1_build((type1_edits){{"9 hlineto", "hlineto"}}, form).file);
    }
}

static bytes contained(int container, bytes program) {
    return in_container(container, tables_around(program, 2));
}

static void containers(void **state) {
    (void)state;
    for (int container = 0; container < CONTAINERS; container++) {
        limit("CFF", contained(container, PATH("1 hlineto")),
              contained(container, PATH("hlineto")));
        limit("CFF2", contained(container, CFF2(.glyph = "1 hmoveto")),
              contained(container, CFF2(.glyph = "hmoveto")));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(indexes_and_dicts),
        cmocka_unit_test(names_and_font_dicts),
        cmocka_unit_test(type2_charstrings),
        cmocka_unit_test(variations),
        cmocka_unit_test(type1),
        cmocka_unit_test(containers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
