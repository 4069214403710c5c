#include "rules/refusals.h"

refusal_list rule_refusals(rule_id rule) {
    switch (rule) {
#define REFUSED(name, ...)                                                                         \
    case RULE_##name: {                                                                            \
        static const refusal_case cases[] = {__VA_ARGS__};                                         \
        return (refusal_list){cases, sizeof cases / sizeof cases[0]};                              \
    }
#include "rules/refusals.def"
    default:
        return (refusal_list){NULL, 0};
    }
}

reader_set rule_refusers(rule_id rule) {
    const refusal_list list = rule_refusals(rule);
    reader_set all = BY_NONE;
    for (size_t i = 0; i < list.count; i++) {
        all |= list.cases[i].readers;
    }
    return all;
}

const char *reader_name(unsigned index) {
    static const char names[READER_COUNT][sizeof "freetype"] = {"chrome", "firefox", "ots",
                                                                "freetype"};
    return names[index];
}
