#include "rules/rules.h"

#include <string.h>

static const rule_info catalogue[RULE_COUNT] = {
#define STAGE(name, parent)
#define RULE(name, id, class, stage, ...)                                                          \
    [RULE_##name] = {id, CLASS_##class, STAGE_##stage, __VA_ARGS__},
#include "rules/all.def"
};

static const stage_id stage_parents[STAGE_COUNT] = {
#define STAGE(name, parent) [STAGE_##name] = STAGE_##parent,
#define RULE(...)
#include "rules/all.def"
};

static const char *const class_names[CLASS_COUNT] = {"unsafe", "violation", "portability",
                                                     "advice"};

const rule_info *rule_get(rule_id rule) {
    return &catalogue[rule];
}

rule_id rule_find(const char *id) {
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        if (strcmp(catalogue[rule].id, id) == 0) {
            return rule;
        }
    }
    return RULE_NONE;
}

const char *rule_class_name(rule_class class) {
    return class_names[class];
}

bool rule_class_find(const char *name, rule_class *out) {
    for (rule_class each = CLASS_UNSAFE; each <= CLASS_ADVICE; each++) {
        if (strcmp(class_names[each], name) == 0) {
            *out = each;
            return true;
        }
    }
    return false;
}

bool stage_within(stage_id inner, stage_id outer) {
    while (inner != outer && inner != STAGE_ALL) {
        inner = stage_parents[inner];
    }
    return inner == outer;
}
