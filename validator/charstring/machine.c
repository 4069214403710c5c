/* Tokens, the operand stack, and the operators that clear it. */
#include "charstring/machine.h"

#include "cff_base/number.h"

/* Inlined, these would give the inner loop a large frame and a stack guard. */
#define COLD __attribute__((noinline))

enum { SMALL_NUMBER_ZERO = 139, LARGEST_SMALL_NUMBER = 107 };

machine *machine_new(scan *s, const cs_font *font) {
    machine *m = scan_resize(s, NULL, 1, sizeof *m);
    if (!m) {
        return NULL;
    }
    memset(m, 0, offsetof(machine, frames));
    m->s = s;
    m->font = font;
    m->dialect = font->design.masters ? IN_MULTIPLE_MASTER : IN_TYPE_2;
    m->stack_limit = TYPE_2_STACK_LIMIT;
    m->transient_length =
        font->design.masters ? font->design.array_length : TYPE_2_TRANSIENT_LENGTH;
    if (font->cff2) {
        m->dialect = IN_CFF2;
        m->stack_limit = CFF2_STACK_LIMIT;
    }
    return m;
}

void machine_begin(machine *m, uint32_t glyph) {
    const uint64_t left = scan_work_left(m->s);
    const uint64_t limit = m->s->config->limits.glyph_work;
    m->g = (glyph_state){.glyph = glyph,
                         .private_dict = cs_private_of(m->font, glyph),
                         .budget = left < limit ? left : limit,
                         .width_taken = m->font->cff2,
                         .op = op_lookup(0)};
    m->s->place.chain.depth = 0;
}

void machine_enter_glyph(machine *m, uint32_t glyph) {
    m->s->place.glyph = glyph;
    m->s->place.glyph_name = charset_glyph_name(m->font->charset, glyph);
    m->s->place.chain.depth = 0;
}

/* Names are looked up only for findings, which are rare. */
static bool is_news(machine *m, rule_id rule) {
    const uint8_t bit = (uint8_t)(1U << rule % 8);
    if (m->quiet || m->g.reported[rule / 8] & bit) {
        return false;
    }
    m->g.reported[rule / 8] |= bit;
    m->s->place.glyph_name = charset_glyph_name(m->font->charset, m->g.glyph);
    return true;
}

void machine_raise(machine *m, fault raised) {
    if (is_news(m, raised.rule)) {
        scan_report(m->s, raised);
    }
}

bool machine_abandon(machine *m, fault raised) {
    if (raised.rule != RULE_NONE) {
        machine_raise(m, raised);
    }
    if (!m->quiet) {
        scan_cut(m->s, m->font->cff2 ? STAGE_CFF2_CHARSTRINGS : STAGE_TYPE_2);
        scan_cut(m->s, STAGE_GLYPHS);
    }
    return false;
}

static fault fault_here(const machine *m, rule_id rule, double found, double limit) {
    return (fault){.rule = rule,
                   .offset = m->g.at,
                   .found = found,
                   .limit = limit,
                   .subject = span_text(m->g.op->name)};
}

COLD void machine_report(machine *m, rule_id rule, double found, double limit) {
    if (is_news(m, rule)) {
        scan_report(m->s, fault_here(m, rule, found, limit));
    }
}

COLD void machine_report_case(machine *m, rule_id rule, bool tolerated) {
    fault raised = fault_here(m, rule, 0, 0);
    raised.tolerated = tolerated;
    /* A rule is reported once in a glyph, but a case that is put up with must not hide another. */
    if (!tolerated && m->g.last_tolerated == rule) {
        m->g.reported[rule / 8] &= (uint8_t) ~(1U << rule % 8);
        m->g.last_tolerated = RULE_NONE;
    }
    if (is_news(m, rule)) {
        m->g.last_tolerated = tolerated ? rule : m->g.last_tolerated;
        scan_report(m->s, raised);
    }
}

COLD bool machine_stop(machine *m, rule_id rule, double found, double limit) {
    return machine_abandon(m, fault_here(m, rule, found, limit));
}

