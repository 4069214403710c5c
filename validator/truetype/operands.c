#include "truetype/operands.h"

spot instruction_spot(const instruction_reader *r, int64_t value) {
    const sfnt_table *table = r->w->table;
    return (spot){.table = table,
                  .name = "instructions",
                  .index = (uint32_t)r->at,
                  .at = r->program->code.origin - table->data.origin + r->at,
                  .value = value};
}

void instruction_report(const instruction_reader *r, rule_id rule, int64_t found, int64_t limit) {
    if (!r->program->only_definitions) {
        spot_report_text(r->w->s, instruction_spot(r, found), rule, limit,
                         span_text(truetype_opcodes[r->opcode].name));
    }
}

static void forget_stack(instruction_reader *r) {
    r->now.top = r->now.floor;
    r->now.whole = false;
}

void operands_forget(instruction_reader *r) {
    forget_stack(r);
    r->now.loop = UNKNOWN;
    for (size_t i = 0; i < 3; i++) {
        r->now.zones[i] = r->now.references[i] = UNKNOWN;
    }
}

void operands_check_depth(instruction_reader *r) {
    const size_t depth = r->now.top - r->now.floor;
    const uint32_t most = r->w->facts->counts.stack_elements;
    if (depth > most && !r->overflowed) {
        instruction_report(r, RULE_INSTRUCTION_STACK_OVERFLOW, (int64_t)depth, most);
        r->overflowed = true;
    }
    if (r->now.top > DEEPEST_STACK) {
        forget_stack(r);
    }
}

/* ---- Indexes ---- */

static void check_index(const instruction_reader *r, int32_t index, uint32_t limit, rule_id rule) {
    if (limit != NO_ID && (index < 0 || (uint32_t)index >= limit)) {
        instruction_report(r, rule, index, limit);
    }
}

void operands_check_point(const instruction_reader *r, int32_t point, int32_t zone) {
    if (zone == TWILIGHT_ZONE) {
        check_index(r, point, r->w->facts->counts.twilight_points, RULE_INSTRUCTION_TWILIGHT_POINT);
    } else if (zone == GLYPH_ZONE) {
        check_index(r, point, r->program->points, RULE_INSTRUCTION_POINT);
    }
}

/* FreeType takes all twilight points for one contour. */
static void check_contour(const instruction_reader *r, int32_t contour) {
    const int32_t zone = r->now.zones[2];
    if (zone == TWILIGHT_ZONE || zone == GLYPH_ZONE) {
        check_index(r, contour, zone == GLYPH_ZONE ? r->program->contours : 1,
                    RULE_INSTRUCTION_CONTOUR);
    }
}

static void check_function(const instruction_reader *r, int32_t number) {
    const program_definitions *defined = r->definitions;
    const bool listed = number >= 0 && (size_t)number / 8 < sizeof defined->functions;
    const bool complete =
        !defined->any_function && (r->program->in_glyph || r->program->has_all_functions);
    if (number < 0 || (complete && !(listed && defined->functions[number / 8] >> number % 8 & 1))) {
        r->definitions->lacks_function |= number >= 0 && !r->program->only_definitions;
        instruction_report(r, RULE_INSTRUCTION_FUNCTION_UNDEFINED, number, 0);
    }
}

static void check_operand(const instruction_reader *r, char kind, int32_t value) {
    const font_counts *font = &r->w->facts->counts;
    const int32_t *zones = r->now.zones;
    switch (kind) {
    case 'm':
    case 'c':
        if (kind == 'c' || value != -1) {
            r->definitions->lacks_value |= font->control_values == 0;
            check_index(r, value, font->control_values, RULE_INSTRUCTION_CVT_INDEX);
        }
        break;
    case 's':
        check_index(r, value, font->storage, RULE_INSTRUCTION_STORAGE_INDEX);
        break;
    case 'z':
        check_index(r, value, 2, RULE_INSTRUCTION_ZONE);
        if (value == TWILIGHT_ZONE && font->zones == 1) {
            instruction_report(r, RULE_INSTRUCTION_ZONE_UNDECLARED, 0, 0);
        }
        break;
    case 'f':
        check_function(r, value);
        break;
    case 'k':
        check_contour(r, value);
        break;
    case 'p':
        operands_check_point(r, value, zones[0] == zones[1] ? zones[0] : UNKNOWN);
        break;
    case 'g':
        operands_check_point(r, value, GLYPH_ZONE);
        break;
    default:
        operands_check_point(r, value, zones[kind - '0']);
    }
}

