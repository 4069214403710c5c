#include "policy/settings.h"

#include "policy/nearest.h"

#include <inttypes.h>
#include <stdio.h>

bool setting_choose(const char *kind, const char *const *words, const char *value, size_t *index,
                    problem *why) {
    for (size_t i = 0; words[i]; i++) {
        if (strcmp(words[i], value) == 0) {
            *index = i;
            return true;
        }
    }
    nearest search = {.typed = value};
    char choices[128] = "use ";
    for (size_t i = 0; words[i]; i++) {
        const char *joint = words[i + 1] ? ", " : " or ";
        const size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", i ? joint : "", words[i]);
        nearest_offer(&search, words[i]);
    }
    return nearest_refuse(&search, kind, choices, why);
}

static bool apply_profile(const setting *self, check_options *options, const char *value,
                          problem *why) {
    const char *const words[] = {profile_name(PROFILE_STRICT), profile_name(PROFILE_GATE),
                                 profile_name(PROFILE_WEB), NULL};
    size_t index = 0;
    if (!setting_choose(self->name, words, value, &index, why)) {
        return false;
    }
    options->profile = (profile_id)index;
    options->profile_chosen = true;
    return true;
}

static bool apply_edition(const setting *self, check_options *options, const char *value,
                          problem *why) {
    static const char *const words[] = {"2003", "1998", NULL};
    size_t index = 0;
    if (!setting_choose(self->name, words, value, &index, why)) {
        return false;
    }
    options->scan.edition = index ? EDITION_1998 : EDITION_2003;
    return true;
}

static bool apply_scope(const setting *self, check_options *options, const char *value,
                        problem *why) {
    const char *const words[] = {scope_name(SCOPE_ALL), scope_name(SCOPE_POSTSCRIPT), NULL};
    size_t index = 0;
    if (!setting_choose(self->name, words, value, &index, why)) {
        return false;
    }
    options->scan.scope = index ? SCOPE_POSTSCRIPT : SCOPE_ALL;
    return true;
}

static bool apply_container(const setting *self, check_options *options, const char *value,
                            problem *why) {
    (void)self;
    static const char *const words[] = {"sfnt", "woff", "woff2", NULL};
    size_t index = 0;
    if (!setting_choose("container", words, value, &index, why)) {
        return false;
    }
    options->copy.container = (container_choice)(CONTAINER_SFNT + index);
    return true;
}

/* A short tag is filled up with spaces, which are hard to type. */
static bool read_tag(const char *text, uint32_t *tag) {
    const size_t len = strlen(text);
    bool printable = len >= 1 && len <= 4 && text[0] != ' ';
    for (size_t i = 0; i < 4; i++) {
        const uint8_t letter = i < len ? (uint8_t)text[i] : ' ';
        printable &= letter >= ' ' && letter <= '~';
        *tag = *tag << 8 | letter;
    }
    return printable;
}

static bool apply_tag(const setting *self, check_options *options, const char *value,
                      problem *why) {
    const bool keeps = strcmp(self->name, "keep") == 0;
    tag_list *list = keeps ? &options->copy.keep : &options->copy.drop;
    uint32_t tag = 0;
    if (!read_tag(value, &tag)) {
        return problem_set(why, "%s takes the tag of a table, such as GSUB, not '%s'", self->name,
                           shown(value).text);
    }
    if (tag_list_has(keeps ? &options->copy.drop : &options->copy.keep, tag)) {
        return problem_set(why, "'%s' is both kept and dropped", value);
    }
    if (tag_list_has(list, tag)) {
        return true;
    }
    if (list->count == MOST_LISTED_TAGS) {
        return problem_set(why, "%s takes at most %d tags", self->name, MOST_LISTED_TAGS);
    }
    list->tags[list->count++] = tag;
    return true;
}

static bool apply_switch(const setting *self, check_options *options, const char *value,
                         problem *why) {
    const bool on = strcmp(value, "true") == 0;
    if (!on && strcmp(value, "false") != 0) {
        return problem_set(why, "%s is true or false, not '%s'", self->name, shown(value).text);
    }
    memcpy((char *)options + self->field, &on, sizeof on);
    return true;
}

bool setting_knows_rule_or_class(const char *name, problem *why) {
    rule_class class = CLASS_UNSAFE;
    if (rule_class_find(name, &class) || rule_find(name) != RULE_NONE) {
        return true;
    }
    nearest search = {.typed = name};
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        nearest_offer(&search, rule_class_name((rule_class)i));
    }
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        nearest_offer(&search, rule_get(rule).id);
    }
    return nearest_refuse(&search, "rule or class", "'cffguard rules' lists them", why);
}

/* Where the rule or class of this name keeps its override. */
static rule_override *override_of(check_options *options, const char *name) {
    rule_class class = CLASS_UNSAFE;
    return rule_class_find(name, &class) ? &options->class_overrides[class]
                                         : &options->rule_overrides[rule_find(name)];
}

static bool apply_override(const setting *self, check_options *options, const char *value,
                           problem *why) {
    if (!setting_knows_rule_or_class(value, why)) {
        return false;
    }
    *override_of(options, value) = strcmp(self->name, "deny") == 0 ? OVERRIDE_DENY : OVERRIDE_ALLOW;
    return true;
}

