/* TrueType programs. A row is assembled from names, numbers that are each pushed, and #hex.
 *
 * The font has three control values, four storage locations, five twilight points, six functions,
 * one IDEF and a stack of twelve. Its fpgm defines function 1, and its glyph has one contour and
 * three points, so seven with the phantom points. */
#include "tests/tables/rows.h"
#include "truetype/opcodes.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const char *source;
    rule_id rule;
} program_row;

static uint32_t opcode_named(const char *name) {
    const size_t len = strlen(name);
    for (uint32_t opcode = 0; opcode < COUNT_OF(truetype_opcodes); opcode++) {
        const char *known = truetype_opcodes[opcode].name;
        if (strncmp(known, name, len) == 0 && (known[len] == '\0' || known[len] == '[')) {
            return opcode;
        }
    }
    fail_msg("no instruction is called %s", name);
    return 0;
}

static bytes assemble(const char *source) {
    bytes code = {0};
    char *copy = strdup(source);
    char *rest = NULL;
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (*word == '^') {
            bytes_mark(&code);
            word++;
        }
        char *end = NULL;
        const long number = strtol(word, &end, 10);
        if (*word == '#') {
            bytes_put_hex(&code, word + 1);
        } else if (*word == '*') {
            bytes_fill(&code, (uint8_t)opcode_named("RTG"), strtoul(word + 1, NULL, 10));
        } else if (end == word) {
            bytes_put_be(&code, opcode_named(word), 1);
        } else if (number >= 0 && number <= UINT8_MAX) {
            bytes_put_be(&code, OP_PUSHB << 8 | (uint32_t)number, 2);
        } else {
            bytes_put_be(&code, OP_PUSHW << 16 | (uint16_t)number, 3);
        }
    }
    free(copy);
    return code;
}

static void put_as_hex(bytes *out, bytes code) {
    for (size_t i = 0; i < code.len; i++) {
        char digits[8];
        snprintf(digits, sizeof digits, code.marked && i == code.mark ? " ^%02x" : " %02x",
                 code.data[i]);
        bytes_put_text(out, digits);
    }
}

static void expect_programs(const char *tag, const program_row *rows, size_t count) {
    const bool in_glyph = strcmp(tag, "glyf") == 0;
    for (const program_row *row = rows; row < rows + count; row++) {
        bytes code = assemble(row->source);
        char text[80];
        snprintf(text, sizeof text, "glyf:0001 0000 0000 000a 0014 0002 %04zx",
                 in_glyph ? code.len : 0);
        bytes edits = {0};
        bytes_put_text(&edits, text);
        put_as_hex(&edits, in_glyph ? code : (bytes){0});
        bytes_put_text(
            &edits,
            " 31 33 27 0a 0a 14; cvt :0000*3; maxp:16=0005 0004 0006 0001 000c; fpgm:b001 2c 2d");
        bytes_put_text(&edits, in_glyph ? "" : ";");
        put_as_hex(&edits, in_glyph ? (bytes){0} : code);
        bytes_fill(&edits, 0, 1);
        snprintf(text, sizeof text, "%sinstructions[%zu]", in_glyph ? "glyphs[0]." : "", code.mark);
        const table_row whole = {(const char *)edits.data, row->rule, text,
                                 .outlines = WITH_GLYF_READ};
        expect_rows(tag, &whole, 1);
        bytes_free(&edits);
        bytes_free(&code);
    }
}

