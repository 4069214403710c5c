#include "policy/policy.h"

#include "policy/document.h"
#include "policy/nearest.h"
#include "policy/settings.h"

#include <math.h>

enum { POLICY_SCHEMA = 1 };

typedef struct {
    check_options options;
    check_options listed; /* the overrides of this policy alone */
    problem *why;
} loader;

static bool wrong_type(loader *l, const char *key, const char *wanted, const cJSON *item) {
    static const char *const types[] = {"false",    "true",     "null",     "a number",
                                        "a string", "an array", "an object"};
    /* cJSON gives each type one bit, in this order. */
    const size_t type = (size_t)__builtin_ctz((unsigned)item->type) % COUNT_OF(types);
    return problem_set(l->why, "'%s' takes %s, not %s", key, wanted, types[type]);
}

/* Called only while every earlier key was a known one, so the search is short. */
static bool is_first_of_its_name(loader *l, const cJSON *object, const cJSON *member) {
    return cJSON_GetObjectItemCaseSensitive(object, member->string) == member ||
           problem_set(l->why, "the key '%s' appears twice", shown(member->string).text);
}

static bool load_choice(loader *l, const setting *which, const cJSON *item) {
    char number[NUMBER_ROOM];
    if (cJSON_IsNumber(item)) {
        display_number(item->valuedouble, number);
        return setting_apply(which, &l->options, number, l->why);
    }
    return cJSON_IsString(item) ? setting_apply(which, &l->options, item->valuestring, l->why)
                                : wrong_type(l, which->name, "a string", item);
}

static bool load_list(loader *l, const setting *which, const cJSON *list) {
    if (!cJSON_IsArray(list)) {
        return wrong_type(l, which->name,
                          which->kind == SETTING_TAGS ? "an array of table tags"
                                                      : "an array of rule ids and classes",
                          list);
    }
    for (const cJSON *item = list->child; item; item = item->next) {
        if (!cJSON_IsString(item)) {
            return wrong_type(l, which->name, "only strings in its array", item);
        }
        if (!setting_apply_listed(which, &l->options, &l->listed, item->valuestring, l->why)) {
            return false;
        }
    }
    return true;
}

static bool load_limit(loader *l, const setting *which, const cJSON *item) {
    if (cJSON_IsString(item)) {
        return setting_apply(which, &l->options, item->valuestring, l->why);
    }
    if (!cJSON_IsNumber(item)) {
        return wrong_type(l, which->name, "a number, or a string such as \"16M\"", item);
    }
    const double value = item->valuedouble;
    if (value < 0 || value != floor(value)) {
        char number[NUMBER_ROOM];
        display_number(value, number);
        return problem_set(l->why, "%s takes a whole number that is not negative, not %s",
                           which->name, number);
    }
    const uint64_t amount = value > (double)LARGEST_LIMIT ? UINT64_MAX : (uint64_t)value;
    return setting_apply_limit(which, &l->options, amount, l->why);
}

static bool refuse_key(loader *l, const char *key, bool in_limits) {
    if (setting_find(key)) {
        return problem_set(l->why, "'%s' belongs %s 'limits'", key,
                           in_limits ? "outside" : "inside");
    }
    nearest search = {.typed = key};
    nearest_offer(&search, "limits");
    nearest_offer(&search, "schema");
    for (size_t i = 0; setting_at(i); i++) {
        nearest_offer(&search, setting_at(i)->name);
    }
    return in_limits ? nearest_refuse(&search, "limit", "'cffguard help check' lists them", l->why)
                     : nearest_refuse(&search, "key",
                                      "a policy holds schema, profile, edition, allow, deny, "
                                      "scope, require-checked, skip-truetype, allow-fontless-pdf, "
                                      "fail-fast, to, keep, drop, drop-hints and limits",
                                      l->why);
}

static bool load_setting(loader *l, const cJSON *member, bool in_limits) {
    const setting *which = setting_find(member->string);
    if (!which || (which->kind == SETTING_LIMIT) != in_limits) {
        return refuse_key(l, member->string, in_limits);
    }
    switch (which->kind) {
    case SETTING_CHOICE:
        return load_choice(l, which, member);
    case SETTING_RULES:
    case SETTING_TAGS:
        return load_list(l, which, member);
    case SETTING_LIMIT:
        return load_limit(l, which, member);
    case SETTING_SWITCH:
        break;
    }
    return cJSON_IsBool(member)
               ? setting_apply(which, &l->options, cJSON_IsTrue(member) ? "true" : "false", l->why)
               : wrong_type(l, which->name, "true or false", member);
}

static bool load_limits(loader *l, const cJSON *limits) {
    if (!cJSON_IsObject(limits)) {
        return wrong_type(l, "limits", "an object", limits);
    }
    for (const cJSON *member = limits->child; member; member = member->next) {
        if (!is_first_of_its_name(l, limits, member) || !load_setting(l, member, true)) {
            return false;
        }
    }
    return true;
}

static bool load_root(loader *l, const cJSON *root) {
    if (!cJSON_IsObject(root)) {
        return problem_set(l->why, "a policy is a JSON object, such as {\"profile\": \"gate\"}");
    }
    /* First, because a later schema would explain any key that is unknown here. */
    const cJSON *schema = cJSON_GetObjectItemCaseSensitive(root, "schema");
    if (schema && !cJSON_IsNumber(schema)) {
        return wrong_type(l, "schema", "a number", schema);
    }
    if (schema && schema->valuedouble != POLICY_SCHEMA) {
        return problem_set(l->why, "'schema' must be the number %d; this release reads no other",
                           POLICY_SCHEMA);
    }
    for (const cJSON *member = root->child; member; member = member->next) {
        if (!is_first_of_its_name(l, root, member)) {
            return false;
        }
        const bool loaded = strcmp(member->string, "limits") == 0
                                ? load_limits(l, member)
                                : member == schema || load_setting(l, member, false);
        if (!loaded) {
            return false;
        }
    }
    return true;
}

bool policy_load(check_options *options, span saved, problem *why) {
    cJSON *root = document_parse(saved, why);
    loader l = {.options = *options, .why = why};
    const bool loaded = root && load_root(&l, root);
    cJSON_Delete(root);
    if (loaded) {
        *options = l.options;
    }
    return loaded;
}
