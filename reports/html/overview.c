/* The top of a batch's page: verdicts, rules by frequency, and the worst inputs. */
#include "reports/html/parts.h"

enum { RULES_IN_VIEW = 15 };

static void write_banner(FILE *out, const overview *all) {
    const char *name = verdict_name(overview_verdict(all));
    const phrase gaps = overview_gaps(all);
    markup(out, "<p class=\"verdict %s\"><strong>%s</strong> <span>", name, name);
    if (all->inputs) {
        markup(out, "%s of %s passed.", grouped(all->verdicts[VERDICT_PASS]).text,
               counted(all->inputs, "input").text);
    } else {
        markup(out, "Nothing was checked.");
    }
    markup(out, " %s%s</span></p>\n", gaps.text, gaps.len ? "." : "");
}

static void write_verdicts(FILE *out, const overview *all) {
    static const char *const meanings[] = {"nothing fails the profile",
                                           "a finding fails the profile", "could not be read",
                                           "not wholly checked"};
    markup(out, "<ul class=tiles>\n");
    for (verdict each = VERDICT_PASS; each <= VERDICT_UNCHECKED; each++) {
        const uint64_t count = all->verdicts[each];
        markup(out, "<li class=%s><b>%s</b> %s<small>%s</small>\n",
               count ? verdict_name(each) : "none", grouped(count).text, verdict_name(each),
               meanings[each]);
    }
    markup(out, "</ul>\n");
}

static void write_facts(FILE *out, const overview *all) {
    markup(out, "<dl class=facts>\n<dt>Fonts<dd>%s\n<dt>Checked by<dd>", grouped(all->fonts).text);
    for (size_t i = 0; i < all->setup_count; i++) {
        markup(out, "<div><code>%s</code>", all->setups[i].text.text);
        if (all->setup_count > 1) {
            markup(out, " (%s)", counted(all->setups[i].inputs, "input").text);
        }
        markup(out, "</div>");
    }
    markup(out, "<small>Unless named there: TN 5176 of 2003, default limits, no policy "
                "overrides.</small>\n<dt>Not checked<dd>");
    if (all->with_unchecked_tables) {
        markup(out, "<div>The content of some OpenType tables, in %s</div>",
               counted(all->with_unchecked_tables, "input").text);
    }
    markup(out,
           "How the glyphs look, what TrueType instructions compute, and licences\n"
           "<dt class=contents>Below<dd class=contents><a href=\"#inputs\">Inputs</a> &middot; "
           "<a href=\"#details\">Findings by input</a> &middot; "
           "<a href=\"#matrix\">Conformance matrix</a>\n</dl>\n");
}

static void write_chart(FILE *out, const overview *all, const uint16_t *order, size_t first,
                        size_t end) {
    markup(out, "<table class=chart><thead><tr><th>Rule<th>Class<th class=number>Inputs<th>"
                "<th class=number>Occurrences<tbody>\n");
    for (size_t i = first; i < end; i++) {
        const rule_tally *rule = &all->rules[order[i]];
        const char *class = rule_class_name(rule->class);
        markup(out,
               "<tr><td><code>%s</code><td class=%s>%s<td class=number>%s<td class=%s>"
               "<svg aria-hidden=true><rect width=\"%s\" y=2 height=12 /></svg>"
               "<td class=number>%s\n",
               rule->id, class, class, grouped(rule->inputs).text, class,
               percent(rule->inputs, all->rules[order[0]].inputs).text,
               grouped(rule->occurrences).text);
    }
    markup(out, "</table>\n");
}

static void write_rules(FILE *out, const overview *all) {
    const size_t count = all->rules_with_findings;
    uint16_t order[MOST_TALLIES];
    overview_by_frequency(all, order);
    markup(out, "<h2 id=rules>Rules by frequency</h2>\n");
    write_chart(out, all, order, 0, count < RULES_IN_VIEW ? count : RULES_IN_VIEW);
    if (count > RULES_IN_VIEW) {
        markup(out, "<details><summary>%s</summary>\n",
               counted(count - RULES_IN_VIEW, "rarer rule").text);
        write_chart(out, all, order, RULES_IN_VIEW, count);
        markup(out, "</details>\n");
    }
}

static void write_worst(FILE *out, const overview *all) {
    markup(out, "<h2 id=worst>Worst inputs</h2>\n<p class=muted>Those with an unsafe failure come "
                "first.</p>\n<table><thead><tr><th>File"
                "<th class=number>Rules that fail it<th>Findings<tbody>\n");
    for (size_t i = 0; i < all->worst_count; i++) {
        const worst_input *input = &all->worst[i];
        if (input->has_section) {
            markup(out, "<tr><td><a class=name href=\"#input-%s\">%s</a>",
                   plain(input->number).text, input->path.text);
        } else {
            markup(out, "<tr><td class=name>%s", input->path.text);
        }
        markup(out, "<td class=number>%s<td>%s\n", grouped(input->failed_rules).text,
               input->counts.text);
    }
    markup(out, "</table>\n");
}

void html_overview(FILE *out, const overview *all) {
    write_banner(out, all);
    if (all->inputs) {
        write_facts(out, all);
        write_verdicts(out, all);
    }
    if (all->rules_with_findings) {
        write_rules(out, all);
    }
    if (all->worst_count) {
        write_worst(out, all);
    }
}
