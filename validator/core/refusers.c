#include "core/refusers.h"

static bool lists_table(const char *tags, uint32_t table) {
    const span list = span_text(tags);
    for (size_t at = 0; at < list.len; at += sizeof "tag ") {
        if (span_be(list, at, 4) == table) {
            return true;
        }
    }
    return false;
}

static bool is_about(const char *name, const field_step *field, span subject) {
    for (; field; field = field->outer) {
        if (strcmp(field->name, name) == 0) {
            return true;
        }
    }
    return span_equal(span_text(name), subject);
}

reader_set refusers_of(const scan_place *place, const fault *raised) {
    const refusal_list list = rule_refusals(raised->rule);
    for (size_t i = 0; i < list.count; i++) {
        const refusal_case *each = &list.cases[i];
        if ((!*each->in || lists_table(each->in, place->table)) &&
            (!*each->about || is_about(each->about, place->field, raised->subject)) &&
            (!each->at_least || raised->found >= each->at_least)) {
            return each->readers;
        }
    }
    return BY_NONE;
}
