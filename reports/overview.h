/* What a run of reports adds up to, in a fixed amount of memory. */
#ifndef CFFGUARD_REPORTS_OVERVIEW_H
#define CFFGUARD_REPORTS_OVERVIEW_H

#include "reports/describe.h"

enum {
    VERDICT_COUNT = VERDICT_UNCHECKED + 1,
    OUTCOME_COUNT = RULE_NOT_CHECKED + 1,
    /* Stored reports can name rules of other versions; those past the room share one tally. */
    MOST_TALLIES = RULE_COUNT + 1024,
    WORST_INPUTS = 10,
    MOST_SETUPS = 8,
};

typedef struct {
    char id[96];
    rule_info info; /* zeroed for a rule that this version does not know */
    rule_class class;
    uint64_t inputs, failed_inputs, occurrences;
    uint64_t outcomes[OUTCOME_COUNT]; /* inputs, by what their matrix says */
    size_t first_use;                 /* how many other rules had findings before it had one */
} rule_tally;

typedef struct {
    phrase path, counts;
    uint64_t number; /* of the input, from 1 */
    uint64_t failed_rules, failures;
    bool unsafe;
    bool has_section; /* set by a format that can link to it */
} worst_input;

/* A tool version, profile and settings under which some inputs were checked. */
typedef struct {
    phrase text;
    uint64_t inputs;
} setup_tally;

typedef struct {
    uint64_t inputs, fonts, cff2_fonts, skipped, damaged;
    uint64_t with_findings, with_matrix, with_unchecked_tables; /* inputs */
    uint64_t verdicts[VERDICT_COUNT];
    rule_tally rules[MOST_TALLIES];
    uint16_t by_id[MOST_TALLIES];
    size_t rule_count, rules_with_findings;
    worst_input worst[WORST_INPUTS];
    size_t worst_count;
    setup_tally setups[MOST_SETUPS];
    size_t setup_count;
} overview;

/* `all` must be zeroed. */
void overview_init(overview *all);
void overview_add(overview *all, const report_view *view);

rule_tally *overview_rule(overview *all, const char *id);

/* Fills `order` with the indexes of the rules_with_findings, those in most inputs first. */
void overview_by_frequency(const overview *all, uint16_t order[MOST_TALLIES]);

/* The verdict that the exit status gives; an empty run is unchecked. */
verdict overview_verdict(const overview *all);

phrase overview_verdicts(const overview *all); /* 3 fail, 290 pass */

/* What the run left out: files skipped and lines damaged. */
phrase overview_gaps(const overview *all);

/* The member of evidence.matrix that lists rules with this outcome. */
const char *outcome_key(rule_outcome outcome);

#endif
