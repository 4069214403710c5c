/* Which programs refuse a font for a finding. The facts are in refusals.def. */
#ifndef CFFGUARD_RULES_REFUSALS_H
#define CFFGUARD_RULES_REFUSALS_H

#include "rules/rules.h"

#include <stddef.h>
#include <stdint.h>

/* Bit N stands for reader_name(N). */
typedef uint8_t reader_set;

enum {
    BY_NONE = 0,
    BY_CHROME = 1,
    BY_FIREFOX = 2,
    BY_OTS = 4,
    BY_FREETYPE = 8,
    BY_WEB = BY_CHROME | BY_FIREFOX | BY_OTS, /* those that fail the web profile */
    READER_COUNT = 4,
};

/* One case of a rule. A condition that is left out always holds. */
typedef struct {
    reader_set readers;
    bool drops_axes;   /* they drop all variations, and refuse only a font that needs its axes */
    uint32_t at_least; /* the value that was found is no less */

    /* Lists, with ", " between the items. */
    char in[48];    /* the tag of the finding's table */
    char about[80]; /* its subject, or the name of a field on the path to it */
} refusal_case;

typedef struct {
    const refusal_case *cases; /* the first that fits counts */
    size_t count;
} refusal_list;

refusal_list rule_refusals(rule_id rule);

/* The readers of all the rule's cases. */
reader_set rule_refusers(rule_id rule);

/* As in reports: "chrome", "firefox", "ots" or "freetype". */
const char *reader_name(unsigned index);

#endif