COLD bool machine_run_out(machine *m) {
    const uint64_t limit = m->s->config->limits.glyph_work;
    if (m->g.budget < limit) {
        /* The input's budget ran out first: charging this to it raises that finding. */
        m->g.work = m->g.budget + 1;
        return machine_abandon(m, (fault){.rule = RULE_NONE});
    }
    return machine_stop(m, RULE_LIMIT_GLYPH_WORK, 0, (double)limit);
}

bool machine_push(machine *m, operand pushed) {
    if (m->g.depth == m->stack_limit) {
        return machine_stop(m, RULE_CHARSTRING_STACK_OVERFLOW, (double)m->g.depth + 1,
                            (double)m->stack_limit);
    }
    m->stack[m->g.depth++] = pushed;
    return true;
}

bool machine_doubt_index(machine *m, operand index) {
    if (index.traits & (TRAIT_BLENDED | TRAIT_UNKNOWN)) {
        return machine_stop(m, RULE_CHARSTRING_INDEX_VARIES, 0, 0);
    }
    if (index.traits & TRAIT_ROUNDED || index.value % FIXED_ONE) {
        return machine_stop(m, RULE_CHARSTRING_INDEX_NOT_INTEGER, operand_value(index), 0);
    }
    if (index.traits & TRAIT_DISPUTED) {
        return machine_stop(m, RULE_CHARSTRING_INDEX_DISPUTED, 0, 0);
    }
    machine_report(m, RULE_BLEND_INDEX, 0, 0);
    return true;
}

COLD static bool stop_inside(machine *m, const char *token) {
    return machine_abandon(
        m,
        (fault){.rule = RULE_CHARSTRING_TRUNCATED, .offset = m->g.at, .subject = span_text(token)});
}

COLD static void trace(machine *m, const cursor *c, token_event event) {
    event.bytes = cur_since(c, m->g.at - c->in.origin);
    event.stack_depth = m->g.depth;
    scan_observe_token(m->s, event);
}

static bool run_number(machine *m, cursor *c, uint32_t lead) {
    operand number = {0};
    uint32_t field = 0;
    if (lead != NUMBER_FIXED && number_read_integer(c, lead, &number.value)) {
        number.value *= FIXED_ONE;
        if (lead == NUMBER_SHORT && number.value < 0) {
            m->g.negative_short_end = c->in.bytes + c->pos;
        }
    } else if (lead == NUMBER_FIXED && cur_read_be(c, 4, &field)) {
        number = (operand){signed_32(field), TRAIT_COMPUTED};
    } else {
        return stop_inside(m, "a number");
    }
    if (m->traced) {
        trace(m, c, (token_event){.kind = TOKEN_NUMBER, .value = operand_value(number)});
    }
    return machine_push(m, number);
}

static bool fits(const machine *m, size_t operands) {
    enum { SEAC_OPERANDS = 4 };
    return op_fits(m->g.op, operands) || (m->g.code == OP_ENDCHAR && operands == SEAC_OPERANDS);
}

/* The first operator that clears the stack may have the width below its own operands. */
static size_t take_width(machine *m) {
    const op_kind kind = m->g.op->kind;
    if (m->g.width_taken || kind == KIND_DOTSECTION) {
        return 0;
    }
    m->g.width_taken = true;
    const size_t depth = m->g.depth;
    return kind != KIND_DRAW && depth > 0 && !fits(m, depth) && fits(m, depth - 1) ? 1 : 0;
}

static void check_flex(machine *m, size_t first) {
    const cs_private *hints = m->g.private_dict;
    if (m->font->cff2 && hints->knows_blue_shift) {
        const double depth = outline_flex_depth(m->g.code, &m->stack[first]);
        if (depth > 0 && depth >= hints->blue_shift) {
            machine_report(m, RULE_CHARSTRING_FLEX_DEPTH, depth, hints->blue_shift);
        }
    }
}

