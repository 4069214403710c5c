/* Runs the bulk of a charstring, its short numbers, lines and curves, with one unpredictable branch
 * for each command. It stops before anything that could raise a finding, and the interpreter
 * takes that token, so a report never depends on this file. */
#include "type1/machine.h"

#include <math.h>

/* A number's value is base + step * the next byte, which is its own only if step is not 0. */
typedef struct {
    int16_t base, step;
} short_number;

#define LONG_BASE(v) (((v) + 1) % 4 * 256 + 108) /* of 247 to 250, and negated of 251 to 254 */
#define NUMBER_BASE(v) ((v) < 247 ? (v)-139 : (v) < 251 ? LONG_BASE(v) : -LONG_BASE(v))
#define NUMBER(v)                                                                                  \
    { NUMBER_BASE(v), ((v) > 246) - 2 * ((v) > 250) }
#define NUMBERS_4(v) NUMBER(v), NUMBER((v) + 1), NUMBER((v) + 2), NUMBER((v) + 3)
#define NUMBERS_16(v) NUMBERS_4(v), NUMBERS_4((v) + 4), NUMBERS_4((v) + 8), NUMBERS_4((v) + 12)
#define NUMBERS_64(v)                                                                              \
    NUMBERS_16(v), NUMBERS_16((v) + 16), NUMBERS_16((v) + 32), NUMBERS_16((v) + 48)

static const short_number numbers[256] = {NUMBERS_64(0), NUMBERS_64(64), NUMBERS_64(128),
                                          NUMBERS_64(192)};

enum { ZERO = T1_STACK_SIZE, FIRST_NUMBER = 32, LAST_SHORT_NUMBER = 254 };

/* Every line and curve as a curve: the stack slots of dx1 dy1 dx2 dy2 dx3 dy3. */
typedef struct {
    uint8_t operands; /* 0 for any other command */
    uint8_t slots[6];
} segment_form;

static const segment_form forms[FIRST_NUMBER] = {
    [T1_RLINETO] = {2, {0, 1, ZERO, ZERO, ZERO, ZERO}},
    [T1_HLINETO] = {1, {0, ZERO, ZERO, ZERO, ZERO, ZERO}},
    [T1_VLINETO] = {1, {ZERO, 0, ZERO, ZERO, ZERO, ZERO}},
    [T1_RRCURVETO] = {6, {0, 1, 2, 3, 4, 5}},
    [T1_VHCURVETO] = {4, {ZERO, 0, 1, 2, 3, ZERO}},
    [T1_HVCURVETO] = {4, {0, ZERO, 1, 2, ZERO, 3}},
};

static double larger(double a, double b) {
    return a > b ? a : b;
}

/* False, with `point` untouched, if the segment leaves the coordinate range. */
static bool follow(const segment_form *form, const double *stack, t1_point *point) {
    t1_point at = *point;
    double reach = 0;
    for (size_t i = 0; i < COUNT_OF(form->slots); i += 2) {
        at.x += stack[form->slots[i]];
        at.y += stack[form->slots[i + 1]];
        reach = larger(reach, larger(fabs(at.x), fabs(at.y)));
    }
    if (reach > T1_MAX_COORDINATE) {
        return false;
    }
    *point = at;
    return true;
}

void t1_run_plain_tokens(t1_machine *m, cursor *c) {
    const bool drawing =
        m->contour == T1_CONTOUR_DRAWN && !(m->state | m->large | m->computed | m->quotients);
    const span code = c->in;
    size_t pos = c->pos;
    size_t depth = m->depth;
    t1_point point = m->point;
    size_t points = 0;
    m->stack[ZERO] = 0;
    /* Each token is read with the byte after it, so the last byte is the interpreter's. */
    while (pos + 1 < code.len) {
        const uint32_t byte = code.bytes[pos];
        if (byte >= FIRST_NUMBER) {
            if (byte > LAST_SHORT_NUMBER || depth == T1_STACK_SIZE) {
                break;
            }
            m->stack[depth++] = numbers[byte].base + numbers[byte].step * code.bytes[pos + 1];
            pos += 1 + (size_t)(byte > 246);
            continue;
        }
        if (!drawing || depth == 0 || depth != forms[byte].operands ||
            !follow(&forms[byte], m->stack, &point)) {
            break;
        }
        points += depth > 2 ? 3 : 1;
        depth = 0;
        pos++;
    }
    c->pos = pos;
    m->depth = (uint32_t)depth;
    m->point = point;
    m->outcome.points += points;
}
