/* Splits a DICT into operands and operators. */
#include "cff/dict_reader.h"
#include "cff_base/number.h"

enum {
    LAST_OPERATOR = 21,
    LAST_CFF2_OPERATOR = 25,
    CFF2_BLEND = 23,
    TYPE_2_PROGRAM = 31,
    BLEND_DESIGN_MAP = DICT_ESCAPED + 25,
    /* A byte of a DICT takes several times as long as one of a charstring. */
    DICT_COST = 64,
    DICT_BYTE_COST = 12,
    OPERATOR_COST = 32, /* a single byte can be a whole entry, with several findings */
};

_Static_assert(KEY_COUNT <= 64, "cff_dict.present has a bit for each key");

static const char *kind_name(dict_kind kind) {
    if (kind & (DICT_TOP | DICT_TOP_2)) {
        return "Top DICT";
    }
    return kind & (DICT_FONT | DICT_FONT_2) ? "Font DICT" : "Private DICT";
}

static fault fault_here(const dict_reader *r, rule_id rule, double found) {
    return (fault){.rule = rule,
                   .offset = r->at,
                   .found = found,
                   .subject = span_text(kind_name(r->context->kind))};
}

static size_t stack_limit(const dict_reader *r) {
    return dict_is_cff2(r->context->kind) ? CFF2_STACK_LIMIT : TYPE_2_STACK_LIMIT;
}

static bool push(dict_reader *r, dict_operand pushed) {
    const size_t limit = stack_limit(r);
    if (r->depth == limit) {
        return scan_stop(r->s, (fault){.rule = RULE_DICT_STACK_OVERFLOW,
                                       .offset = r->at,
                                       .found = (double)limit + 1,
                                       .limit = (double)limit});
    }
    pushed.at = r->at;
    r->stack[r->depth++] = pushed;
    return true;
}

static bool read_real(dict_reader *r) {
    double value = 0;
    const real_status status =
        number_read_real(r->s, &r->c, dict_is_cff2(r->context->kind), &value);
    return status != REAL_UNTERMINATED &&
           push(r,
                (dict_operand){.value = value, .real = true, .valueless = status == REAL_FAULTY});
}

static bool read_integer(dict_reader *r, uint32_t lead) {
    int32_t value = 0;
    uint32_t field = 0;
    if (lead == NUMBER_LONG && cur_read_be(&r->c, 4, &field)) {
        value = signed_32(field);
    } else if (lead == NUMBER_LONG || !number_read_integer(&r->c, lead, &value)) {
        return scan_stop(r->s, fault_here(r, RULE_DICT_TRUNCATED, 0));
    }
    return push(r, (dict_operand){.value = value, .integer = true});
}

static bool run_program(dict_reader *r) {
    cs_results results;
    if (!cs_run_program(r->s, r->dict->design, &r->c, &results)) {
        return false;
    }
    if (results.count == 0) {
        scan_report(r->s, fault_here(r, RULE_MULTIPLE_MASTER_NO_RESULT, 0));
    }
    bool going = true;
    for (size_t i = 0; i < results.count && going; i++) {
        going =
            push(r, (dict_operand){.value = results.values[i], .valueless = results.unknown[i]});
    }
    return going;
}

static bool read_operator(dict_reader *r, uint32_t code) {
    if (!scan_charge(r->s, OPERATOR_COST, r->at)) {
        return false;
    }
    if (r->depth == stack_limit(r)) {
        scan_report(r->s, fault_here(r, RULE_DICT_STACK_FULL, (double)r->depth));
    }
    if (code == CFF2_BLEND && r->context->kind == DICT_PRIVATE_2) {
        return dict_blend(r);
    }
    if (code == DICT_ESCAPE) {
        if (!cur_read_be(&r->c, 1, &code)) {
            return scan_stop(r->s, fault_here(r, RULE_DICT_TRUNCATED, 0));
        }
        code += DICT_ESCAPED;
    }
    const dict_key key = key_find(code);
    bool going = true;
    if (key != KEY_COUNT) {
        going = dict_take_entry(r, key);
    } else if (code == BLEND_DESIGN_MAP && !dict_is_cff2(r->context->kind)) {
        scan_report(r->s, fault_here(r, RULE_WITHDRAWN_BLEND_DESIGN_MAP, 0));
    } else if (code >= DICT_ESCAPED) {
        scan_report(r->s, fault_here(r, RULE_DICT_RESERVED_KEY, code - DICT_ESCAPED));
    } else {
        going = scan_stop(r->s, fault_here(r, RULE_DICT_RESERVED_BYTE, code));
    }
    if (r->dict->first == KEY_COUNT) {
        /* An unknown key takes the first place as well as any other. */
        r->dict->first = key == KEY_COUNT ? KEY_VERSION : key;
    }
    r->depth = 0;
    return going;
}

static bool read_token(dict_reader *r, uint32_t lead) {
    if (lead <= (dict_is_cff2(r->context->kind) ? LAST_CFF2_OPERATOR : LAST_OPERATOR)) {
        return read_operator(r, lead);
    }
    if (lead == NUMBER_REAL) {
        return read_real(r);
    }
    if (lead == NUMBER_SHORT || lead == NUMBER_LONG || (lead >= 32 && lead != NUMBER_FIXED)) {
        return read_integer(r, lead);
    }
    if (lead == TYPE_2_PROGRAM && r->dict->design.masters) {
        return run_program(r);
    }
    return scan_stop(r->s, fault_here(r, RULE_DICT_RESERVED_BYTE, lead));
}

void dict_read(scan *s, span bytes, const dict_context *context, cff_dict *out) {
    dict_reader r; /* the stack is large, and written before it is read */
    memset(&r, 0, offsetof(dict_reader, stack));
    r.s = s;
    r.context = context;
    r.dict = out;
    r.c.in = out->bytes = bytes;
    out->first = KEY_COUNT;
    out->design = context->design;
    out->present = 0;
    scan_enter(s, STAGE_DICT);
    scan_observe_structure(s, (structure_event){.kind = kind_name(context->kind),
                                                .number = context->number,
                                                .offset = bytes.origin,
                                                .len = bytes.len});
    scan_use(s, bytes);
    bool going = scan_charge(s, DICT_COST + DICT_BYTE_COST * (uint64_t)bytes.len, bytes.origin);
    for (uint32_t lead = 0; going && cur_read_be(&r.c, 1, &lead);) {
        r.at = cur_offset(&r.c) - 1;
        going = read_token(&r, lead);
    }
    if (going && r.depth > 0) {
        r.at = r.stack[0].at;
        scan_report(s, fault_here(&r, RULE_DICT_TRAILING_OPERANDS, (double)r.depth));
    }
    out->complete = going;
    if (!going) {
        scan_cut(s, STAGE_DICT);
    }
}
