#include "policy/options.h"

void options_init(check_options *options, profile_id profile) {
    *options = (check_options){.scan = {.limits = scan_default_limits(), .threads = 1},
                               .copy = {.member = NO_ID},
                               .profile = profile};
    options_resolve(options);
}

rule_override options_override(const check_options *options, rule_id rule) {
    const rule_override own = options->rule_overrides[rule_listed_as(rule)];
    return own != OVERRIDE_NONE ? own : options->class_overrides[rule_get(rule).class];
}

static bool profile_fails(profile_id profile, rule_class class) {
    return class == CLASS_UNSAFE || (class == CLASS_VIOLATION && profile == PROFILE_STRICT);
}

void options_resolve(check_options *options) {
    options->scan.for_web = options->profile == PROFILE_WEB;
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        const rule_override override = options_override(options, rule);
        options->scan.fails[rule] = override == OVERRIDE_NONE
                                        ? profile_fails(options->profile, rule_get(rule).class)
                                        : override == OVERRIDE_DENY;
        options->scan.fails_if_refused[rule] = override == OVERRIDE_NONE && options->scan.for_web;
    }
}

bool tag_list_has(const tag_list *list, uint32_t tag) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->tags[i] == tag) {
            return true;
        }
    }
    return false;
}

const char *profile_name(profile_id profile) {
    static const char *const names[] = {"strict", "gate", "web"};
    return names[profile];
}

const char *scope_name(check_scope scope) {
    return scope == SCOPE_POSTSCRIPT ? "postscript" : "all";
}
