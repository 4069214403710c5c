/* What sanitizing did to a font, or why it refused it, for a terminal. */
#include "reports/text.h"

static void print_cause(terminal t, const cJSON *item) {
    const phrase place[] = {describe_table(item), describe_glyph(item)};
    fprintf(t.out, "%*s ", GUTTER, "because");
    fprintf(t.out, "%s\n", field_text(item, "message"));
    if (field(item, "field") || place[1].len) {
        fprintf(t.out, "%*s %s%s%s\n", GUTTER, field_count(item, "count") > 1 ? "first at" : "at",
                place[1].text, place[1].len && field(item, "field") ? ", " : "",
                field_text(item, "field"));
    }
}

static void print_change(terminal t, const cJSON *item) {
    const uint64_t count = field_count(item, "count");
    const bool bytes = strcmp(field_text(item, "action"), "zeroed") == 0;
    const phrase table = describe_table(item);
    inked(t, field(item, "effect") ? INK_YELLOW : INK_CYAN, "%s[%s]", field_text(item, "action"),
          field_text(item, "rule"));
    inked(t, INK_BOLD, ": %s%s%s", table.text, table.len ? ": " : "",
          field_text(item, "description"));
    if (count > 1 || bytes) {
        fprintf(t.out, " (%s)", counted(count, bytes ? "byte" : "time").text);
    }
    fputc('\n', t.out);
    print_cause(t, item);
    if (field(item, "effect")) {
        inked(t, INK_YELLOW, "%*s", GUTTER, "effect");
        fprintf(t.out, " %s\n", field_text(item, "effect"));
    }
    fputc('\n', t.out);
}

static void print_copy(terminal t, const report_view *view) {
    uint64_t affecting = 0;
    for (const cJSON *item = first_item(field(view->json, "changes")); item; item = item->next) {
        print_change(t, item);
        affecting += field(item, "effect") != NULL;
    }
    for (size_t i = 0; i < view->group_count; i++) {
        const finding_group *group = &view->groups[i];
        if (group->refused_by & BY_WEB) {
            inked(t, INK_YELLOW, "warning[%s]", group->rule);
            inked(t, INK_BOLD, ": the copy is still refused by %s",
                  describe_readers(group->refused_by).text);
            fprintf(t.out, "\n%*s %s\n\n", GUTTER, "because",
                    field_text(group->findings->json, "message"));
        }
    }
    const cJSON *output = field(view->json, "output");
    fprintf(t.out, "%s: ", view->path);
    inked(t, INK_GREEN, "clean copy passes %s", view->profile);
    fprintf(t.out, "; %s, %s; %s", format_title(field_text(output, "format")),
            counted(field_count(output, "size"), "byte").text,
            counted(field_size(view->json, "changes"), "change").text);
    if (affecting) {
        inked(t, INK_YELLOW, ", of which %s how text looks",
              affecting == 1 ? "1 affects" : "several affect");
    }
    fputc('\n', t.out);
}

void text_sanitized(terminal t, const report_view *view) {
    const cJSON *refusal = field(view->json, "refusal");
    if (!refusal) {
        print_copy(t, view);
        return;
    }
    report_view failures = *view;
    while (failures.group_count > 0 &&
           failures.groups[failures.group_count - 1].level != LEVEL_ERROR) {
        failures.group_count--;
    }
    text_findings(t, &failures);
    const phrase table = describe_table(refusal);
    const phrase reasons = describe_reasons(view);
    inked(t, INK_RED, "refused[%s]", field_text(refusal, "rule"));
    inked(t, INK_BOLD, ": %s%sno clean copy can be made", table.text, table.len ? ": " : "");
    fputc('\n', t.out);
    print_cause(t, refusal);
    fprintf(t.out, "\n%s: ", view->path);
    inked(t, INK_RED, "%s", verdict_name(view->verdict));
    fprintf(t.out, "; nothing was written%s%s\n", reasons.len ? "; " : "", reasons.text);
}
