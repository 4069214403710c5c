/* Where jumps and calls lead, as far as the program's own constants say. */
#include "truetype/operands.h"

enum { PUSH_DATA, TOP_LEVEL, FIRST_DEFINITION };

/* For each byte, and for the end: PUSH_DATA, TOP_LEVEL, or a number for its definition. */
static bool map_owners(instruction_reader *r) {
    cursor in = {r->program->code, 0};
    r->owners =
        walk_charge(r->w, in.in.len) ? scan_alloc(r->w->s, in.in.len + 1, sizeof *r->owners) : NULL;
    if (!r->owners) {
        return false;
    }
    uint32_t owner = TOP_LEVEL;
    uint32_t next_definition = FIRST_DEFINITION;
    for (uint32_t opcode = 0; cur_read_be(&in, 1, &opcode);) {
        r->owners[in.pos - 1] = owner;
        if (opcode == OP_FDEF || opcode == OP_IDEF || opcode == OP_ENDF) {
            owner = opcode == OP_ENDF ? TOP_LEVEL : next_definition++;
        } else if (truetype_opcodes[opcode].action == DOES_PUSH &&
                   !push_take(&in, opcode, &(push_data){0})) {
            break;
        }
    }
    r->owners[in.in.len] = TOP_LEVEL;
    return true;
}

/* True if every path from `start`, which lies in the same code, comes to this instruction. */
static bool is_inevitable_from(const instruction_reader *r, size_t start) {
    const reading_state *now = &r->now;
    return start >= now->after_jump && (now->open_ifs == 0 || start >= now->after_branch);
}

/* The loop must push the jump's operands itself, or they could differ the next time. */
static bool loops_for_ever(const instruction_reader *r, size_t target) {
    const size_t pushed_at = r->pushed_at[r->opcode == OP_JMPR ? 0 : 1];
    return pushed_at != SIZE_MAX && target <= pushed_at && is_inevitable_from(r, target);
}

static void check_target(instruction_reader *r, int32_t offset) {
    if (offset == UNKNOWN || r->program->only_definitions || (!r->owners && !map_owners(r))) {
        return;
    }
    const int64_t target = (int64_t)r->at + offset;
    const bool inside = target >= 0 && (uint64_t)target <= r->program->code.len;
    if (inside && r->owners[target] == PUSH_DATA) {
        instruction_report(r, RULE_INSTRUCTION_JUMP_INTO_DATA, target, 0);
    } else if (!inside || r->owners[target] != r->owners[r->at]) {
        instruction_report(r, RULE_INSTRUCTION_JUMP_OUT, target, 0);
    } else if (offset == 0) {
        instruction_report(r, RULE_INSTRUCTION_JUMP_TO_ITSELF, 0, 0);
    } else if (loops_for_ever(r, (size_t)target)) {
        instruction_report(r, RULE_INSTRUCTION_ENDLESS_LOOP, target, 0);
    }
}

void jump_follow(instruction_reader *r, const int32_t *operands) {
    const bool conditional = r->opcode != OP_JMPR;
    if (!conditional || operands[0] == UNKNOWN || (operands[0] != 0) == (r->opcode == OP_JROT)) {
        check_target(r, operands[conditional]);
        operands_forget(r);
    }
    r->now.after_jump = r->at + 1;
}

void call_follow(instruction_reader *r, const int32_t *operands) {
    const bool is_made = r->opcode == OP_CALL || operands[1] > 0;
    if (is_made && operands[0] != UNKNOWN && operands[0] == r->function &&
        is_inevitable_from(r, r->definition_at)) {
        instruction_report(r, RULE_INSTRUCTION_ENDLESS_RECURSION, operands[0], 0);
    }
    operands_forget(r);
}