bool setting_apply_limit(const setting *which, check_options *options, uint64_t value,
                         problem *why) {
    if (value < which->least) {
        return problem_set(why, "%s must be at least %" PRIu64, which->name, which->least);
    }
    if (value > LARGEST_LIMIT) {
        return problem_set(why, "%s must be at most %" PRIu64, which->name, LARGEST_LIMIT);
    }
    memcpy((char *)options + which->field, &value, sizeof value);
    return true;
}

/* K, M or G, alone or as Ki or KiB. "KB" is refused: it means 1000 to some and 1024 to others. */
static bool read_suffix(const char *suffix, unsigned *shift) {
    static const char letters[] = "KMGkmg";
    *shift = 0;
    if (*suffix == '\0') {
        return true;
    }
    suffix += *suffix == ' ';
    const char *letter = *suffix ? strchr(letters, *suffix++) : NULL;
    if (!letter) {
        return false;
    }
    *shift = 10 * (unsigned)((letter - letters) % 3 + 1);
    return *suffix == '\0' || strcmp(suffix, "i") == 0 || strcmp(suffix, "iB") == 0;
}

/* False without digits. Too large a number comes out above LARGEST_LIMIT, and cannot wrap. */
static bool read_digits(const char **text, uint64_t *out) {
    const char *start = *text;
    for (*out = 0; **text >= '0' && **text <= '9'; ++*text) {
        *out = *out > LARGEST_LIMIT ? *out : *out * 10 + (uint64_t)(**text - '0');
    }
    return *text != start;
}

static bool apply_amount(const setting *self, check_options *options, const char *value,
                         problem *why) {
    const char *rest = value;
    uint64_t amount = 0;
    unsigned shift = 0;
    if (!read_digits(&rest, &amount) || !read_suffix(rest, &shift)) {
        return problem_set(why,
                           "%s takes a whole number, alone or with K, M or G (powers of 1024), "
                           "not '%s'",
                           self->name, shown(value).text);
    }
    amount = amount > LARGEST_LIMIT >> shift ? UINT64_MAX : amount << shift;
    return setting_apply_limit(self, options, amount, why);
}

static bool apply_seconds(const setting *self, check_options *options, const char *value,
                          problem *why) {
    const char *rest = value;
    uint64_t seconds = 0;
    if (!read_digits(&rest, &seconds) || (*rest && strcmp(rest, "s") != 0)) {
        return problem_set(why, "%s takes a whole number of seconds, not '%s'", self->name,
                           shown(value).text);
    }
    return setting_apply_limit(self, options, seconds, why);
}

#define FIELD(member) offsetof(check_options, member)

static const setting settings[] = {
    {"profile", SETTING_CHOICE, apply_profile, 0, 0},
    {"edition", SETTING_CHOICE, apply_edition, 0, 0},
    {"allow", SETTING_RULES, apply_override, 0, 0},
    {"deny", SETTING_RULES, apply_override, 0, 0},
    {"scope", SETTING_CHOICE, apply_scope, 0, 0},
    {"require-checked", SETTING_SWITCH, apply_switch, FIELD(scan.require_checked), 0},
    {"skip-truetype", SETTING_SWITCH, apply_switch, FIELD(scan.skip_truetype), 0},
    {"allow-fontless-pdf", SETTING_SWITCH, apply_switch, FIELD(scan.allow_fontless_pdf), 0},
    {"fail-fast", SETTING_SWITCH, apply_switch, FIELD(scan.fail_fast), 0},
    {"to", SETTING_CHOICE, apply_container, 0, 0},
    {"keep", SETTING_TAGS, apply_tag, 0, 0},
    {"drop", SETTING_TAGS, apply_tag, 0, 0},
    {"drop-hints", SETTING_SWITCH, apply_switch, FIELD(copy.drop_hints), 0},
    {"max-input-size", SETTING_LIMIT, apply_amount, FIELD(scan.limits.input_size), 1},
    {"max-decoded-size", SETTING_LIMIT, apply_amount, FIELD(scan.limits.decoded_size), 1},
    {"max-work", SETTING_LIMIT, apply_amount, FIELD(scan.limits.work), 0},
    {"max-glyph-work", SETTING_LIMIT, apply_amount, FIELD(scan.limits.glyph_work), 1},
    {"max-memory", SETTING_LIMIT, apply_amount, FIELD(scan.limits.memory), 1},
    {"max-locations", SETTING_LIMIT, apply_amount, FIELD(scan.limits.locations), 1},
    {"max-pdf-seconds", SETTING_LIMIT, apply_seconds, FIELD(pdf_seconds), 1},
};

const setting *setting_at(size_t index) {
    return index < COUNT_OF(settings) ? &settings[index] : NULL;
}

const setting *setting_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (strcmp(settings[i].name, name) == 0) {
            return &settings[i];
        }
    }
    return NULL;
}

bool setting_apply(const setting *which, check_options *options, const char *value, problem *why) {
    if (!which->apply(which, options, value, why)) {
        return false;
    }
    options_resolve(options);
    return true;
}

bool setting_apply_listed(const setting *which, check_options *options, check_options *listed,
                          const char *name, problem *why) {
    if (which->kind == SETTING_TAGS) {
        return setting_apply(which, options, name, why);
    }
    const rule_override before = *override_of(listed, name);
    if (!which->apply(which, listed, name, why)) {
        return false;
    }
    if (before == OVERRIDE_NONE) {
        return setting_apply(which, options, name, why);
    }
    return before == *override_of(listed, name) ||
           problem_set(why, "'%s' is both allowed and denied", name);
}