static void pushes(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"#40020102", RULE_NONE},
        {"^#400201", RULE_INSTRUCTION_PUSH_TRUNCATED},
        {"^#40", RULE_INSTRUCTION_PUSH_TRUNCATED},
        {"#4000 #4100", RULE_NONE},
        {"#41010102", RULE_NONE},
        {"^#410101", RULE_INSTRUCTION_PUSH_TRUNCATED},
        {"#b70102030405060708", RULE_NONE},
        {"^#b701020304050607", RULE_INSTRUCTION_PUSH_TRUNCATED},
        {"#b901020304", RULE_NONE},
        {"RTG ^#b9010203", RULE_INSTRUCTION_PUSH_TRUNCATED},
        {"#b0ff #b828ff", RULE_NONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void opcodes(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"^#28", RULE_INSTRUCTION_UNDEFINED},
        {"^#7b", RULE_INSTRUCTION_UNDEFINED},
        {"^#83", RULE_INSTRUCTION_UNDEFINED},
        {"^#8f", RULE_INSTRUCTION_UNDEFINED},
        {"^#92", RULE_INSTRUCTION_UNDEFINED},
        {"^#af", RULE_INSTRUCTION_UNDEFINED},
        {"0 ^DEBUG", RULE_INSTRUCTION_DEBUG},
        {"^GETVARIATION", RULE_INSTRUCTION_GETVARIATION},
        {"0 #6a 0 #c2 0 0 #fe", RULE_NONE},
        {"0 ^#6b", RULE_INSTRUCTION_DISTANCE_TYPE},
        {"0 ^#6f", RULE_INSTRUCTION_DISTANCE_TYPE},
        {"0 ^#c3", RULE_INSTRUCTION_DISTANCE_TYPE},
        {"0 0 ^#ff", RULE_INSTRUCTION_DISTANCE_TYPE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void branches(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"1 IF 1 IF ELSE EIF ELSE 1 IF ELSE EIF EIF", RULE_NONE},
        {"1 ^IF", RULE_INSTRUCTION_IF_UNCLOSED},
        {"1 IF EIF 1 ^IF 1 IF EIF", RULE_INSTRUCTION_IF_UNCLOSED},
        {"1 ^IF #b059", RULE_INSTRUCTION_IF_UNCLOSED},
        {"^ELSE EIF", RULE_INSTRUCTION_ELSE_WITHOUT_IF},
        {"1 IF ELSE ^ELSE EIF", RULE_INSTRUCTION_ELSE_REPEATED},
        {"1 IF ELSE 1 IF EIF ^ELSE EIF", RULE_INSTRUCTION_ELSE_REPEATED},
        {"1 IF ELSE EIF ^ELSE", RULE_INSTRUCTION_ELSE_WITHOUT_IF},
        {"1 IF EIF ^EIF", RULE_INSTRUCTION_EIF_WITHOUT_IF},
        {"7 1 IF POP 0 EIF MDAP", RULE_NONE},
        {"0 ^FDEF ENDF", RULE_INSTRUCTION_DEFINITION_IN_GLYPH},
        {"147 ^IDEF ENDF", RULE_INSTRUCTION_DEFINITION_IN_GLYPH},
        {"^ENDF", RULE_INSTRUCTION_ENDF_ALONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void jumps(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"1 JMPR", RULE_NONE},
        {"2 ^JMPR", RULE_INSTRUCTION_JUMP_OUT},
        {"-4 MPPEM JROF", RULE_NONE},
        {"-4 ^JMPR", RULE_INSTRUCTION_JUMP_OUT},
        {"3 JMPR 0 POP", RULE_NONE},
        {"2 ^JMPR 0 POP", RULE_INSTRUCTION_JUMP_INTO_DATA},
        {"2 ^JMPR #4000", RULE_INSTRUCTION_JUMP_INTO_DATA},
        {"0 ^JMPR", RULE_INSTRUCTION_JUMP_TO_ITSELF},
        {"9 0 JROT 9 1 JROF", RULE_NONE},
        {"9 1 ^JROT", RULE_INSTRUCTION_JUMP_OUT},
        {"9 0 ^JROF", RULE_INSTRUCTION_JUMP_OUT},
        {"9 MPPEM ^JROT", RULE_INSTRUCTION_JUMP_OUT},
        {"MPPEM JMPR", RULE_NONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void loops(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"-3 ^JMPR", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"RTG 1 CALL -7 ^JMPR", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"-5 1 ^JROT", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"#b9fffb0000 ^JROF", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"MPPEM IF RTG EIF -7 ^JMPR", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"MPPEM IF -3 ^JMPR EIF", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"MPPEM IF -5 JMPR EIF", RULE_NONE},
        {"MPPEM IF RTG ELSE -5 JMPR EIF", RULE_NONE},
        {"5 MPPEM JROT -7 JMPR", RULE_NONE},
        {"5 MPPEM JROT -3 ^JMPR", RULE_INSTRUCTION_ENDLESS_LOOP},
        {"5 1 5 0 JROT -4 JMPR", RULE_NONE},
        {"1 -1 RTG JMPR", RULE_NONE},
        {"1 -2 1 JROT", RULE_NONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void recursion(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"0 FDEF 0 ^CALL ENDF", RULE_INSTRUCTION_ENDLESS_RECURSION},
        {"0 FDEF 1 CALL IF EIF 0 ^CALL ENDF", RULE_INSTRUCTION_ENDLESS_RECURSION},
        {"0 FDEF 1 0 ^LOOPCALL ENDF", RULE_INSTRUCTION_ENDLESS_RECURSION},
        {"0 FDEF 0 0 LOOPCALL 0 LOOPCALL ENDF", RULE_NONE},
        {"0 FDEF IF 0 CALL EIF ENDF", RULE_NONE},
        {"0 FDEF JROT 0 CALL ENDF", RULE_NONE},
        {"0 FDEF 1 CALL ENDF 0 CALL", RULE_NONE},
        {"147 IDEF 147 CALL ENDF", RULE_NONE},
    };
    expect_programs("fpgm", rows, COUNT_OF(rows));
}

static void definitions(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"5 0 FDEF ENDF FDEF ENDF", RULE_NONE},
        {"6 0 FDEF 9 CLEAR ENDF ^FDEF ENDF", RULE_INSTRUCTION_FUNCTION_NUMBER},
        {"-1 ^FDEF ENDF", RULE_INSTRUCTION_FUNCTION_NUMBER},
        {"0 FDEF 1 ^FDEF ENDF ENDF", RULE_INSTRUCTION_DEFINITION_NESTED},
        {"0 FDEF 147 ^IDEF ENDF ENDF", RULE_INSTRUCTION_DEFINITION_NESTED},
        {"0 ^FDEF #b02d", RULE_INSTRUCTION_DEFINITION_UNCLOSED},
        {"0 FDEF ENDF ^ENDF", RULE_INSTRUCTION_ENDF_ALONE},
        {"1 IF 0 FDEF ENDF EIF", RULE_NONE},
        {"0 IF 0 FDEF IF EIF ENDF EIF", RULE_NONE},
        {"0 IF 0 FDEF ^EIF ENDF EIF", RULE_INSTRUCTION_BRANCH_ENDS_IN_DEFINITION},
        {"0 FDEF ^EIF ENDF", RULE_INSTRUCTION_EIF_WITHOUT_IF},
        {"0 IF 0 FDEF ^ELSE ENDF EIF", RULE_INSTRUCTION_ELSE_WITHOUT_IF},
        {"0 FDEF ^IF ENDF EIF", RULE_INSTRUCTION_IF_UNCLOSED},
        {"0 FDEF POP POP POP 9 CALL ENDF", RULE_NONE},
        {"0 FDEF 2 JMPR RTG ENDF", RULE_NONE},
        {"0 FDEF 3 ^JMPR RTG ENDF", RULE_INSTRUCTION_JUMP_OUT},
        {"4 ^JMPR 0 FDEF ENDF", RULE_INSTRUCTION_JUMP_OUT},
        {"0 FDEF 5 ^JMPR ENDF 1 FDEF ENDF", RULE_INSTRUCTION_JUMP_OUT},
        {"0 FDEF *65535 ENDF", RULE_NONE},
        {"0 FDEF *65536 ^ENDF", RULE_INSTRUCTION_DEFINITION_TOO_LONG},
        {"0 FDEF #93 ENDF 147 IDEF ENDF 147 IDEF ENDF", RULE_NONE},
        {"147 IDEF ENDF 255 ^IDEF ENDF", RULE_INSTRUCTION_TOO_MANY_IDEFS},
        {"256 ^IDEF ENDF", RULE_INSTRUCTION_IDEF_OPCODE},
        {"147 IDEF ENDF ^#94", RULE_INSTRUCTION_UNDEFINED},
        {"143 IDEF ENDF ^#8f", RULE_INSTRUCTION_UNDEFINED},
        {"144 IDEF ENDF ^#90", RULE_INSTRUCTION_UNDEFINED},
        {"MPPEM IDEF ENDF #94", RULE_NONE},
        {"145 IDEF 0 ENDF GETVARIATION", RULE_NONE},
        {"0 FDEF ^GETVARIATION ENDF", RULE_INSTRUCTION_GETVARIATION},
    };
    expect_programs("fpgm", rows, COUNT_OF(rows));
}

static void calls_in_prep(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"1 CALL 0 FDEF 2 CALL ENDF 2 FDEF ENDF", RULE_NONE},
        {"2 ^CALL", RULE_INSTRUCTION_FUNCTION_UNDEFINED},
        {"MPPEM FDEF ENDF 2 CALL", RULE_NONE},
        {"9 MDAP", RULE_NONE},
    };
    expect_programs("prep", rows, COUNT_OF(rows));
}

