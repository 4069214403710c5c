/* A card for each rule with findings. */
#include "reports/html/parts.h"

typedef struct {
    size_t open, excerpts, places; /* for each rule */
    size_t groups, excerpts_in_all;
} card_limits;

static const card_limits on_own_page = {2, 10, 100, 1000, 500};
static const card_limits in_batch = {1, 1, 5, 50, 50};

void html_group_badge(const html_input *in, size_t index) {
    markup(in->out, "<a class=\"pin %s\" href=\"#finding-%s-%s\">%s</a>",
           level_name(in->view->groups[index].level), plain(in->number).text, plain(index + 1).text,
           plain(index + 1).text);
}

static const char *effect_of(const finding_group *group) {
    if (group->level == LEVEL_ERROR) {
        return "fails";
    }
    return group->allowed ? "allowed by policy" : "does not fail";
}

static void write_head(const html_input *in, size_t index) {
    const finding_group *group = &in->view->groups[index];
    markup(in->out, "<article class=\"finding %s\" id=finding-%s-%s>\n<header><h%s>",
           level_name(group->level), plain(in->number).text, plain(index + 1).text,
           in->number ? "4" : "3");
    html_group_badge(in, index);
    markup(
        in->out,
        " <code>%s</code></h%s>\n<p><b class=%s>%s</b>, %s &middot; %s &middot; %s</p></header>\n",
        group->rule, in->number ? "4" : "3", rule_class_name(class_or_advice(group->class)),
        group->class, effect_of(group), group->spec, counted(group->count, "occurrence").text);
    if (group->refused_by) {
        markup(in->out, "<dl><dt>Refused by<dd>%s</dl>\n",
               describe_readers(group->refused_by).text);
    }
    if (group->info.id) {
        markup(in->out, "<dl><dt>Why it matters<dd>%s<dt>How to fix it<dd>%s</dl>\n",
               group->info.why, group->info.fix);
    }
}

static void write_place(const html_input *in, const finding_group *group, const cJSON *found,
                        bool with_excerpt, bool open) {
    const char *message = field_text(found, "message");
    const char *spec = field_text(found, "spec");
    phrase place = describe_place(in->view, found, false);
    if (strcmp(spec, group->spec) != 0) {
        phrase_add(&place, " (%s)", spec);
    }
    if (with_excerpt) {
        markup(in->out,
               "<details class=place%s><summary><span>%s</span> <small>%s</small></summary>\n",
               open ? " open" : "", message, place.text);
        html_excerpt(in, found);
        markup(in->out, "</details>\n");
    } else {
        markup(in->out, "<p class=place><span>%s</span> <small>%s</small></p>\n", message,
               place.text);
    }
}

void html_findings(const html_input *in) {
    const report_view *view = in->view;
    const card_limits *most = in->number ? &in_batch : &on_own_page;
    html_heading(in, "findings", "Findings");
    if (view->group_count == 0) {
        markup(in->out, "<p>There are none.</p>\n");
    }
    size_t excerpts = 0;
    for (size_t i = 0; i < view->group_count && i < most->groups; i++) {
        const finding_group *group = &view->groups[i];
        write_head(in, i);
        size_t shown = 0;
        for (; shown < group->finding_count && shown < most->places; shown++) {
            const cJSON *found = group->findings[shown].json;
            const bool with_excerpt = field(found, "excerpt") && shown < most->excerpts &&
                                      excerpts++ < most->excerpts_in_all;
            write_place(in, group, found, with_excerpt, shown < most->open);
        }
        if (group->count > shown) {
            markup(in->out, "<p class=\"place muted\">and %s</p>\n",
                   counted(group->count - shown, "more occurrence").text);
        }
        markup(in->out, "</article>\n");
    }
    if (view->group_count > most->groups) {
        markup(in->out, "<p class=notice>The JSON report has findings under %s.</p>\n",
               counted(view->group_count - most->groups, "more rule").text);
    }
}
