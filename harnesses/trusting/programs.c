#include "harnesses/trusting/programs.h"

enum {
    ELSE = 0x1B,
    JMPR = 0x1C,
    DUP = 0x20,
    POP = 0x21,
    SWAP = 0x23,
    FDEF = 0x2C,
    ENDF = 0x2D,
    NPUSHB = 0x40,
    NPUSHW = 0x41,
    MPPEM = 0x4B,
    IF = 0x58,
    EIF = 0x59,
    JROT = 0x78,
    JROF = 0x79,
    IDEF = 0x89,
    PUSHB = 0xB0,
    PUSHW = 0xB8,
    MDRP = 0xC0,
};
enum { UNKNOWN = INT32_MIN, LONGEST_DEFINITION = 0x10000 };

typedef struct {
    tr_heap heap;
    tr_opcodes *opcodes;
    bool in_glyph, used[256];

    /* The numbers on top of the stack. Most instructions make this reader forget them. */
    int32_t *stack;
    size_t top;
} reader;

static int32_t pop(reader *r) {
    return r->top ? r->stack[--r->top] : UNKNOWN;
}

static void push(reader *r, int32_t number) {
    r->stack[r->top++] = number;
}

static bool is_push(size_t opcode) {
    return opcode == NPUSHB || opcode == NPUSHW || (opcode >= PUSHB && opcode < MDRP);
}

static bool is_definition(size_t opcode) {
    return opcode == FDEF || opcode == IDEF;
}

/* Returns the position after the instruction. With a reader, it pushes the instruction's data. */
static size_t step(tr_bytes code, size_t at, reader *r) {
    const size_t opcode = tr_field(code, at++, 1);
    if (!is_push(opcode)) {
        return at;
    }
    const size_t width = opcode == NPUSHW || opcode >= PUSHW ? 2 : 1;
    const size_t count = opcode < PUSHB ? tr_field(code, at++, 1) : opcode % 8 + 1;
    tr_use_range(code, at, count * width);
    const uint8_t *data = code.at + at;
    for (size_t i = 0; r && i < count; i++) {
        push(r, width == 2 ? tr_read_signed(&data, 2) : (int32_t)tr_read(&data, 1));
    }
    return at + count * width;
}

/* The same, but past the whole of a definition. */
static size_t skip(tr_bytes code, size_t at) {
    if (!is_definition(code.at[at])) {
        return step(code, at, NULL);
    }
    for (at++; tr_field(code, at, 1) != ENDF; at = step(code, at, NULL)) {
        if (is_definition(code.at[at])) {
            tr_undefined("definition inside another");
        }
    }
    return at + 1;
}

static void jump(reader *r, size_t opcode, size_t at, tr_bytes starts) {
    const int32_t condition = opcode == JMPR ? UNKNOWN : pop(r);
    const int32_t offset = pop(r);
    if (offset == UNKNOWN || (condition != UNKNOWN && (condition != 0) != (opcode == JROT))) {
        return;
    }
    if (offset == 0 || !tr_field(starts, (size_t)((int64_t)at + offset), 1)) {
        tr_undefined("target of a jump");
    }
}

static void define_opcode(reader *r) {
    const int32_t opcode = pop(r);
    if (opcode == UNKNOWN) {
        r->opcodes->any = true;
    } else {
        tr_use_index((size_t)opcode, sizeof r->opcodes->defined);
        r->opcodes->defined[opcode] = true;
    }
}

/* False if the instruction does more to the stack than this reader follows. */
static bool follow_stack(reader *r, size_t opcode) {
    if (opcode == MPPEM) {
        push(r, UNKNOWN);
    } else if (opcode == POP) {
        pop(r);
    } else if (opcode == DUP || opcode == SWAP) {
        const int32_t first = pop(r);
        const int32_t second = opcode == DUP ? first : pop(r);
        push(r, first);
        push(r, second);
    } else {
        return is_push(opcode);
    }
    return true;
}

/* A byte for each place of the code, which is set where a jump may land. */
static tr_bytes find_starts(reader *r, tr_bytes code, bool in_definition) {
    const size_t places = code.len + !in_definition;
    uint8_t *starts = tr_array(&r->heap, places, 1);
    for (size_t at = 0; at < places; at = at < code.len ? skip(code, at) : places) {
        starts[at] = 1;
    }
    return (tr_bytes){starts, places};
}

/* A program, or the body of a definition with its ENDF. */
// NOLINTNEXTLINE(misc-no-recursion): a body holds no definition
static void read_code(reader *r, tr_bytes code, bool in_definition, bool in_branch) {
    const tr_bytes starts = find_starts(r, code, in_definition);
    size_t branches = 0;
    for (size_t at = 0; at < code.len; at = skip(code, at)) {
        const size_t opcode = code.at[at];
        r->used[opcode] = true;
        step(code, at, r);
        if (opcode == IDEF) {
            define_opcode(r);
        }
        if (is_definition(opcode)) {
            const size_t size = skip(code, at) - at - 1;
            tr_use_index(size, r->in_glyph ? 0 : LONGEST_DEFINITION + 1);
            r->top = 0;
            read_code(r, tr_slice(&r->heap, code, at + 1, size), true, branches > 0);
        } else if (opcode == JMPR || opcode == JROT || opcode == JROF) {
            jump(r, opcode, at, starts);
        } else if (opcode == ENDF && !in_definition) {
            tr_undefined("caller");
        } else if (branches == 0 && (opcode == ELSE || (opcode == EIF && in_branch))) {
            tr_undefined("start of a branch");
        } else if (opcode == IF) {
            branches++;
        } else if (opcode == EIF && branches > 0) {
            branches--;
        }
        r->top = follow_stack(r, opcode) ? r->top : 0;
    }
    if (branches > 0) {
        tr_undefined("end of a branch");
    }
}

static bool is_known(const tr_opcodes *opcodes, size_t opcode) {
    if (opcode == 0x8F || opcode == 0x90) {
        return false;
    }
    const bool spare = opcode == 0x28 || opcode == 0x7B || opcode == 0x83 || opcode == 0x84 ||
                       (opcode > 0x91 && opcode < PUSHB);
    return !spare || opcodes->any || opcodes->defined[opcode];
}

void tr_read_program(tr_bytes code, bool in_glyph, tr_opcodes *opcodes) {
    reader r = {.opcodes = opcodes, .in_glyph = in_glyph};
    r.stack = tr_array(&r.heap, 2 * code.len, sizeof *r.stack);
    read_code(&r, code, false, false);
    for (size_t opcode = 0; opcode < sizeof r.used; opcode++) {
        if (r.used[opcode] && !is_known(opcodes, opcode)) {
            tr_undefined("instruction");
        }
    }
    tr_release(&r.heap);
}
