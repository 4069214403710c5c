#include "core/refusers.h"

static bool lists(const char *list, span name) {
    while (*list) {
        const size_t len = strcspn(list, ",");
        if (span_equal(span_of(list, len), name)) {
            return true;
        }
        list += list[len] ? len + strlen(", ") : len;
    }
    return false;
}

static bool is_in(const char *tags, uint32_t table) {
    const uint8_t tag[] = {(uint8_t)(table >> 24), (uint8_t)(table >> 16), (uint8_t)(table >> 8),
                           (uint8_t)table};
    return lists(tags, span_of(tag, sizeof tag));
}

static bool is_about(const char *names, const field_step *field, span subject) {
    for (; field; field = field->outer) {
        if (lists(names, span_text(field->name))) {
            return true;
        }
    }
    return lists(names, subject);
}

reader_set refusers_of(const scan_place *place, const fault *raised) {
    const refusal_list list = rule_refusals(raised->rule);
    for (size_t i = 0; i < list.count; i++) {
        const refusal_case *each = &list.cases[i];
        if ((!each->at_least || raised->found >= each->at_least) &&
            (!*each->in || is_in(each->in, place->table)) &&
            (!*each->about || is_about(each->about, place->field, raised->subject))) {
            const bool tolerated = place->tolerated || raised->tolerated;
            const reader_set readers =
                tolerated ? each->readers & (reader_set)~BY_WEB : each->readers;
            return each->drops_axes ? readers & place->axes_needed_by : readers;
        }
    }
    return BY_NONE;
}
