#include "charstring/operators.h"

enum { IN_CFF = IN_TYPE_2 | IN_MULTIPLE_MASTER, IN_ALL = IN_CFF | IN_CFF2 };

// clang-format off
static const op_info operators[OP_COUNT] = {
    /*                  name          kind             dialects  least  step  one more */
    [OP_HSTEM]      = {"hstem",      KIND_STEM,       IN_ALL,   2,     2,    false},
    [OP_VSTEM]      = {"vstem",      KIND_STEM,       IN_ALL,   2,     2,    false},
    [OP_HSTEMHM]    = {"hstemhm",    KIND_STEM,       IN_ALL,   2,     2,    false},
    [OP_VSTEMHM]    = {"vstemhm",    KIND_STEM,       IN_ALL,   2,     2,    false},
    [OP_HINTMASK]   = {"hintmask",   KIND_MASK,       IN_ALL,   0,     2,    false},
    [OP_CNTRMASK]   = {"cntrmask",   KIND_MASK,       IN_ALL,   0,     2,    false},
    [OP_RMOVETO]    = {"rmoveto",    KIND_MOVE,       IN_ALL,   2,     0,    false},
    [OP_HMOVETO]    = {"hmoveto",    KIND_MOVE,       IN_ALL,   1,     0,    false},
    [OP_VMOVETO]    = {"vmoveto",    KIND_MOVE,       IN_ALL,   1,     0,    false},
    [OP_RLINETO]    = {"rlineto",    KIND_DRAW,       IN_ALL,   2,     2,    false},
    [OP_HLINETO]    = {"hlineto",    KIND_DRAW,       IN_ALL,   1,     1,    false},
    [OP_VLINETO]    = {"vlineto",    KIND_DRAW,       IN_ALL,   1,     1,    false},
    [OP_RRCURVETO]  = {"rrcurveto",  KIND_DRAW,       IN_ALL,   6,     6,    false},
    [OP_RCURVELINE] = {"rcurveline", KIND_DRAW,       IN_ALL,   8,     6,    false},
    [OP_RLINECURVE] = {"rlinecurve", KIND_DRAW,       IN_ALL,   8,     2,    false},
    [OP_VVCURVETO]  = {"vvcurveto",  KIND_DRAW,       IN_ALL,   4,     4,    true},
    [OP_HHCURVETO]  = {"hhcurveto",  KIND_DRAW,       IN_ALL,   4,     4,    true},
    [OP_VHCURVETO]  = {"vhcurveto",  KIND_DRAW,       IN_ALL,   4,     4,    true},
    [OP_HVCURVETO]  = {"hvcurveto",  KIND_DRAW,       IN_ALL,   4,     4,    true},
    [OP_HFLEX]      = {"hflex",      KIND_DRAW,       IN_ALL,   7,     0,    false},
    [OP_FLEX]       = {"flex",       KIND_DRAW,       IN_ALL,   13,    0,    false},
    [OP_HFLEX1]     = {"hflex1",     KIND_DRAW,       IN_ALL,   9,     0,    false},
    [OP_FLEX1]      = {"flex1",      KIND_DRAW,       IN_ALL,   11,    0,    false},
    [OP_DOTSECTION] = {"dotsection", KIND_DOTSECTION, IN_CFF,   0,     0,    false},
    [OP_ENDCHAR]    = {"endchar",    KIND_ENDCHAR,    IN_CFF,   0,     0,    false},
    [OP_VSINDEX]    = {"vsindex",    KIND_VSINDEX,    IN_CFF2,  1,     0,    false},

    [OP_CALLSUBR]   = {"callsubr",   KIND_CALL,       IN_ALL,   1,     0,    false},
    [OP_CALLGSUBR]  = {"callgsubr",  KIND_CALL,       IN_ALL,   1,     0,    false},
    [OP_RETURN]     = {"return",     KIND_RETURN,     IN_CFF,   0,     0,    false},
    [OP_AND]        = {"and",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_OR]         = {"or",         KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_NOT]        = {"not",        KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_ABS]        = {"abs",        KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_ADD]        = {"add",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_SUB]        = {"sub",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_DIV]        = {"div",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_NEG]        = {"neg",        KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_EQ]         = {"eq",         KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_DROP]       = {"drop",       KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_PUT]        = {"put",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_GET]        = {"get",        KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_IFELSE]     = {"ifelse",     KIND_ARITHMETIC, IN_CFF,   4,     0,    false},
    [OP_RANDOM]     = {"random",     KIND_ARITHMETIC, IN_CFF,   0,     0,    false},
    [OP_MUL]        = {"mul",        KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_SQRT]       = {"sqrt",       KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_DUP]        = {"dup",        KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_EXCH]       = {"exch",       KIND_ARITHMETIC, IN_CFF,   2,     0,    false},
    [OP_INDEX]      = {"index",      KIND_ARITHMETIC, IN_CFF,   1,     0,    false},
    [OP_ROLL]       = {"roll",       KIND_ARITHMETIC, IN_CFF,   2,     0,    false},

    [OP_BLEND]      = {"blend",      KIND_BLEND,      IN_MULTIPLE_MASTER | IN_CFF2, 1, 0, false},
    [OP_STORE]      = {"store",      KIND_REGISTER,   IN_MULTIPLE_MASTER,           4, 0, false},
    [OP_LOAD]       = {"load",       KIND_REGISTER,   IN_MULTIPLE_MASTER,           3, 0, false},
};
// clang-format on

const op_info *op_lookup(uint32_t code) {
    return &operators[code < OP_COUNT ? code : 0];
}
