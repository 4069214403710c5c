/* The rule catalogue. Its entries are the *.def files beside this one; see all.def. */
#ifndef CFFGUARD_RULES_H
#define CFFGUARD_RULES_H

#include <stdbool.h>

typedef enum { CLASS_UNSAFE, CLASS_VIOLATION, CLASS_PORTABILITY, CLASS_ADVICE } rule_class;
enum { CLASS_COUNT = CLASS_ADVICE + 1 };

typedef enum {
    RULE_NONE,
#define STAGE(name, parent)
#define RULE(name, ...) RULE_##name,
#include "rules/all.def"
    RULE_COUNT
} rule_id;

/* The rules from here on are those of variants.def. */
#define RULE_LISTED_END RULE_CFF2_IMPLICIT_VSTEM_ALONE

/* A group of rules that run together. Stages form a tree under STAGE_ALL. */
typedef enum {
    STAGE_ALL,
#define STAGE(name, parent) STAGE_##name,
#define RULE(...)
#include "rules/all.def"
    STAGE_COUNT
} stage_id;

typedef struct {
    const char *id;
    rule_class class;
    stage_id stage;
    const char *spec;    /* document and clause */
    const char *message; /* may hold {found}, {limit} and {subject} */
    const char *why;
    const char *fix;
} rule_info;

/* Zeroed for RULE_NONE. Its strings are constants. */
rule_info rule_get(rule_id rule);

/* RULE_NONE if no rule has this id. Never a variant. */
rule_id rule_find(const char *id);

/* The rule itself, or for a variant the one whose id it has. */
rule_id rule_listed_as(rule_id rule);

/* An entry of clauses.def. Either `format` or `subject` is empty. */
typedef struct {
    rule_id rule;
    char format[8], subject[20], spec[36];
} rule_clause;

/* The rule's first such entry after `previous`, which may be NULL; NULL if there is none. */
const rule_clause *rule_next_clause(rule_id rule, const rule_clause *previous);

/* What a rule that many tables share cites in the table with this tag, whatever the font's
 * outlines; NULL for any other rule or table. */
const char *rule_table_clause(rule_id rule, const char tag[4]);

const char *rule_class_name(rule_class class);
bool rule_class_find(const char *name, rule_class *out);

/* True if `inner` is `outer` or lies below it. */
bool stage_within(stage_id inner, stage_id outer);

#endif
