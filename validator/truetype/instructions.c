/* The stream of instructions: push data, branches and definitions. */
#include "truetype/operands.h"

enum {
    WORK_PER_BYTE = 3,
    LONGEST_DEFINITION = 0x10000,
    INVALID_DISTANCE_TYPE = 3,
    SHOWN_NUMBERS = 16
};

static int32_t number_at(push_data push, size_t at) {
    return push.width == 2 ? signed_16(span_be(push.data, at, 2))
                           : (int32_t)span_be(push.data, at, 1);
}

/* ---- For the observer: a wanted program as tokens, and fpgm and prep also as entries ---- */

static void observe_entry(scan *s, const char *name, size_t offset, push_data push) {
    double values[SHOWN_NUMBERS];
    entry_event event = {.key = span_text(*name ? name : "undefined"),
                         .offset = offset,
                         .values = values,
                         .count = (uint32_t)(push.data.len / push.width)};
    for (size_t at = 0; at < push.data.len && event.value_count < SHOWN_NUMBERS; at += push.width) {
        values[event.value_count++] = number_at(push, at);
    }
    scan_observe_entry(s, event);
}

static void observe(const instruction_reader *r, size_t end, push_data push) {
    scan *s = r->w->s;
    const char *name = truetype_opcodes[r->opcode].name;
    token_event token = {.kind = TOKEN_INSTRUCTION,
                         .name = *name ? name : NULL,
                         .stack_depth = r->now.top - r->now.floor,
                         .stack_hidden = !r->now.whole};
    if (!span_slice(r->program->code, r->at, end - r->at - push.data.len, &token.bytes)) {
        return;
    }
    if (!r->program->in_glyph) {
        observe_entry(s, name, token.bytes.origin, push);
    }
    if (!r->program->observed) {
        return;
    }
    scan_observe_token(s, token);
    token.kind = TOKEN_PUSHED;
    for (size_t at = 0; span_slice(push.data, at, push.width, &token.bytes); at += push.width) {
        token.value = number_at(push, at);
        scan_observe_token(s, token);
        token.stack_depth++;
    }
}

/* ---- Branches and definitions. False means that the rest has no meaning. ---- */

static bool stop(instruction_reader *r, size_t at, rule_id rule) {
    r->at = at;
    r->opcode = span_be(r->program->code, at, 1);
    instruction_report(r, rule, 0, 0);
    r->w->cut = true;
    return false;
}

static bool check_else(instruction_reader *r) {
    if (r->now.open_ifs == 0) {
        return stop(r, r->at, RULE_INSTRUCTION_ELSE_WITHOUT_IF);
    }
    if (r->now.elses & 1) {
        instruction_report(r, RULE_INSTRUCTION_ELSE_REPEATED, 0, 0);
    }
    r->now.elses |= 1;
    r->now.after_branch = r->at + 1;
    operands_forget(r);
    return true;
}

static bool close_branch(instruction_reader *r) {
    if (r->now.open_ifs > 0) {
        r->now.open_ifs--;
        r->now.elses >>= 1;
        operands_forget(r);
        return true;
    }
    /* An interpreter that skips a branch counts the EIFs in its definitions too. */
    if (r->definition_at != SIZE_MAX && r->outside.open_ifs > 0) {
        return stop(r, r->at, RULE_INSTRUCTION_BRANCH_ENDS_IN_DEFINITION);
    }
    instruction_report(r, RULE_INSTRUCTION_EIF_WITHOUT_IF, 0, 0);
    return true;
}

static void open_branch(instruction_reader *r) {
    reading_state *now = &r->now;
    now->if_at = now->open_ifs++ ? now->if_at : r->at;
    now->elses = (now->elses & INT64_MAX) << 1;
    now->after_branch = r->at + 1;
}

bool instruction_is_defined(const program_definitions *definitions, uint32_t opcode) {
    return definitions->any_opcode || definitions->opcodes[opcode / 8] >> opcode % 8 & 1;
}

static void define_function(instruction_reader *r, int32_t number) {
    program_definitions *defined = r->definitions;
    const uint32_t most = r->w->facts->counts.function_defs;
    if (number != UNKNOWN && most != NO_ID && (number < 0 || (uint32_t)number >= most)) {
        instruction_report(r, RULE_INSTRUCTION_FUNCTION_NUMBER, number, most);
    }
    if (number >= 0 && (size_t)number / 8 < sizeof defined->functions) {
        defined->functions[number / 8] |= (uint8_t)(1 << number % 8);
    } else {
        defined->any_function = true;
    }
}

