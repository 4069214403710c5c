/* One input: its verdict, how it was checked, its fonts, and what was left out. */
#include "reports/html/parts.h"

enum { MOST_FONTS = 2000, MOST_TABLES = 200, MOST_RANGES = 6 };

void html_heading(const html_input *in, const char *id, const char *title) {
    if (in->number == 0) {
        markup(in->out, "<h2 id=%s>%s</h2>\n", id, title);
    }
}

void html_verdict_badge(FILE *out, const char *name) {
    const bool known =
        strcmp(name, "pass") == 0 || strcmp(name, "fail") == 0 || strcmp(name, "error") == 0;
    markup(out, "<span class=\"badge %s\">%s</span>", known ? name : "unchecked", name);
}

static phrase summary_of(const report_view *view) {
    phrase p = {0};
    size_t failed = 0;
    while (failed < view->group_count && view->groups[failed].level == LEVEL_ERROR) {
        failed++;
    }
    const size_t others = view->group_count - failed;
    if (view->verdict == VERDICT_ERROR) {
        phrase_add(&p, "The input could not be checked: %s.", describe_reasons(view).text);
    } else if (view->verdict == VERDICT_UNCHECKED) {
        phrase_add(&p, "Nothing failed, but this is no pass: %s.", describe_reasons(view).text);
    } else if (view->verdict == VERDICT_FAIL) {
        phrase_add(&p, "The input breaks %s that the %s profile enforces.",
                   counted(failed, "rule").text, view->profile);
    } else {
        phrase_add(&p, "Nothing fails the %s profile.", view->profile);
    }
    if (others) {
        phrase_add(&p, " Findings under %s do not affect the verdict.",
                   counted(others, failed ? "other rule" : "rule").text);
    }
    return p;
}

static void write_counts(FILE *out, const report_view *view) {
    static const char *const meanings[] = {"can harm or confuse a reader", "breaks a requirement",
                                           "legal, but often refused", "legal, but worth a look"};
    markup(out, "<ul class=tiles>\n");
    for (rule_class each = CLASS_UNSAFE; each <= CLASS_ADVICE; each++) {
        const char *name = rule_class_name(each);
        const uint64_t count = field_count(field(view->json, "counts"), name);
        markup(out, "<li class=%s><b>%s</b> %s<small>%s</small>\n", count ? name : "none",
               grouped(count).text, class_label(name, count), meanings[each]);
    }
    markup(out, "</ul>\n");
}

static void write_policy(FILE *out, const cJSON *settings) {
    static const char *const lists[][2] = {{"allow", "Allowed"}, {"deny", "Denied"}};
    markup(out, "<dt>Policy<dd>%s",
           field(settings, "allow") || field(settings, "deny") ? "" : "No overrides");
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (field(settings, lists[i][0])) {
            markup(out, "<div>%s:", lists[i][1]);
            FOR_EACH(name, field(settings, lists[i][0])) {
                markup(out, " <code>%s</code>%s", item_text(name), name->next ? "," : "");
            }
            markup(out, "</div>");
        }
    }
}

static const char *profile_meaning(const char *profile) {
    if (strcmp(profile, "gate") == 0) {
        return ": only unsafe findings fail";
    }
    if (strcmp(profile, "web") == 0) {
        return ": unsafe findings fail, and those for which Chrome, Firefox or OTS refuses a font";
    }
    return strcmp(profile, "strict") == 0 ? ": unsafe findings and violations fail" : "";
}

static void write_facts(FILE *out, const report_view *view) {
    const cJSON *tool = field(view->json, "tool");
    const cJSON *settings = field(view->json, "settings");
    markup(out, "<dl class=facts>\n<dt>File<dd class=name>%s\n", view->path);
    if (view->verdict != VERDICT_ERROR) {
        markup(out, "<dt>Content<dd>%s, %s\n", describe_contents(view).text,
               counted(view->size, "byte").text);
    }
    if (field(view->evidence, "sha256")) {
        markup(out, "<dt>SHA-256<dd><code>%s</code>\n", field_text(view->evidence, "sha256"));
    } else {
        markup(out, "<dt>SHA-256<dd>Not recorded\n");
    }
    markup(out, "<dt>Checked by<dd>%s %s\n<dt>Profile<dd>%s%s\n<dt>Edition<dd>TN 5176 of %s\n",
           field_text(tool, "name"), field_text(tool, "version"), view->profile,
           profile_meaning(view->profile),
           field(settings, "edition") ? field_text(settings, "edition") : "2003");
    write_policy(out, settings);
    if (first_item(settings)) {
        markup(out, "\n<dt>Options<dd><code>%s</code>", describe_settings(view->json).text);
    }
    markup(out, "\n</dl>\n");
}