void operands_take(instruction_reader *r, const char *kinds, int32_t *out) {
    reading_state *now = &r->now;
    for (size_t i = 0; kinds[i]; i++) {
        if (now->top == now->floor && now->whole) {
            instruction_report(r, RULE_INSTRUCTION_STACK_UNDERFLOW, 0, 0);
            now->whole = false;
        }
        out[i] = now->top > now->floor ? r->stack[--now->top] : UNKNOWN;
        if (kinds[i] != 'n' && out[i] != UNKNOWN) {
            check_operand(r, kinds[i], out[i]);
        }
    }
}

void operands_take_repeated(instruction_reader *r, const char *kinds, int32_t count) {
    if (count < 0) {
        forget_stack(r);
    }
    /* Nothing more can be learnt once the numbers that we follow are gone. */
    for (int32_t i = 0; i < count && (r->now.top > r->now.floor || r->now.whole); i++) {
        int32_t taken[2];
        operands_take(r, kinds, taken);
    }
}

/* ---- Instructions whose results we can know ---- */

static void take_indexed(instruction_reader *r, int32_t index) {
    reading_state *now = &r->now;
    const size_t followed = now->top - now->floor;
    const bool within = index > 0 && (size_t)index <= followed;
    if (index != UNKNOWN && !within && (index <= 0 || now->whole)) {
        instruction_report(r, RULE_INSTRUCTION_STACK_INDEX, index, 0);
    }
    if (r->opcode == OP_CINDEX) {
        operands_push(r, within ? r->stack[now->top - (size_t)index] : UNKNOWN);
    } else if (within && walk_charge(r->w, (size_t)index / 16)) {
        int32_t *from = &r->stack[now->top - (size_t)index];
        const int32_t moved = *from;
        memmove(from, from + 1, ((size_t)index - 1) * sizeof *from);
        r->stack[now->top - 1] = moved;
    } else {
        forget_stack(r);
    }
}

void operands_rearrange(instruction_reader *r, const int32_t *operands) {
    switch (r->opcode) {
    case OP_DUP:
        operands_push(r, operands[0]);
        operands_push(r, operands[0]);
        break;
    case OP_SWAP:
        operands_push(r, operands[0]);
        operands_push(r, operands[1]);
        break;
    case OP_ROLL:
        operands_push(r, operands[1]);
        operands_push(r, operands[0]);
        operands_push(r, operands[2]);
        break;
    case OP_CLEAR:
        r->now.top = r->now.floor;
        r->now.whole = true;
        break;
    default:
        take_indexed(r, operands[0]);
    }
}

/* Readers round products and quotients differently, so only exact ones are known. */
static int64_t result_of(uint32_t opcode, int64_t left, int64_t right) {
    enum { ONE = 64 };
    switch (opcode) {
    case OP_ADD:
        return left + right;
    case OP_SUB:
        return left - right;
    case OP_MUL:
        return left * right % ONE == 0 ? left * right / ONE : UNKNOWN;
    case OP_DIV:
        return right != 0 && left * ONE % right == 0 ? left * ONE / right : UNKNOWN;
    case OP_ABS:
        return right < 0 ? -right : right;
    case OP_NEG:
        return -right;
    default:
        return (opcode == OP_MAX) == (left > right) ? left : right;
    }
}

void operands_compute(instruction_reader *r, const int32_t *operands) {
    const int32_t right = operands[0];
    const int32_t left = r->opcode == OP_ABS || r->opcode == OP_NEG ? 0 : operands[1];
    if (r->opcode == OP_DIV && right == 0) {
        instruction_report(r, RULE_INSTRUCTION_DIVISION_BY_ZERO, 0, 0);
    }
    const int64_t result =
        left == UNKNOWN || right == UNKNOWN ? UNKNOWN : result_of(r->opcode, left, right);
    operands_push(r, result > INT32_MIN && result <= INT32_MAX ? (int32_t)result : UNKNOWN);
}
