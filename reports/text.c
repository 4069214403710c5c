#include "reports/text.h"

#include "reports/formats.h"

enum { PAGE_WIDTH = 100, LABEL_WIDTH = GUTTER + 9, PLACES_SHOWN = 10, RULES_SHOWN = 15 };

static void label(terminal t, const char *name) {
    inked(t, INK_BLUE, "%*s =", GUTTER, "");
    inked(t, INK_BOLD, " %4s:", name);
}

/* Breaks the catalogue's prose between words. */
static void print_note(terminal t, const char *name, const char *text) {
    label(t, name);
    for (size_t column = LABEL_WIDTH; *text; text += strspn(text, " ")) {
        const size_t word = strcspn(text, " ");
        if (column + word > PAGE_WIDTH) {
            fprintf(t.out, "\n%*s", LABEL_WIDTH - 1, "");
            column = LABEL_WIDTH;
        }
        fprintf(t.out, " %.*s", (int)word, text);
        column += word + 1;
        text += word;
    }
    fputc('\n', t.out);
}

static void print_repeats(terminal t, const report_view *view, const finding_group *group) {
    const char *said = field_text(group->findings->json, "message");
    const size_t shown = group->finding_count < PLACES_SHOWN ? group->finding_count : PLACES_SHOWN;
    for (size_t i = 1; i < shown; i++) {
        const cJSON *found = group->findings[i].json;
        const char *message = field_text(found, "message");
        label(t, "also");
        fprintf(t.out, " %s", describe_place(view, found, false).text);
        if (strcmp(message, said) != 0) {
            fprintf(t.out, ": %s", message);
        }
        fputc('\n', t.out);
    }
    if (group->count > shown) {
        label(t, "also");
        fprintf(t.out, " %s more (%s in all)\n", grouped(group->count - shown).text,
                grouped(group->count).text);
    }
}

static void print_group(terminal t, const report_view *view, const finding_group *group) {
    const cJSON *first = group->findings->json;
    inked(t, (ink)group->level, "%s[%s]", level_name(group->level), group->rule);
    inked(t, INK_BOLD, ": %s", field_text(first, "message"));
    fputc('\n', t.out);
    inked(t, INK_BLUE, "%*s", GUTTER + 2, "-->");
    /* Every rule repeats the path, so only the verdict's line has an overlong one whole. */
    phrase path = {0};
    phrase_add(&path, "%.*s", (int)sizeof path.text, view->path);
    fprintf(t.out, " %s%s%s\n", path.text, path.len ? ": " : "",
            describe_place(view, first, true).text);
    text_excerpt(t, first, (ink)group->level);
    print_repeats(t, view, group);
    label(t, "rule");
    fprintf(t.out, " %s%s, %s\n", group->class, group->allowed ? " (allowed by policy)" : "",
            group->spec);
    if (group->refused_by) {
        label(t, "load");
        fprintf(t.out, " refused by %s\n", describe_readers(group->refused_by).text);
    }
    if (group->info.id && group->level == LEVEL_ERROR) {
        print_note(t, "why", group->info.why);
    }
    if (group->info.id) {
        print_note(t, "fix", group->info.fix);
    }
    fputc('\n', t.out);
}

void text_findings(terminal t, const report_view *view) {
    for (size_t i = 0; i < view->group_count; i++) {
        print_group(t, view, &view->groups[i]);
    }
}

static ink verdict_ink(verdict value) {
    static const ink inks[] = {INK_GREEN, INK_RED, INK_RED, INK_YELLOW};
    return inks[value];
}

static void print_clause(terminal t, const phrase clause) {
    if (clause.len) {
        fprintf(t.out, "; %s", clause.text);
    }
}

void text_verdict(terminal t, const report_view *view) {
    const phrase settings = describe_settings(view->json);
    fprintf(t.out, "%s%s", view->path, *view->path ? ": " : "");
    inked(t, verdict_ink(view->verdict), "%s", verdict_name(view->verdict));
    if (view->verdict == VERDICT_ERROR ||
        (!view->font_count && !view->group_count && view->verdict == VERDICT_UNCHECKED)) {
        fprintf(t.out, ": %s\n", describe_reasons(view).text);
        return;
    }
    fprintf(t.out, " (%s%s%s): %s", view->profile, settings.len ? " " : "", settings.text,
            describe_contents(view).text);
    print_clause(t, describe_counts(view));
    print_clause(t, describe_reasons(view));
    const uint64_t tables = field_size(view->json, "unchecked");
    if (tables) {
        fprintf(t.out, "; %s not checked", counted(tables, "table").text);
    }
    fputc('\n', t.out);
}

bool text_add(document *doc, const report_view *view) {
    const terminal t = {doc->out, doc->colour};
    const bool long_form = view->group_count > 0;
    if (doc->all.inputs > 1 && (long_form || doc->written)) {
        fputc('\n', t.out);
    }
    doc->written = long_form;
    text_findings(t, view);
    text_verdict(t, view);
    return true;
}

static void print_frequent_rules(terminal t, const overview *all) {
    enum { BAR_WIDTH = 20 };
    uint16_t order[MOST_TALLIES];
    overview_by_frequency(all, order);
    inked(t, INK_BOLD, "Rules, by the number of inputs with a finding:");
    fputc('\n', t.out);
    for (size_t i = 0; i < all->rules_with_findings && i < RULES_SHOWN; i++) {
        const rule_tally *rule = &all->rules[order[i]];
        const uint64_t most = all->rules[order[0]].inputs;
        fprintf(t.out, "%*s ", GUTTER, grouped(rule->inputs).text);
        inked(t, rule->failed_inputs ? INK_RED : INK_BLUE, "%-*.*s", BAR_WIDTH,
              (int)((rule->inputs * BAR_WIDTH + most - 1) / most), "####################");
        fprintf(t.out, " %s (%s)\n", rule->id, rule_class_name(rule->class));
    }
    if (all->rules_with_findings > RULES_SHOWN) {
        fprintf(t.out, "%*s and %s more\n", GUTTER, "",
                grouped(all->rules_with_findings - RULES_SHOWN).text);
    }
    fputc('\n', t.out);
}

static void print_worst_inputs(terminal t, const overview *all) {
    inked(t, INK_BOLD, "Worst inputs, the unsafe first, by the number of rules that fail them:");
    fputc('\n', t.out);
    for (size_t i = 0; i < all->worst_count; i++) {
        const worst_input *input = &all->worst[i];
        fprintf(t.out, "%*s %s (%s)\n", GUTTER, grouped(input->failed_rules).text, input->path.text,
                input->counts.text);
    }
    fputc('\n', t.out);
}

bool text_finish(document *doc) {
    const terminal t = {doc->out, doc->colour};
    const overview *all = &doc->all;
    const phrase gaps = overview_gaps(all);
    if (all->inputs == 1 && !gaps.len) {
        return true;
    }
    if (all->inputs) {
        fputc('\n', t.out);
    }
    if (all->inputs > 1 && all->rules_with_findings) {
        print_frequent_rules(t, all);
    }
    if (all->worst_count > 1) {
        print_worst_inputs(t, all);
    }
    inked(t, verdict_ink(overview_verdict(all)), "%s", counted(all->inputs, "input").text);
    fprintf(t.out, "%s%s", all->inputs ? ": " : "", overview_verdicts(all).text);
    print_clause(t, gaps);
    fputc('\n', t.out);
    return true;
}