static void count_points(machine *m, size_t operands) {
    m->g.points += outline_points(m->g.code, operands);
    if (m->g.points > PORTABLE_POINTS) {
        machine_report(m, RULE_CHARSTRING_TOO_MANY_POINTS, 0, PORTABLE_POINTS);
    }
}

static void add_travel(machine *m, size_t first) {
    int64_t sum = 0;
    int64_t positive = 0;
    for (size_t slot = first; slot < m->g.depth; slot++) {
        const int32_t value = m->stack[slot].value;
        sum += value;
        positive += value > 0 ? value : 0;
    }
    m->g.travel[0] += positive;
    m->g.travel[1] += sum - positive;
}

static void run_path(machine *m, size_t first, bool operands_fit) {
    if (m->g.phase != PHASE_PATH) {
        if (m->g.op->kind == KIND_DRAW) {
            /* OTS minds it only as the first operator. */
            machine_report_case(m, RULE_CHARSTRING_NO_MOVETO, m->g.stems.count > 0);
        }
        stems_finish(m);
    }
    if (operands_fit && m->g.points <= PORTABLE_POINTS) {
        count_points(m, m->g.depth - first);
        add_travel(m, first);
    }
    if (operands_fit && m->g.code >= OP_HFLEX) {
        check_flex(m, first);
    }
    if (operands_fit && (m->drawn || m->measured)) {
        outline_draw(m, first);
    }
}

static bool run_stack_clearing(machine *m) {
    const size_t first = take_width(m);
    const op_kind kind = m->g.op->kind;
    const bool operands_fit = fits(m, m->g.depth - first);
    if (!operands_fit) {
        /* After a path operator the next byte still has a meaning; stems decide that of masks. */
        if (kind != KIND_MOVE && kind != KIND_DRAW && kind != KIND_DOTSECTION) {
            return machine_stop(m, RULE_CHARSTRING_OPERAND_COUNT, (double)m->g.depth, 0);
        }
        machine_report(m, RULE_CHARSTRING_OPERAND_COUNT, (double)m->g.depth, 0);
        if (!machine_charge(m, SLOW_OPERATOR_COST)) {
            return false;
        }
    }
    bool going = true;
    switch (kind) {
    case KIND_STEM:
        going = stems_declare(m, first);
        break;
    case KIND_MASK:
        going = stems_mask(m, first);
        break;
    case KIND_ENDCHAR:
        going = flow_endchar(m, first);
        break;
    case KIND_VSINDEX:
        going = blend_select(m);
        break;
    case KIND_DOTSECTION:
        machine_report(m, RULE_CHARSTRING_DOTSECTION, 0, 0);
        if (!m->g.width_taken) {
            machine_report(m, RULE_CHARSTRING_DOTSECTION_FIRST, 0, 0);
        }
        break;
    default:
        run_path(m, first, operands_fit);
    }
    m->g.depth = m->g.lost = 0;
    return going;
}

static bool run_on_top(machine *m) {
    if (m->g.depth < m->g.op->least) {
        return machine_stop(m, RULE_CHARSTRING_STACK_UNDERFLOW, (double)m->g.depth, m->g.op->least);
    }
    switch (m->g.op->kind) {
    case KIND_RETURN:
        return flow_return(m);
    case KIND_BLEND:
        return blend_run(m);
    case KIND_REGISTER:
        return blend_use_register(m);
    default:
        return machine_charge(m, SLOW_OPERATOR_COST) && arithmetic_run(m);
    }
}

static bool refuse_operator(machine *m, uint32_t code) {
    const unsigned dialects = m->g.op->dialects;
    if (m->dialect == IN_CFF2 && dialects & IN_TYPE_2) {
        return machine_stop(m, RULE_CHARSTRING_DROPPED_OPERATOR, 0, 0);
    }
    if (m->dialect == IN_TYPE_2 && dialects & IN_MULTIPLE_MASTER) {
        return machine_stop(m, RULE_CHARSTRING_NEEDS_MASTERS, 0, 0);
    }
    return code >= ESCAPED ? machine_stop(m, RULE_CHARSTRING_RESERVED_ESCAPE, code - ESCAPED, 0)
                           : machine_stop(m, RULE_CHARSTRING_RESERVED_OPERATOR, code, 0);
}

