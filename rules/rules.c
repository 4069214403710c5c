#include "rules/rules.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The catalogue holds offsets, since thousands of pointers would be relocated at every start. */
typedef struct {
#define STAGE(name, parent)
#define RULE(name, id, class, stage, spec, message, why, fix)                                      \
    char name##_id[sizeof(id)], name##_spec[sizeof(spec)], name##_message[sizeof(message)],        \
        name##_why[sizeof(why)], name##_fix[sizeof(fix)];
#include "rules/all.def"
} catalogue_text;

static const catalogue_text text = {
#define STAGE(name, parent)
#define RULE(name, id, class, stage, ...) id, __VA_ARGS__,
#include "rules/all.def"
};

#define PLACE(field) offsetof(catalogue_text, field)

static const struct {
    uint16_t class, stage;
    uint32_t id, spec, message, why, fix;
} catalogue[RULE_COUNT] = {
#define STAGE(name, parent)
#define RULE(name, id, class, stage, ...)                                                          \
    [RULE_##                                                                                       \
        name] = {CLASS_##class,         STAGE_##stage,     PLACE(name##_id), PLACE(name##_spec),   \
                 PLACE(name##_message), PLACE(name##_why), PLACE(name##_fix)},
#include "rules/all.def"
};

static const stage_id stage_parents[STAGE_COUNT] = {
#define STAGE(name, parent) [STAGE_##name] = STAGE_##parent,
#define RULE(...)
#include "rules/all.def"
};

static const rule_clause clauses[] = {
#define IN_FORMAT(name, format, spec) {RULE_##name, format, "", spec},
#define ABOUT(name, subject, spec) {RULE_##name, "", subject, spec},
#include "rules/clauses.def"
    {.rule = RULE_NONE},
};

static const char *const class_names[CLASS_COUNT] = {"unsafe", "violation", "portability",
                                                     "advice"};

static const char *text_at(uint32_t place) {
    return (const char *)&text + place;
}

rule_info rule_get(rule_id rule) {
    if (rule == RULE_NONE) {
        return (rule_info){.id = NULL};
    }
    return (rule_info){.id = text_at(catalogue[rule].id),
                       .class = (rule_class)catalogue[rule].class,
                       .stage = (stage_id)catalogue[rule].stage,
                       .spec = text_at(catalogue[rule].spec),
                       .message = text_at(catalogue[rule].message),
                       .why = text_at(catalogue[rule].why),
                       .fix = text_at(catalogue[rule].fix)};
}

rule_id rule_find(const char *id) {
    for (rule_id rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        if (strcmp(text_at(catalogue[rule].id), id) == 0) {
            return rule;
        }
    }
    return RULE_NONE;
}

rule_id rule_listed_as(rule_id rule) {
    return rule < RULE_LISTED_END ? rule : rule_find(text_at(catalogue[rule].id));
}

const rule_clause *rule_next_clause(rule_id rule, const rule_clause *previous) {
    for (const rule_clause *next = previous ? previous + 1 : clauses; next->rule; next++) {
        if (next->rule == rule) {
            return next;
        }
    }
    return NULL;
}

const char *rule_table_clause(rule_id rule, const char tag[4]) {
    static const char pages[][sizeof "OpenType ...."] = {
        "OpenType DSIG", "OpenType OS/2", "OpenType VORG", "OpenType cmap", "OpenType gasp",
        "OpenType head", "OpenType hhea", "OpenType maxp", "OpenType meta", "OpenType name",
        "OpenType post", "OpenType vhea", "OpenType LTSH", "OpenType VDMX", "OpenType glyf",
        "OpenType hdmx", "OpenType loca", "OpenType gvar", "OpenType cvar", "OpenType PCLT",
        "OpenType MERG", "OpenType GDEF", "OpenType GSUB", "OpenType GPOS", "OpenType BASE",
        "OpenType JSTF", "OpenType MATH", "OpenType kern", "OpenType fvar", "OpenType avar",
        "OpenType STAT", "OpenType HVAR", "OpenType VVAR", "OpenType MVAR", "OpenType COLR",
        "OpenType CPAL", "OpenType sbix", "OpenType CBLC", "OpenType CBDT", "OpenType EBLC",
        "OpenType EBDT", "OpenType EBSC", "OpenType SVG "};
    const bool of_every_table =
        catalogue[rule].stage == STAGE_WALKER && rule != RULE_TABLE_TOO_DEEP;
    const bool of_any_store = catalogue[rule].stage == STAGE_VARIATION_STORE;
    for (size_t i = 0; (of_every_table || of_any_store) && i < sizeof pages / sizeof pages[0];
         i++) {
        if (memcmp(pages[i] + strlen("OpenType "), tag, 4) == 0) {
            return of_any_store ? text_at(catalogue[rule].spec) : pages[i];
        }
    }
    return NULL;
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