static void calls(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"1 CALL 9 1 LOOPCALL", RULE_NONE},
        {"0 ^CALL", RULE_INSTRUCTION_FUNCTION_UNDEFINED},
        {"1 2 ^LOOPCALL", RULE_INSTRUCTION_FUNCTION_UNDEFINED},
        {"-1 ^CALL", RULE_INSTRUCTION_FUNCTION_UNDEFINED},
        {"2048 ^CALL", RULE_INSTRUCTION_FUNCTION_UNDEFINED},
        {"9 1 CALL MDAP POP 9 MDAP", RULE_NONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void the_stack(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"0 POP", RULE_NONE},
        {"0 DELTAP1", RULE_NONE},
        {"-1 ^DELTAP1", RULE_INSTRUCTION_STACK_UNDERFLOW},
        {"0 POP ^POP POP", RULE_INSTRUCTION_STACK_UNDERFLOW},
        {"0 0 0 0 ^ISECT", RULE_INSTRUCTION_STACK_UNDERFLOW},
        {"1 CALL CLEAR ^POP", RULE_INSTRUCTION_STACK_UNDERFLOW},
        {"#b70000000000000000 GPV GFV", RULE_NONE},
        {"#b70000000000000000 GPV GFV ^DUP DUP", RULE_INSTRUCTION_STACK_OVERFLOW},
        {"7 0 2 CINDEX ^MDAP", RULE_INSTRUCTION_POINT},
        {"7 0 1 CINDEX MDAP", RULE_NONE},
        {"7 0 3 ^CINDEX", RULE_INSTRUCTION_STACK_INDEX},
        {"7 0 ^MINDEX", RULE_INSTRUCTION_STACK_INDEX},
        {"7 0 1 3 MINDEX ^MDAP MDAP MDAP", RULE_INSTRUCTION_POINT},
        {"1 CALL 3 CINDEX 9 MINDEX", RULE_NONE},
        {"7 0 SWAP ^MDAP MDAP", RULE_INSTRUCTION_POINT},
        {"7 0 0 ROLL ^MDAP MDAP MDAP", RULE_INSTRUCTION_POINT},
        {"0 7 0 ROLL MDAP MDAP ^MDAP", RULE_INSTRUCTION_POINT},
        {"3 3 ADD MDAP 8 2 SUB MDAP -6 ABS MDAP -6 NEG MDAP 6 0 MAX MDAP 7 6 MIN MDAP", RULE_NONE},
        {"3 4 ADD ^MDAP", RULE_INSTRUCTION_POINT},
        {"2 3 SUB ^MDAP", RULE_INSTRUCTION_POINT},
        {"0 7 MAX ^MDAP", RULE_INSTRUCTION_POINT},
        {"192 2 MUL MDAP 12 128 DIV MDAP 100 7 MUL MDAP", RULE_NONE},
        {"64 7 MUL ^MDAP", RULE_INSTRUCTION_POINT},
        {"14 128 DIV ^MDAP", RULE_INSTRUCTION_POINT},
        {"32767 DUP MUL 64 MUL DUP MUL DUP MUL MDAP", RULE_NONE},
        {"1 0 ^DIV", RULE_INSTRUCTION_DIVISION_BY_ZERO},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void indexes(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"2 RCVT 2 9 WCVTP 2 9 WCVTF 6 2 MIAP 6 -1 MIRP 9 2 1 DELTAC1", RULE_NONE},
        {"3 ^RCVT", RULE_INSTRUCTION_CVT_INDEX},
        {"-1 ^RCVT", RULE_INSTRUCTION_CVT_INDEX},
        {"3 0 ^WCVTP", RULE_INSTRUCTION_CVT_INDEX},
        {"3 0 ^WCVTF", RULE_INSTRUCTION_CVT_INDEX},
        {"0 3 ^MIAP", RULE_INSTRUCTION_CVT_INDEX},
        {"0 -2 ^MIRP", RULE_INSTRUCTION_CVT_INDEX},
        {"0 3 0 0 2 ^DELTAC3", RULE_INSTRUCTION_CVT_INDEX},
        {"3 RS 3 9 WS", RULE_NONE},
        {"4 ^RS", RULE_INSTRUCTION_STORAGE_INDEX},
        {"4 0 ^WS", RULE_INSTRUCTION_STORAGE_INDEX},
        {"0 SHC 1 SHZ", RULE_NONE},
        {"1 ^SHC", RULE_INSTRUCTION_CONTOUR},
        {"0 SZP2 1 ^SHC", RULE_INSTRUCTION_CONTOUR},
        {"MPPEM SZP2 9 SHC", RULE_NONE},
        {"2 ^SHZ", RULE_INSTRUCTION_ZONE},
        {"2 ^SZPS", RULE_INSTRUCTION_ZONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void points(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"6 MDAP 6 UTP 6 GC 6 9 SCFS 6 9 MSIRP 6 6 MD 6 MDRP 9 6 1 DELTAP1", RULE_NONE},
        {"7 ^MDAP", RULE_INSTRUCTION_POINT},
        {"7 0 ^MIRP", RULE_INSTRUCTION_POINT},
        {"7 0 ^MSIRP", RULE_INSTRUCTION_POINT},
        {"7 0 ^SHPIX", RULE_INSTRUCTION_POINT},
        {"7 0 ^ALIGNPTS", RULE_INSTRUCTION_POINT},
        {"0 7 0 0 2 ^DELTAP2", RULE_INSTRUCTION_POINT},
        {"7 6 6 2 SLOOP IP", RULE_NONE},
        {"7 6 6 3 SLOOP ^SHP", RULE_INSTRUCTION_POINT},
        {"7 6 6 6 2 SLOOP ALIGNRP FLIPPT", RULE_NONE},
        {"6 2 SLOOP ^IP", RULE_INSTRUCTION_STACK_UNDERFLOW},
        {"7 MPPEM SLOOP IP MDAP", RULE_NONE},
        {"0 ^SLOOP", RULE_INSTRUCTION_LOOP_COUNT},
        {"0 SZPS 4 MDAP", RULE_NONE},
        {"0 SZPS 5 ^MDAP", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP0 6 MDRP 6 GC 5 ^MDAP", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP1 6 MDAP 6 GC 5 ^MDRP", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP2 6 MDAP 6 MDRP 0 SHC 5 ^GC", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP0 4 6 MD 6 6 6 4 4 ISECT 5 5 ALIGNPTS", RULE_NONE},
        {"0 SZP0 5 6 ^MD", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP0 4 7 ^MD", RULE_INSTRUCTION_POINT},
        {"0 SZP0 6 6 6 5 4 ^ISECT", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP1 6 4 5 6 6 ^ISECT", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP2 5 6 6 6 6 ^ISECT", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP2 6 4 SPVTL 6 4 SFVTL 6 4 SDPVTL", RULE_NONE},
        {"0 SZP2 6 5 ^SPVTL", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP1 5 6 ^SFVTL", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZP2 6 5 ^SDPVTL", RULE_INSTRUCTION_TWILIGHT_POINT},
        {"0 SZPS 0 6 FLIPRGON 0 6 FLIPRGOFF", RULE_NONE},
        {"0 SZPS 0 7 ^FLIPRGOFF", RULE_INSTRUCTION_POINT},
        {"0 SZP1 7 ^FLIPPT", RULE_INSTRUCTION_POINT},
        {"0 SZP2 7 6 ^ALIGNPTS", RULE_INSTRUCTION_POINT},
        {"0 SZP1 IUP", RULE_NONE},
        {"0 SZP2 ^IUP", RULE_INSTRUCTION_IUP_IN_TWILIGHT},
        {"MPPEM SZPS 9 MDAP", RULE_NONE},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void reference_points(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"6 SRP0 6 SRP1 6 SRP2 0 IP 0 ALIGNRP", RULE_NONE},
        {"7 SRP0 7 SRP1 7 SRP2", RULE_NONE},
        {"7 SRP0 0 ^MDRP 0 MDRP", RULE_INSTRUCTION_POINT},
        {"7 SRP0 0 0 ^MIRP", RULE_INSTRUCTION_POINT},
        {"7 SRP0 0 0 ^MSIRP", RULE_INSTRUCTION_POINT},
        {"7 SRP0 0 ^ALIGNRP", RULE_INSTRUCTION_POINT},
        {"7 SRP1 0 ^IP", RULE_INSTRUCTION_POINT},
        {"7 SRP2 0 ^IP", RULE_INSTRUCTION_POINT},
        {"7 SRP2 0 #33 0 ^SHP", RULE_INSTRUCTION_POINT},
        {"7 SRP1 1 SHZ 1 ^#37", RULE_INSTRUCTION_POINT},
        {"7 SRP0 7 SRP1 0 MDAP 0 ALIGNRP 0 IP", RULE_NONE},
        {"7 SRP0 0 0 MIAP 0 ALIGNRP", RULE_NONE},
        {"7 SRP1 7 SRP2 0 MDRP 0 IP", RULE_NONE},
        {"7 SRP0 1 CALL 1 SZPS 0 MDRP", RULE_NONE},
        {"4 SRP0 0 SZP0 6 MDRP", RULE_NONE},
        {"5 SRP0 0 SZP0 6 ^MDRP", RULE_INSTRUCTION_TWILIGHT_POINT},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void settings(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"191 SROUND 383 S45ROUND 16383 SCANCTRL 0 SCANTYPE 7 SCANTYPE", RULE_NONE},
        {"192 ^SROUND", RULE_INSTRUCTION_SETTING},
        {"255 ^S45ROUND", RULE_INSTRUCTION_SETTING},
        {"16384 ^SCANCTRL", RULE_INSTRUCTION_SETTING},
        {"-32768 ^SCANCTRL", RULE_INSTRUCTION_SETTING},
        {"8 ^SCANTYPE", RULE_INSTRUCTION_SETTING},
        {"-1 ^SCANTYPE", RULE_INSTRUCTION_SETTING},
        {"0 1 INSTCTRL 1 1 INSTCTRL 2 2 INSTCTRL 4 3 INSTCTRL", RULE_NONE},
        {"MPPEM SCANTYPE MPPEM 1 INSTCTRL 9 MPPEM INSTCTRL", RULE_NONE},
        {"0 0 ^INSTCTRL", RULE_INSTRUCTION_SETTING},
        {"0 4 ^INSTCTRL", RULE_INSTRUCTION_SETTING},
        {"1 2 ^INSTCTRL", RULE_INSTRUCTION_SETTING},
    };
    expect_programs("prep", rows, COUNT_OF(rows));
}

static void settings_in_a_glyph(void **state) {
    (void)state;
    static const program_row rows[] = {
        {"4 3 INSTCTRL", RULE_NONE},
        {"2 2 ^INSTCTRL", RULE_INSTRUCTION_CONTROL_IN_GLYPH},
    };
    expect_programs("glyf", rows, COUNT_OF(rows));
}

static void one_zone_is_the_glyphs(void **state) {
    (void)state;
    static const table_row rows[] = {
        {"glyf:|; maxp:14=0001; b001 16", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"glyf:|; maxp:14=0002; b000 16", .rule = RULE_NONE, .outlines = WITH_GLYF_READ},
        {"glyf:|; maxp:14=0001; b000 ^16", RULE_INSTRUCTION_ZONE_UNDECLARED,
         .field = "instructions[2]", .outlines = WITH_GLYF_READ},
    };
    expect_rows("prep", rows, COUNT_OF(rows));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pushes),
        cmocka_unit_test(opcodes),
        cmocka_unit_test(branches),
        cmocka_unit_test(jumps),
        cmocka_unit_test(definitions),
        cmocka_unit_test(calls_in_prep),
        cmocka_unit_test(calls),
        cmocka_unit_test(the_stack),
        cmocka_unit_test(indexes),
        cmocka_unit_test(points),
        cmocka_unit_test(loops),
        cmocka_unit_test(recursion),
        cmocka_unit_test(reference_points),
        cmocka_unit_test(settings),
        cmocka_unit_test(settings_in_a_glyph),
        cmocka_unit_test(one_zone_is_the_glyphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
