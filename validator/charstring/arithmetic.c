/* Arithmetic, storage and conditional operators (TN 5177 sections 4.4 to 4.6). */
#include "charstring/machine.h"

#include <math.h>

static const operand undefined = {0, TRAIT_COMPUTED | TRAIT_UNKNOWN};

static const operand some_positive = {0, TRAIT_COMPUTED | TRAIT_UNKNOWN | TRAIT_POSITIVE};

/* Ghostscript keeps 8 bits of a fraction, and AFDKO, which computes in floats, at least as many. */
static operand pop(machine *m) {
    operand top = m->stack[--m->g.depth];
    top.traits |= TRAIT_COMPUTED | (top.value % (FIXED_ONE / 256) ? TRAIT_DISPUTED : 0U);
    return top;
}

static bool push_copy(machine *m, size_t reach, uint32_t traits) {
    operand copy = m->stack[m->g.depth - reach];
    copy.traits |= TRAIT_COMPUTED | traits;
    return machine_push(m, copy);
}

static bool is_known(operand of) {
    return !(of.traits & TRAIT_UNKNOWN);
}

static bool push_result(machine *m, double result, uint32_t traits) {
    const double scaled = result * FIXED_ONE;
    if (traits & TRAIT_UNKNOWN) {
        return machine_push(m, undefined);
    }
    if (scaled < INT32_MIN || scaled > INT32_MAX) {
        machine_report(m, RULE_CHARSTRING_OVERFLOW, result, 0);
        return machine_push(m, undefined);
    }
    const int32_t value = (int32_t)(scaled + (scaled < 0 ? -0.5 : 0.5));
    return machine_push(
        m, (operand){value, traits | TRAIT_COMPUTED | (value == scaled ? 0 : TRAIT_ROUNDED)});
}

static bool run_unary(machine *m) {
    const operand only = pop(m);
    const double x = operand_value(only);
    switch (m->g.code) {
    case OP_ABS:
        return push_result(m, fabs(x), only.traits);
    case OP_NEG:
        return push_result(m, -x, only.traits);
    case OP_NOT:
        return push_result(m, x == 0, only.traits);
    default:
        if (x >= 0) {
            return push_result(m, sqrt(x), only.traits);
        }
        machine_report(m, RULE_CHARSTRING_NEGATIVE_ROOT, x, 0);
        return machine_push(m, undefined);
    }
}

/* Follows random far enough to tell that dividing by a scaled or raised one is safe. */
static bool stays_positive(op_code code, operand unknown, operand other) {
    const bool constant = !(other.traits & (TRAIT_UNKNOWN | TRAIT_BLENDED));
    const bool at_least_one = constant && other.value >= FIXED_ONE;
    return unknown.traits & TRAIT_POSITIVE && at_least_one && (code == OP_ADD || code == OP_MUL);
}

static bool run_division(machine *m, operand dividend, operand divisor) {
    if (is_known(divisor) && divisor.value != 0) {
        return push_result(m, operand_value(dividend) / operand_value(divisor),
                           dividend.traits | divisor.traits);
    }
    /* A multiple master font's design vectors are unknown too, and it is meant to divide by them.
     */
    if (is_known(divisor) || (m->dialect == IN_TYPE_2 && !(divisor.traits & TRAIT_POSITIVE))) {
        machine_report(m, RULE_CHARSTRING_DIVISION_BY_ZERO, 0, 0);
    }
    return machine_push(m, undefined);
}

static bool run_binary(machine *m) {
    const operand right = pop(m);
    const operand left = pop(m);
    const double a = operand_value(left);
    const double b = operand_value(right);
    const uint32_t traits = left.traits | right.traits;
    if (stays_positive(m->g.code, left, right) || stays_positive(m->g.code, right, left)) {
        return machine_push(m, some_positive);
    }
    switch (m->g.code) {
    case OP_AND:
        return push_result(m, a != 0 && b != 0, traits);
    case OP_OR:
        return push_result(m, a != 0 || b != 0, traits);
    case OP_EQ:
        return push_result(m, a == b, traits);
    case OP_ADD:
        return push_result(m, a + b, traits);
    case OP_SUB:
        return push_result(m, a - b, traits);
    case OP_MUL:
        return push_result(m, a * b, traits);
    default:
        return run_division(m, left, right);
    }
}

static bool run_ifelse(machine *m) {
    const operand v2 = pop(m);
    const operand v1 = pop(m);
    const operand s2 = pop(m);
    const operand s1 = pop(m);
    const operand chosen = v1.value <= v2.value ? s1 : s2;
    return push_result(m, operand_value(chosen), chosen.traits | v1.traits | v2.traits);
}