static void define_opcode(instruction_reader *r, int32_t opcode) {
    program_definitions *defined = r->definitions;
    if (opcode == UNKNOWN) {
        defined->any_opcode = true;
        return;
    }
    if (opcode < 0 || opcode > UINT8_MAX) {
        instruction_report(r, RULE_INSTRUCTION_IDEF_OPCODE, opcode, 0);
        return;
    }
    defined->opcodes[opcode / 8] |= (uint8_t)(1 << opcode % 8);
    if (r->program->only_definitions) {
        return;
    }
    r->opcodes_so_far[opcode / 8] |= (uint8_t)(1 << opcode % 8);
    uint32_t count = 0;
    for (size_t i = 0; i < sizeof r->opcodes_so_far; i++) {
        count += (uint32_t)__builtin_popcount(r->opcodes_so_far[i]);
    }
    if (count > r->w->facts->counts.instruction_defs) {
        instruction_report(r, RULE_INSTRUCTION_TOO_MANY_IDEFS, count,
                           r->w->facts->counts.instruction_defs);
    }
}

/* The body does not run here, so the program goes on afterwards as it was before. */
static bool open_definition(instruction_reader *r, int32_t number) {
    if (r->program->in_glyph || r->definition_at != SIZE_MAX) {
        return stop(r, r->at,
                    r->program->in_glyph ? RULE_INSTRUCTION_DEFINITION_IN_GLYPH
                                         : RULE_INSTRUCTION_DEFINITION_NESTED);
    }
    (r->opcode == OP_FDEF ? define_function : define_opcode)(r, number);
    r->definition_at = r->at;
    r->function = r->opcode == OP_FDEF ? number : UNKNOWN;
    r->outside = r->now;
    r->now = (reading_state){.floor = r->now.top};
    operands_forget(r);
    return true;
}

static bool close_definition(instruction_reader *r) {
    if (r->definition_at == SIZE_MAX) {
        return stop(r, r->at, RULE_INSTRUCTION_ENDF_ALONE);
    }
    if (r->now.open_ifs > 0) {
        return stop(r, r->now.if_at, RULE_INSTRUCTION_IF_UNCLOSED);
    }
    if (r->at - r->definition_at > LONGEST_DEFINITION) {
        instruction_report(r, RULE_INSTRUCTION_DEFINITION_TOO_LONG,
                           (int64_t)(r->at - r->definition_at), LONGEST_DEFINITION);
    }
    r->now = r->outside;
    r->function = UNKNOWN;
    r->definition_at = SIZE_MAX;
    return true;
}

static bool follow_flow(instruction_reader *r, const int32_t *operands) {
    switch (r->opcode) {
    case OP_FDEF:
    case OP_IDEF:
        return open_definition(r, operands[0]);
    case OP_ENDF:
        return close_definition(r);
    case OP_IF:
        open_branch(r);
        return true;
    case OP_ELSE:
        return check_else(r);
    case OP_EIF:
        return close_branch(r);
    case OP_CALL:
    case OP_LOOPCALL:
        call_follow(r, operands);
        return true;
    default:
        jump_follow(r, operands);
        return true;
    }
}

/* ---- One instruction ---- */

/* The IDEF that a use in fpgm needs may still come, in prep. */
static void note_variation_use(instruction_reader *r) {
    if (!r->program->in_glyph && !r->definitions->variation_use.table) {
        r->definitions->variation_use = instruction_spot(r, 0);
    } else if (r->program->in_glyph && !instruction_is_defined(r->definitions, OP_GETVARIATION)) {
        instruction_report(r, RULE_INSTRUCTION_GETVARIATION, 0, 0);
    }
}

static void check_optional(instruction_reader *r) {
    if (r->opcode == OP_DEBUG) {
        instruction_report(r, RULE_INSTRUCTION_DEBUG, 0, 0);
    } else {
        note_variation_use(r);
        operands_forget(r);
    }
}

static void check_undefined(instruction_reader *r) {
    /* Apple's interpreter runs its own code for these two, whatever IDEF says. */
    const bool apple = r->opcode == OP_APPLE_ADJUST || r->opcode == OP_APPLE_ADJUST + 1;
    if (apple || !instruction_is_defined(r->definitions, r->opcode)) {
        instruction_report(r, RULE_INSTRUCTION_UNDEFINED, r->opcode, 0);
    }
    operands_forget(r);
}

static bool has_invalid_distance_type(uint32_t opcode) {
    return opcode % 4 == INVALID_DISTANCE_TYPE &&
           (opcode >= OP_MDRP || (opcode >= OP_ROUND && opcode <= OP_NROUND_LAST));
}

