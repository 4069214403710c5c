#include "api/handles.h"

#include "policy/nearest.h"
#include "policy/policy.h"
#include "policy/settings.h"

#include <stdlib.h>

const char *cffguard_version(void) {
    return CFFGUARD_BUILD_VERSION;
}

cffguard_options *cffguard_options_new(void) {
    cffguard_options *options = calloc(1, sizeof *options);
    if (options) {
        options_init(&options->settings, PROFILE_STRICT);
    }
    return options;
}

void cffguard_options_free(cffguard_options *options) {
    free(options);
}

/* What every setter does first. */
static bool begin(cffguard_options *options, bool has_arguments) {
    if (!options) {
        return false;
    }
    options->refusal.text[0] = '\0';
    if (!has_arguments) {
        problem_set(&options->refusal, "an argument is NULL");
    }
    return has_arguments;
}

static const setting *find(cffguard_options *options, const char *name) {
    const setting *which = setting_find(name);
    if (!which) {
        nearest search = {.typed = name};
        for (size_t i = 0; setting_at(i); i++) {
            nearest_offer(&search, setting_at(i)->name);
        }
        nearest_refuse(&search, "option", "cffguard.h lists them", &options->refusal);
    }
    return which;
}

bool cffguard_options_set(cffguard_options *options, const char *name, const char *value) {
    const setting *which = begin(options, name && value) ? find(options, name) : NULL;
    return which && setting_apply(which, &options->settings, value, &options->refusal);
}

bool cffguard_options_set_limit(cffguard_options *options, const char *name, uint64_t value) {
    const setting *which = begin(options, name != NULL) ? find(options, name) : NULL;
    if (which && which->kind != SETTING_LIMIT) {
        return problem_set(&options->refusal, "%s is no limit; use cffguard_options_set()", name);
    }
    return which && setting_apply_limit(which, &options->settings, value, &options->refusal);
}

bool cffguard_options_load_policy(cffguard_options *options, const void *policy, size_t size) {
    return begin(options, policy || size == 0) &&
           policy_load(&options->settings, span_of(policy, size), &options->refusal);
}

const char *cffguard_options_error(const cffguard_options *options) {
    return options ? options->refusal.text : "out of memory";
}
