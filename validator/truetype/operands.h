/* What the instruction reader knows of the stack and the graphics state. */
#ifndef CFFGUARD_TRUETYPE_OPERANDS_H
#define CFFGUARD_TRUETYPE_OPERANDS_H

#include "truetype/instructions.h"

enum {
    UNKNOWN = INT32_MIN,
    /* maxStackElements has 16 bits, and one instruction pushes at most 255 numbers. */
    DEEPEST_STACK = 0x10000,
    STACK_ROOM = DEEPEST_STACK + 256,
};

enum { TWILIGHT_ZONE, GLYPH_ZONE };

typedef struct {
    size_t floor, top; /* the numbers that we follow lie between these */
    bool whole;        /* there is nothing below the floor */
    int32_t zones[3], references[3], loop;
    uint32_t open_ifs;
    uint64_t elses; /* a bit for each of the innermost 64 IFs that has had its ELSE */
    size_t if_at;   /* of the outermost */
    size_t after_jump, after_branch; /* the last jump, and the last IF or ELSE */
} reading_state;

struct instruction_reader {
    walk *w;
    program_definitions *definitions;
    uint8_t opcodes_so_far[32]; /* `definitions` also has those that are still to come */

    const instruction_program *program;
    size_t at; /* of the instruction that is being read */
    uint32_t opcode;
    bool overflowed;
    reading_state now, outside; /* the latter while a definition is open */
    size_t definition_at;       /* SIZE_MAX outside one */
    int32_t function;           /* the number of the open FDEF, or UNKNOWN */
    size_t pushed_at[2];        /* of the top two numbers; SIZE_MAX unless only pushes came since */
    uint32_t *owners;           /* private to jumps.c */
    int32_t stack[STACK_ROOM];
};

/* The numbers that an instruction has in the stream. */
typedef struct {
    span data;
    size_t width;
} push_data;

/* Moves past a push whose opcode has been read. False if its data leaves the program. */
static inline bool push_take(cursor *in, uint32_t opcode, push_data *out) {
    uint32_t count = opcode % 8 + 1;
    out->width = opcode == OP_NPUSHW || opcode >= OP_PUSHW ? 2 : 1;
    return (opcode >= OP_PUSHB || cur_read_be(in, 1, &count)) &&
           cur_take(in, count * out->width, &out->data);
}

spot instruction_spot(const instruction_reader *r, int64_t value);

/* A fault of the current instruction, which the finding's subject names. */
void instruction_report(const instruction_reader *r, rule_id rule, int64_t found, int64_t limit);

/* Pops the operands that `kinds` lists (see opcodes.h) into `out`, and judges those it knows. */
void operands_take(instruction_reader *r, const char *kinds, int32_t *out);
void operands_take_repeated(instruction_reader *r, const char *kinds, int32_t count);

void operands_check_point(const instruction_reader *r, int32_t point, int32_t zone);

/* Call it after pushing. */
void operands_check_depth(instruction_reader *r);

static inline void operands_push(instruction_reader *r, int32_t value) {
    r->stack[r->now.top++] = value;
}

/* After a call or a branch, nothing is known of the stack or the state. */
void operands_forget(instruction_reader *r);

/* Each of these does the rest of an instruction whose operands have been taken. */
void graphics_state_follow(instruction_reader *r, const int32_t *operands);
void jump_follow(instruction_reader *r, const int32_t *operands);
void call_follow(instruction_reader *r, const int32_t *operands);
void operands_rearrange(instruction_reader *r, const int32_t *operands);
void operands_compute(instruction_reader *r, const int32_t *operands);

#endif
