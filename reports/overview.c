#include "reports/overview.h"

#include <stdio.h>
#include <stdlib.h>

static const char other_rules[] = "(other rules)";

const char *outcome_key(rule_outcome outcome) {
    static const char *const keys[] = {"passed", "failed", "not_applicable", "not_reached",
                                       "not_checked"};
    return keys[outcome];
}

/* Where in by_id the rule is, or belongs. */
static size_t position_of(const overview *all, const char *id) {
    size_t low = 0;
    for (size_t high = all->rule_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (strcmp(all->rules[all->by_id[middle]].id, id) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

rule_tally *overview_rule(overview *all, const char *id) {
    const size_t at = position_of(all, id);
    if (at < all->rule_count && strcmp(all->rules[all->by_id[at]].id, id) == 0) {
        return &all->rules[all->by_id[at]];
    }
    if (all->rule_count == MOST_TALLIES || strlen(id) >= sizeof all->rules->id) {
        return &all->rules[RULE_NONE];
    }
    memmove(&all->by_id[at + 1], &all->by_id[at], (all->rule_count - at) * sizeof *all->by_id);
    all->by_id[at] = (uint16_t)all->rule_count;
    rule_tally *added = &all->rules[all->rule_count++];
    memcpy(added->id, id, strlen(id) + 1);
    added->class = CLASS_ADVICE;
    return added;
}

void overview_init(overview *all) {
    overview_rule(all, other_rules);
    for (rule_id rule = RULE_NONE + 1; rule < RULE_LISTED_END; rule++) {
        rule_tally *tally = overview_rule(all, rule_get(rule).id);
        tally->info = rule_get(rule);
        tally->class = tally->info.class;
    }
}

static bool is_worse(const worst_input *a, const worst_input *b) {
    if (a->unsafe != b->unsafe) {
        return a->unsafe;
    }
    return a->failed_rules != b->failed_rules ? a->failed_rules > b->failed_rules
                                              : a->failures > b->failures;
}

static void rank(overview *all, const report_view *view) {
    worst_input input = {.number = all->inputs};
    for (size_t i = 0; i < view->group_count && view->groups[i].level == LEVEL_ERROR; i++) {
        input.failed_rules++;
        input.unsafe |= class_or_advice(view->groups[i].class) == CLASS_UNSAFE;
        input.failures += view->groups[i].count;
    }
    size_t at = all->worst_count;
    while (at > 0 && is_worse(&input, &all->worst[at - 1])) {
        at--;
    }
    if (input.failed_rules == 0 || at == WORST_INPUTS) {
        return;
    }
    phrase_add(&input.path, "%s", view->path);
    input.counts = describe_counts(view);
    all->worst_count += all->worst_count < WORST_INPUTS;
    memmove(&all->worst[at + 1], &all->worst[at], (all->worst_count - 1 - at) * sizeof input);
    all->worst[at] = input;
}

static void tally_setup(overview *all, const report_view *view) {
    const cJSON *tool = field(view->json, "tool");
    const phrase settings = describe_settings(view->json);
    phrase text = {0};
    phrase_add(&text, "%s %s --profile %s%s%s", field_text(tool, "name"),
               field_text(tool, "version"), view->profile, settings.len ? " " : "", settings.text);
    size_t at = 0;
    while (at < all->setup_count && strcmp(all->setups[at].text.text, text.text) != 0) {
        at++;
    }
    if (at >= MOST_SETUPS - 1) {
        at = MOST_SETUPS - 1;
        text = (phrase){0};
        phrase_add(&text, "other versions or settings");
    }
    if (at == all->setup_count) {
        all->setups[all->setup_count++].text = text;
    }
    all->setups[at].inputs++;
}

static void tally_findings(overview *all, const finding_group *group) {
    rule_tally *tally = overview_rule(all, group->rule);
    if (tally->inputs++ == 0) {
        tally->first_use = all->rules_with_findings++;
        tally->class = class_or_advice(group->class);
    }
    tally->failed_inputs += group->level == LEVEL_ERROR;
    tally->occurrences += group->count;
}

void overview_add(overview *all, const report_view *view) {
    all->inputs++;
    all->fonts += view->font_count;
    for (size_t i = 0; i < view->font_count; i++) {
        all->cff2_fonts += strcmp(field_text(view->fonts[i].json, "format"), "cff2") == 0;
    }
    all->verdicts[view->verdict]++;
    all->with_findings += view->group_count > 0;
    all->with_unchecked_tables += first_item(field(view->json, "unchecked")) != NULL;
    for (size_t i = 0; i < view->group_count; i++) {
        tally_findings(all, &view->groups[i]);
    }
    const cJSON *matrix = field(view->evidence, "matrix");
    all->with_matrix += matrix != NULL;
    for (rule_outcome outcome = RULE_PASSED; outcome <= RULE_NOT_CHECKED; outcome++) {
        FOR_EACH(id, field(matrix, outcome_key(outcome))) {
            overview_rule(all, item_text(id))->outcomes[outcome]++;
        }
    }
    rank(all, view);
    tally_setup(all, view);
}

static int by_frequency(const void *left, const void *right) {
    const rule_tally *a = *(const rule_tally *const *)left;
    const rule_tally *b = *(const rule_tally *const *)right;
    if (a->inputs != b->inputs) {
        return a->inputs > b->inputs ? -1 : 1;
    }
    return a->class != b->class ? (int)a->class - (int)b->class : strcmp(a->id, b->id);
}

void overview_by_frequency(const overview *all, uint16_t order[MOST_TALLIES]) {
    const rule_tally *met[MOST_TALLIES];
    size_t count = 0;
    for (size_t i = 0; i < all->rule_count; i++) {
        if (all->rules[i].inputs) {
            met[count++] = &all->rules[i];
        }
    }
    qsort(met, count, sizeof(const rule_tally *), by_frequency);
    for (size_t i = 0; i < count; i++) {
        order[i] = (uint16_t)(met[i] - all->rules);
    }
}

verdict overview_verdict(const overview *all) {
    if (all->verdicts[VERDICT_ERROR] || all->damaged) {
        return VERDICT_ERROR;
    }
    if (all->verdicts[VERDICT_FAIL]) {
        return VERDICT_FAIL;
    }
    return all->verdicts[VERDICT_UNCHECKED] || all->inputs == 0 ? VERDICT_UNCHECKED : VERDICT_PASS;
}

phrase overview_verdicts(const overview *all) {
    phrase p = {0};
    for (verdict each = VERDICT_PASS; each <= VERDICT_UNCHECKED; each++) {
        if (all->verdicts[each]) {
            phrase_next(&p, ", ");
            phrase_add(&p, "%s %s", grouped(all->verdicts[each]).text, verdict_name(each));
        }
    }
    return p;
}

phrase overview_gaps(const overview *all) {
    phrase p = {0};
    if (all->skipped) {
        phrase_add(&p, "%s skipped (not fonts)", counted(all->skipped, "file").text);
    }
    if (all->damaged) {
        phrase_next(&p, "; ");
        phrase_add(&p, "%s of stored reports left out", counted(all->damaged, "damaged line").text);
    }
    return p;
}