static bool run_index(machine *m) {
    int32_t element = 0;
    if (!machine_pop_index(m, &element)) {
        return false;
    }
    const size_t reach = element < 0 ? 1 : (size_t)element + 1;
    if (reach > m->g.depth) {
        return machine_stop(m, RULE_CHARSTRING_STACK_INDEX, (double)reach, (double)m->g.depth);
    }
    /* Ghostscript takes the depth from the wrong operand. */
    const bool disputed = element >= 0 && m->dialect == IN_TYPE_2;
    return push_copy(m, reach, disputed ? TRAIT_DISPUTED : 0);
}

/* FreeType rolls so many operands at the bottom of the stack, not at its top. */
static void mark_rolled(machine *m, size_t size) {
    const size_t depth = m->g.depth;
    const uint32_t traits = TRAIT_COMPUTED | (size < depth ? TRAIT_DISPUTED : 0U);
    for (size_t i = 0; i < size; i++) {
        m->stack[i].traits |= traits;
        m->stack[depth - 1 - i].traits |= traits;
    }
}

static bool run_roll(machine *m) {
    int32_t shift = 0;
    int32_t count = 0;
    if (!machine_pop_index(m, &shift) || !machine_pop_index(m, &count)) {
        return false;
    }
    if (count < 0 || (size_t)count > m->g.depth) {
        return machine_stop(m, RULE_CHARSTRING_STACK_INDEX, count, (double)m->g.depth);
    }
    if (count > 0) {
        const size_t size = (size_t)count;
        const size_t wrapped = (size_t)((shift % count + count) % count);
        operand *rolled = &m->stack[m->g.depth - size];
        operand before[TYPE_2_STACK_LIMIT];
        memcpy(before, rolled, size * sizeof *before);
        memcpy(rolled, before + size - wrapped, wrapped * sizeof *before);
        memcpy(rolled + wrapped, before, (size - wrapped) * sizeof *before);
        mark_rolled(m, wrapped ? size : 0);
    }
    return machine_charge(m, (uint64_t)count / 8);
}

bool arithmetic_check_transient(machine *m, int32_t first, int32_t count) {
    if (!m->g.uses_transient) {
        memset(m->transient_set, 0, sizeof m->transient_set);
        m->g.uses_transient = true;
    }
    if (first >= 0 && (size_t)first + (size_t)count <= m->transient_length) {
        return true;
    }
    return machine_stop(m, RULE_CHARSTRING_STORAGE_INDEX, first < 0 ? first : first + count - 1,
                        (double)m->transient_length);
}

void arithmetic_put(machine *m, size_t element, operand value) {
    m->transient[element] = (operand){value.value, value.traits | TRAIT_COMPUTED};
    m->transient_set[element / 64] |= (uint64_t)1 << element % 64;
}

operand arithmetic_get(machine *m, size_t element) {
    if (m->transient_set[element / 64] >> element % 64 & 1) {
        return m->transient[element];
    }
    /* The programs of a multiple master font may hand values on to one another. */
    if (!m->program) {
        machine_report(m, RULE_CHARSTRING_STORAGE_UNSET, (double)element, 0);
    }
    return undefined;
}

static bool run_storage(machine *m) {
    int32_t element = 0;
    if (!machine_pop_index(m, &element) || !arithmetic_check_transient(m, element, 1)) {
        return false;
    }
    if (m->g.code == OP_GET) {
        return machine_push(m, arithmetic_get(m, (size_t)element));
    }
    arithmetic_put(m, (size_t)element, pop(m));
    return true;
}

static bool run_exch(machine *m) {
    const operand upper = pop(m);
    const operand lower = pop(m);
    return machine_push(m, upper) && machine_push(m, lower);
}

static bool run_operator(machine *m) {
    switch (m->g.code) {
    case OP_RANDOM:
        return machine_push(m, some_positive);
    case OP_DROP:
        pop(m);
        return true;
    case OP_DUP:
        return push_copy(m, 1, 0);
    case OP_EXCH:
        return run_exch(m);
    case OP_INDEX:
        return run_index(m);
    case OP_ROLL:
        return run_roll(m);
    case OP_PUT:
    case OP_GET:
        return run_storage(m);
    case OP_IFELSE:
        return run_ifelse(m);
    default:
        return m->g.op->least == 1 ? run_unary(m) : run_binary(m);
    }
}

bool arithmetic_run(machine *m) {
    if (m->dialect != IN_TYPE_2) {
        return run_operator(m);
    }
    const uint32_t code = m->g.code;
    machine_report_case(m, RULE_CHARSTRING_ARITHMETIC,
                        code != OP_PUT && code != OP_GET && code != OP_INDEX && code != OP_ROLL &&
                            code != OP_RANDOM);
    const bool going = run_operator(m);
    m->g.lost = m->g.depth; /* Poppler empties its stack instead */
    return going;
}
