/* The graphics state: zone pointers, reference points, the loop variable and the switches. */
#include "truetype/operands.h"

enum {
    PERIOD_BITS = 0xC0, /* of SROUND; both together are reserved */
    SCAN_CONTROL_RESERVED = 0xC000,
    LAST_SCAN_TYPE = 7,
    SELECTS_CLEARTYPE = 3, /* the last selector of INSTCTRL, and the only one for glyphs */
};

/* ---- Reference points. We follow only those that SRP0 to SRP2 set: any other was an operand,
 * and was judged as one. ---- */

static void use_reference(instruction_reader *r, size_t reference, size_t zone_pointer) {
    int32_t *point = &r->now.references[reference];
    if (*point != UNKNOWN) {
        operands_check_point(r, *point, r->now.zones[zone_pointer]);
        *point = UNKNOWN;
    }
}

static bool is_either(uint32_t opcode, uint32_t without_flag) {
    return opcode / 2 == without_flag / 2;
}

static void follow_references(instruction_reader *r) {
    const uint32_t opcode = r->opcode;
    int32_t *references = r->now.references;
    if (opcode >= OP_MDRP || is_either(opcode, OP_MSIRP)) {
        use_reference(r, 0, 0);
        references[1] = references[2] = UNKNOWN;
    } else if (is_either(opcode, OP_MDAP) || is_either(opcode, OP_MIAP)) {
        references[0] = references[1] = UNKNOWN;
    } else if (opcode == OP_ALIGNRP) {
        use_reference(r, 0, 0);
    } else if (opcode == OP_IP) {
        use_reference(r, 1, 0);
        use_reference(r, 2, 1);
    } else if (opcode >= OP_SHP && opcode <= OP_SHZ + 1) {
        use_reference(r, 2 - opcode % 2, 1 - opcode % 2);
    }
}

/* ---- Settings ---- */

static void check_setting(const instruction_reader *r, int32_t value, bool defined) {
    if (value != UNKNOWN && !defined) {
        instruction_report(r, RULE_INSTRUCTION_SETTING, value, 0);
    }
}

static void check_instruction_control(const instruction_reader *r, int32_t selector,
                                      int32_t value) {
    if (selector < 1 || selector > SELECTS_CLEARTYPE) {
        check_setting(r, selector, false);
    } else if (selector != SELECTS_CLEARTYPE && r->program->in_glyph) {
        instruction_report(r, RULE_INSTRUCTION_CONTROL_IN_GLYPH, selector, 0);
    } else {
        check_setting(r, value, value == 0 || value == 1 << (selector - 1));
    }
}

void graphics_state_follow(instruction_reader *r, const int32_t *operands) {
    reading_state *now = &r->now;
    const int32_t top = operands[0];
    switch (r->opcode) {
    case OP_SRP0:
    case OP_SRP0 + 1:
    case OP_SRP0 + 2:
        now->references[r->opcode - OP_SRP0] = top;
        break;
    case OP_SZP0:
    case OP_SZP0 + 1:
    case OP_SZP0 + 2:
        now->zones[r->opcode - OP_SZP0] = top;
        break;
    case OP_SZPS:
        now->zones[0] = now->zones[1] = now->zones[2] = top;
        break;
    case OP_SLOOP:
        if (top != UNKNOWN && top <= 0) {
            instruction_report(r, RULE_INSTRUCTION_LOOP_COUNT, top, 0);
        }
        now->loop = top;
        break;
    case OP_IUP:
    case OP_IUP + 1:
        if (now->zones[2] == TWILIGHT_ZONE) {
            instruction_report(r, RULE_INSTRUCTION_IUP_IN_TWILIGHT, 0, 0);
        }
        break;
    case OP_SROUND:
    case OP_S45ROUND:
        check_setting(r, top, (top & PERIOD_BITS) != PERIOD_BITS);
        break;
    case OP_SCANCTRL:
        check_setting(r, top, !(top & SCAN_CONTROL_RESERVED));
        break;
    case OP_SCANTYPE:
        check_setting(r, top, top >= 0 && top <= LAST_SCAN_TYPE);
        break;
    case OP_INSTCTRL:
        check_instruction_control(r, top, operands[1]);
        break;
    default:
        follow_references(r);
    }
}