static bool run_in_program(machine *m) {
    const op_kind kind = m->g.op->kind;
    if (kind == KIND_ENDCHAR || kind == KIND_RETURN) {
        m->g.ended = true;
        return true;
    }
    if (kind == KIND_ARITHMETIC || kind == KIND_BLEND || kind == KIND_REGISTER) {
        return run_on_top(m);
    }
    return machine_stop(m, RULE_MULTIPLE_MASTER_FORBIDDEN_OPERATOR, 0, 0);
}

static bool run_operator(machine *m, cursor *c, uint32_t code) {
    if (code == OP_ESCAPE) {
        if (!cur_read_be(c, 1, &code)) {
            return stop_inside(m, "a two-byte operator");
        }
        code += ESCAPED;
    }
    const op_info *op = m->g.op = op_lookup(code);
    if (m->traced) {
        trace(m, c, (token_event){.kind = TOKEN_OPERATOR, .name = op->dialects ? op->name : NULL});
    }
    if (!(op->dialects & m->dialect)) {
        return refuse_operator(m, code);
    }
    m->g.code = (op_code)code;
    if (m->program) {
        return run_in_program(m);
    }
    if (op->kind == KIND_CALL && m->g.depth > 0) {
        return flow_call(m);
    }
    return op->kind < KIND_CALL ? run_stack_clearing(m) : run_on_top(m);
}

/* Pushes the one-byte numbers that come next, which a hostile font can make most of its tokens.
 * Returns their count. */
static size_t push_small_numbers(machine *m, cursor *c) {
    const span code = c->in;
    const size_t start = c->pos;
    size_t pos = start;
    size_t depth = m->g.depth;
    for (; depth < m->stack_limit; pos++) {
        const int32_t value = (int32_t)span_be(code, pos, 1) - SMALL_NUMBER_ZERO;
        if (value < -LARGEST_SMALL_NUMBER || value > LARGEST_SMALL_NUMBER) {
            break;
        }
        m->stack[depth++] = (operand){value * FIXED_ONE, 0};
        m->g.at = code.origin + pos;
    }
    c->pos = pos;
    m->g.depth = depth;
    return pos - start;
}

/* The first step too many is the next one, or one of the numbers that were pushed just before. */
COLD static void report_steps(machine *m, const cursor *c, size_t numbers_too_many) {
    const size_t at =
        cur_left(c) > 0 || numbers_too_many ? cur_offset(c) - numbers_too_many : m->g.at;
    if (!m->program) {
        machine_raise(m, (fault){RULE_CHARSTRING_TOO_MANY_STEPS, at, .limit = PORTABLE_STEPS});
    }
}

bool machine_run(machine *m, span charstring) {
    m->frames[0] = (cursor){.in = charstring};
    m->g.at = charstring.origin;
    int64_t steps_left = PORTABLE_STEPS;
    bool going = machine_charge(m, GLYPH_COST + (m->program ? 0 : charstring.len));
    while (going && !m->g.ended) {
        cursor *c = machine_frame(m);
        uint32_t lead = 0;
        steps_left -= 1 + (m->traced ? 0 : (int64_t)push_small_numbers(m, c));
        if (steps_left < 0) {
            report_steps(m, c, (size_t)(-steps_left - 1));
            steps_left = INT64_MAX;
        }
        if (!cur_read_be(c, 1, &lead)) {
            going = flow_run_off_end(m);
            continue;
        }
        m->g.at = cur_offset(c) - 1;
        going =
            lead >= 32 || lead == NUMBER_SHORT ? run_number(m, c, lead) : run_operator(m, c, lead);
    }
    return going;
}

void machine_run_quietly(machine *m, uint32_t glyph, double x, double y) {
    m->quiet = true;
    m->traced = false;
    machine_begin(m, glyph);
    m->g.x = x;
    m->g.y = y;
    machine_run(m, index_item(&m->font->glyphs, glyph));
    m->quiet = false;
}
