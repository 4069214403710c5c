/* The options by name. Flags, policy files and the API all set them through here. */
#ifndef CFFGUARD_POLICY_SETTINGS_H
#define CFFGUARD_POLICY_SETTINGS_H

#include "policy/options.h"
#include "policy/problem.h"

/* The largest limit: every whole number up to it is exact in JSON. */
#define LARGEST_LIMIT (((uint64_t)1 << 53) - 1)

typedef enum {
    SETTING_CHOICE, /* one of a few words */
    SETTING_SWITCH, /* "true" or "false" */
    SETTING_RULES,  /* a rule id or a class; it adds to those set before */
    SETTING_TAGS,   /* the same for a table's tag */
    SETTING_LIMIT,  /* a whole number, perhaps with K, M or G */
} setting_kind;

typedef struct setting setting;
struct setting {
    const char *name; /* the flag, without its dashes */
    setting_kind kind;
    bool (*apply)(const setting *self, check_options *options, const char *value, problem *why);
    size_t field;   /* of a switch or a limit: its offset in check_options */
    uint64_t least; /* of a limit */
};

/* NULL past the last one. */
const setting *setting_at(size_t index);

/* NULL if there is none of that name. */
const setting *setting_find(const char *name);

/* After false, the options are as they were. */
MUST_USE bool setting_apply(const setting *which, check_options *options, const char *value,
                            problem *why);
MUST_USE bool setting_apply_limit(const setting *which, check_options *options, uint64_t value,
                                  problem *why);

/* One name of a list as one source gives it, which may not both allow and deny a name. `listed`
 * starts zeroed and remembers what that source has named. */
MUST_USE bool setting_apply_listed(const setting *which, check_options *options,
                                   check_options *listed, const char *name, problem *why);

MUST_USE bool setting_knows_rule_or_class(const char *name, problem *why);

/* Finds `value` among `words`, which end with NULL. `kind` says what they are. */
MUST_USE bool setting_choose(const char *kind, const char *const *words, const char *value,
                             size_t *index, problem *why);

#endif
