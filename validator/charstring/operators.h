/* The operators of Type 2 and CFF2 charstrings, and the operands that each takes. */
#ifndef CFFGUARD_CHARSTRING_OPERATORS_H
#define CFFGUARD_CHARSTRING_OPERATORS_H

#include "core/span.h"

/* A two-byte operator is numbered ESCAPED plus its second byte. */
enum { OP_ESCAPE = 12, ESCAPED = 32 };

typedef enum {
    OP_HSTEM = 1,
    OP_VSTEM = 3,
    OP_VMOVETO,
    OP_RLINETO,
    OP_HLINETO,
    OP_VLINETO,
    OP_RRCURVETO,
    OP_CALLSUBR = 10,
    OP_RETURN,
    OP_ENDCHAR = 14,
    OP_VSINDEX,
    OP_BLEND,
    OP_HSTEMHM = 18,
    OP_HINTMASK,
    OP_CNTRMASK,
    OP_RMOVETO,
    OP_HMOVETO,
    OP_VSTEMHM,
    OP_RCURVELINE,
    OP_RLINECURVE,
    OP_VVCURVETO,
    OP_HHCURVETO,
    OP_CALLGSUBR = 29,
    OP_VHCURVETO,
    OP_HVCURVETO,
    OP_DOTSECTION = ESCAPED,
    OP_AND = ESCAPED + 3,
    OP_OR,
    OP_NOT,
    OP_STORE = ESCAPED + 8,
    OP_ABS,
    OP_ADD,
    OP_SUB,
    OP_DIV,
    OP_LOAD,
    OP_NEG,
    OP_EQ,
    OP_DROP = ESCAPED + 18,
    OP_PUT = ESCAPED + 20,
    OP_GET,
    OP_IFELSE,
    OP_RANDOM,
    OP_MUL,
    OP_SQRT = ESCAPED + 26,
    OP_DUP,
    OP_EXCH,
    OP_INDEX,
    OP_ROLL,
    OP_HFLEX = ESCAPED + 34,
    OP_FLEX,
    OP_HFLEX1,
    OP_FLEX1,
    OP_COUNT
} op_code;

typedef enum {
    KIND_RESERVED,
    /* These take the whole stack. */
    KIND_STEM,
    KIND_MASK,
    KIND_MOVE,
    KIND_DRAW,
    KIND_DOTSECTION,
    KIND_ENDCHAR,
    KIND_VSINDEX,
    /* These take `least` operands from its top. */
    KIND_CALL,
    KIND_RETURN,
    KIND_BLEND,
    KIND_ARITHMETIC,
    KIND_REGISTER,
} op_kind;

typedef enum { IN_TYPE_2 = 1, IN_MULTIPLE_MASTER = 2, IN_CFF2 = 4 } op_dialect;

typedef struct {
    char name[12];
    op_kind kind;
    uint8_t dialects;
    /* It takes least + k * step operands, for any k; with `one_more`, also one more than that. */
    uint8_t least, step;
    bool one_more;
} op_info;

extern const op_info op_table[OP_COUNT];

/* Reserved operators have an entry too. */
static inline const op_info *op_lookup(uint32_t code) {
    return &op_table[code < OP_COUNT ? code : 0];
}

static inline bool op_fits(const op_info *op, size_t operands) {
    if (operands < op->least || op->step == 0) {
        return operands == op->least;
    }
    /* Steps are 1, 2, 4 or 6: this spares a division for each operator. */
    const size_t beyond = operands - op->least;
    return (op->step == 6 ? beyond % 6 : beyond & (op->step - 1U)) <= op->one_more;
}

static inline int32_t subr_bias(uint32_t count) {
    if (count < 1240) {
        return 107;
    }
    return count < 33900 ? 1131 : 32768;
}

#endif