static void write_font(FILE *out, const cJSON *font, size_t index, bool in_pdf) {
    const cJSON *pdf = field(font, "pdf");
    const char *name =
        *field_text(font, "name") ? field_text(font, "name") : field_text(pdf, "font");
    markup(out, "<tr><td class=number>%s<td class=name>%s", plain(index).text, name);
    if (field(font, "same_as")) {
        markup(out, " <small>same outlines as font %s</small>",
               plain(field_count(font, "same_as")).text);
    }
    const uint64_t glyphs = field_count(font, "glyphs");
    const bool absent = cJSON_IsFalse(field(font, "embedded"));
    markup(out, "<td class=short>%s<td class=number>%s",
           absent ? "not embedded" : format_title(field_text(font, "format")),
           glyphs ? grouped(glyphs).text : "");
    if (in_pdf) {
        phrase pages = {0};
        phrase_pages(&pages, field(pdf, "pages"), MOST_RANGES);
        markup(out, "<td class=number>%s %s<td>%s", plain(field_count(pdf, "object")).text,
               plain(field_count(pdf, "generation")).text, pages.text);
    }
    markup(out, "<td>");
    html_verdict_badge(out, field_text(font, "verdict"));
    markup(out, "\n");
}

static void write_fonts(const html_input *in) {
    const report_view *view = in->view;
    const bool in_pdf = field(view->fonts->json, "pdf") != NULL;
    html_heading(in, "fonts", "Fonts");
    markup(in->out, "<table><thead><tr><th class=number>Font<th>Name<th>Outlines"
                    "<th class=number>Glyphs");
    if (in_pdf) {
        markup(in->out, "<th class=number>Object<th>Pages");
    }
    markup(in->out, "<th>Verdict<tbody>\n");
    for (size_t i = 0; i < view->font_count && i < MOST_FONTS; i++) {
        write_font(in->out, view->fonts[i].json, i, in_pdf);
    }
    markup(in->out, "</table>\n");
    if (view->font_count > MOST_FONTS) {
        markup(in->out, "<p class=notice>The JSON report lists %s.</p>\n",
               counted(view->font_count - MOST_FONTS, "more font").text);
    }
}

static void write_unchecked(const html_input *in) {
    const report_view *view = in->view;
    FILE *out = in->out;
    html_heading(in, "unchecked", "What was not checked");
    markup(out, "<ul>\n");
    FOR_EACH(reason, field(view->json, "reasons")) {
        markup(out, "<li class=sentence>%s.\n", item_text(reason));
    }
    const uint64_t not_reached = field_size(field(view->evidence, "matrix"), "not_reached");
    if (not_reached) {
        markup(out,
               "<li>Checking stopped short for %s, so more faults may lie behind those found. "
               "The <a href=\"#matrix\">matrix</a> marks them as not reached.\n",
               counted(not_reached, "rule").text);
    }
    const uint64_t not_checked = field_size(field(view->evidence, "matrix"), "not_checked");
    if (not_checked) {
        markup(out,
               "<li>%s for tables that are out of scope, or that need a missing or broken table. "
               "The <a href=\"#matrix\">matrix</a> says which.\n",
               counted(not_checked, "rule").text);
    }
    if (first_item(field(view->json, "unchecked"))) {
        phrase tags = {0};
        phrase_list(&tags, field(view->json, "unchecked"), MOST_TABLES);
        markup(out, "<li>The content of these tables: <code>%s</code>.\n", tags.text);
    }
    uint64_t absent = 0;
    for (size_t i = 0; i < view->font_count; i++) {
        absent += cJSON_IsFalse(field(view->fonts[i].json, "embedded")) ? 1 : 0;
    }
    if (absent) {
        markup(out, "<li>%s that the document names but does not embed.\n",
               counted(absent, "font").text);
    }
    if (strcmp(view->format, "pdf") == 0) {
        markup(out, "<li>Everything in the PDF but its fonts.\n");
    }
    markup(out, "<li>How the glyphs look, and the font's licence. No PostScript was run.\n</ul>\n");
}

void html_input_page(const html_input *in) {
    const report_view *view = in->view;
    const char *name = verdict_name(view->verdict);
    markup(in->out, "<p class=\"verdict %s\"><strong>%s</strong> <span>%s</span></p>\n", name, name,
           summary_of(view).text);
    write_facts(in->out, view);
    if (view->verdict == VERDICT_ERROR) {
        return;
    }
    if (view->font_count || view->group_count) {
        write_counts(in->out, view);
    }
    if (view->font_count > 1 || (view->font_count && field(view->fonts->json, "pdf"))) {
        write_fonts(in);
    }
    html_findings(in);
    write_unchecked(in);
    html_byte_map(in);
}

void html_input_section(const html_input *in) {
    const report_view *view = in->view;
    markup(in->out, "<section class=input id=input-%s>\n<h3>", plain(in->number).text);
    html_verdict_badge(in->out, verdict_name(view->verdict));
    markup(in->out, " <span class=name>%s</span></h3>\n<p class=muted>%s, %s. %s</p>\n", view->path,
           describe_contents(view).text, counted(view->size, "byte").text, summary_of(view).text);
    html_byte_map(in);
    html_findings(in);
    markup(in->out, "</section>\n");
}
