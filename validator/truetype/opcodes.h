/* The TrueType instruction set. */
#ifndef CFFGUARD_TRUETYPE_OPCODES_H
#define CFFGUARD_TRUETYPE_OPCODES_H

#include <stdint.h>

enum {
    OP_SRP0 = 0x10,
    OP_SZP0 = 0x13,
    OP_SZPS = 0x16,
    OP_SLOOP = 0x17,
    OP_ELSE = 0x1B,
    OP_JMPR = 0x1C,
    OP_DUP = 0x20,
    OP_CLEAR = 0x22,
    OP_SWAP = 0x23,
    OP_CINDEX = 0x25,
    OP_MINDEX = 0x26,
    OP_LOOPCALL = 0x2A,
    OP_CALL = 0x2B,
    OP_FDEF = 0x2C,
    OP_ENDF = 0x2D,
    OP_MDAP = 0x2E,
    OP_IUP = 0x30,
    OP_SHP = 0x32,
    OP_SHZ = 0x36,
    OP_IP = 0x39,
    OP_MSIRP = 0x3A,
    OP_ALIGNRP = 0x3C,
    OP_MIAP = 0x3E,
    OP_NPUSHB = 0x40,
    OP_NPUSHW = 0x41,
    OP_DEBUG = 0x4F,
    OP_IF = 0x58,
    OP_EIF = 0x59,
    OP_ADD = 0x60,
    OP_SUB = 0x61,
    OP_DIV = 0x62,
    OP_MUL = 0x63,
    OP_ABS = 0x64,
    OP_NEG = 0x65,
    OP_ROUND = 0x68,
    OP_NROUND_LAST = 0x6F,
    OP_SROUND = 0x76,
    OP_S45ROUND = 0x77,
    OP_JROT = 0x78,
    OP_JROF = 0x79,
    OP_SCANCTRL = 0x85,
    OP_IDEF = 0x89,
    OP_ROLL = 0x8A,
    OP_MAX = 0x8B,
    OP_MIN = 0x8C,
    OP_SCANTYPE = 0x8D,
    OP_INSTCTRL = 0x8E,
    OP_APPLE_ADJUST = 0x8F, /* and the one after it */
    OP_GETVARIATION = 0x91,
    OP_PUSHB = 0xB0,
    OP_PUSHW = 0xB8,
    OP_MDRP = 0xC0,
    OP_MIRP = 0xE0,
};

/* What an instruction does beyond taking its operands, changing the graphics state, and pushing
 * numbers that we do not know. */
typedef enum {
    DOES_UNDEFINED,
    DOES_NO_MORE,
    DOES_PUSH,
    DOES_LOOP,  /* takes `repeated` once for each count of the loop variable */
    DOES_DELTA, /* takes a count, and `repeated` that many times */
    DOES_FLOW,
    DOES_STACK,
    DOES_ARITHMETIC,
    DOES_OPTIONAL, /* something that not every interpreter has */
} opcode_action;

/* Operands are listed from the top of the stack down, a letter each:
 *   n  any number      c  a cvt entry         s  a storage location     z  a zone
 *   f  a function      k  a contour           0, 1, 2  a point in that zone pointer's zone
 *   m  a cvt entry, or -1 for no distance     g  a point of the glyph
 *   p  a point in the zone of zp0 or of zp1; FreeType and the specification differ on which */
typedef struct {
    char name[13]; /* empty if the opcode is undefined */
    char operands[6], repeated[3];
    uint8_t results, action;
} opcode_info;

extern const opcode_info truetype_opcodes[256];

#endif