static bool follow(instruction_reader *r, const opcode_info *info) {
    int32_t operands[sizeof info->operands] = {0};
    operands_take(r, info->operands, operands);
    graphics_state_follow(r, operands);
    switch ((opcode_action)info->action) {
    case DOES_FLOW:
        return follow_flow(r, operands);
    case DOES_LOOP:
        operands_take_repeated(r, info->repeated, r->now.loop);
        r->now.loop = 1;
        break;
    case DOES_DELTA:
        /* The count has no sign, so a negative one asks for more than any stack holds. */
        if (operands[0] != UNKNOWN && operands[0] < 0) {
            instruction_report(r, RULE_INSTRUCTION_STACK_UNDERFLOW, 0, 0);
        }
        operands_take_repeated(r, info->repeated, operands[0]);
        break;
    case DOES_STACK:
        operands_rearrange(r, operands);
        break;
    case DOES_ARITHMETIC:
        operands_compute(r, operands);
        break;
    case DOES_OPTIONAL:
        check_optional(r);
        break;
    case DOES_UNDEFINED:
        check_undefined(r);
        break;
    default:
        for (size_t i = 0; i < info->results; i++) {
            operands_push(r, UNKNOWN);
        }
        if (has_invalid_distance_type(r->opcode)) {
            instruction_report(r, RULE_INSTRUCTION_DISTANCE_TYPE, 0, 0);
        }
    }
    return true;
}

static bool read_instruction(instruction_reader *r, cursor *in, bool observed) {
    const opcode_info *info = &truetype_opcodes[r->opcode];
    push_data push = {.width = 1};
    const bool whole = info->action != DOES_PUSH || push_take(in, r->opcode, &push);
    if (observed) {
        observe(r, in->pos, push);
    }
    if (!whole) {
        return stop(r, r->at, RULE_INSTRUCTION_PUSH_TRUNCATED);
    }
    for (size_t at = 0; at < push.data.len; at += push.width) {
        operands_push(r, number_at(push, at));
        r->pushed_at[1] = r->pushed_at[0];
        r->pushed_at[0] = r->at;
    }
    if (info->action != DOES_PUSH) {
        if (!follow(r, info)) {
            return false;
        }
        r->pushed_at[0] = r->pushed_at[1] = SIZE_MAX;
    }
    operands_check_depth(r);
    return true;
}

static bool read_program(instruction_reader *r) {
    const instruction_program *program = r->program;
    const bool observed = program->in_glyph
                              ? program->observed
                              : r->w->s->config->observer && !program->only_definitions;
    cursor in = {program->code, 0};
    for (r->at = 0; cur_read_be(&in, 1, &r->opcode); r->at = in.pos) {
        if (!read_instruction(r, &in, observed)) {
            return false;
        }
    }
    if (r->definition_at != SIZE_MAX) {
        return stop(r, r->definition_at, RULE_INSTRUCTION_DEFINITION_UNCLOSED);
    }
    return r->now.open_ifs == 0 || stop(r, r->now.if_at, RULE_INSTRUCTION_IF_UNCLOSED);
}

void instructions_check(instruction_reader *r, const instruction_program *program) {
    scan_enter(r->w->s, STAGE_INSTRUCTIONS);
    r->program = program;
    r->overflowed = false;
    r->definition_at = r->pushed_at[0] = r->pushed_at[1] = SIZE_MAX;
    r->function = UNKNOWN;
    r->now = (reading_state){
        .whole = true, .zones = {1, 1, 1}, .references = {UNKNOWN, UNKNOWN, UNKNOWN}, .loop = 1};
    if (!walk_charge(r->w, program->code.len * WORK_PER_BYTE) || !read_program(r)) {
        scan_cut(r->w->s, STAGE_INSTRUCTIONS);
        /* What the unread part defines is not known. */
        r->definitions->any_function |= !program->in_glyph;
        r->definitions->any_opcode |= !program->in_glyph;
    }
    scan_free(r->w->s, r->owners);
    r->owners = NULL;
}

instruction_reader *instructions_open(walk *w) {
    instruction_reader *r = scan_resize(w->s, NULL, 1, sizeof *r);
    if (r) {
        /* The stack is left as it is: most of its pages are never touched. */
        memset(r, 0, offsetof(instruction_reader, stack));
        r->w = w;
        r->definitions = &w->facts->definitions;
        memcpy(r->opcodes_so_far, r->definitions->opcodes, sizeof r->opcodes_so_far);
    }
    return r;
}

void instructions_close(scan *s, instruction_reader *r) {
    scan_free(s, r);
}
