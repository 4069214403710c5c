/* JUnit XML: a test case for each input, with its text report as the body. */
#include "reports/formats.h"
#include "reports/markup.h"
#include "reports/text.h"

#include <stdlib.h>

enum { CASES };

/* NULL without memory. */
static char *text_of(const report_view *view) {
    char *text = NULL;
    size_t len = 0;
    const terminal t = {.out = open_memstream(&text, &len)};
    if (!t.out) {
        return NULL;
    }
    text_findings(t, view);
    text_verdict(t, view);
    const bool lost = ferror(t.out);
    if (fclose(t.out) != 0 || lost) {
        free(text);
        return NULL;
    }
    return text;
}

static void write_failure(FILE *out, const report_view *view, const char *text) {
    const finding_group *worst = view->group_count ? view->groups : NULL;
    markup(out, "      <failure type=\"%s\" message=\"%s\">%s</failure>\n",
           worst ? worst->rule : "fail", worst ? field_text(worst->findings->json, "message") : "",
           text);
}

bool junit_add(document *doc, const report_view *view) {
    FILE *out = spool_stream(&doc->spools[CASES]);
    char *text = out ? text_of(view) : NULL;
    if (!text) {
        return false;
    }
    markup(out, "    <testcase classname=\"cffguard.%s\" name=\"%s\" time=\"0\">\n", view->profile,
           view->path);
    if (view->verdict == VERDICT_FAIL) {
        write_failure(out, view, text);
    } else if (view->verdict == VERDICT_ERROR) {
        markup(out, "      <error type=\"error\" message=\"%s\"/>\n", describe_reasons(view).text);
    } else if (view->verdict == VERDICT_UNCHECKED) {
        markup(out, "      <skipped message=\"%s\"/>\n", describe_reasons(view).text);
    }
    if (view->verdict != VERDICT_FAIL && view->group_count) {
        markup(out, "      <system-out>%s</system-out>\n", text);
    }
    markup(out, "    </testcase>\n");
    free(text);
    return true;
}

static void write_totals(FILE *out, const char *start, const overview *all) {
    const uint64_t damaged = all->damaged > 0;
    fputs(start, out);
    markup(out, " name=\"cffguard\" tests=\"%s\" failures=\"%s\" errors=\"%s\" time=\"0\"",
           plain(all->inputs + damaged).text, plain(all->verdicts[VERDICT_FAIL]).text,
           plain(all->verdicts[VERDICT_ERROR] + damaged).text);
}

bool junit_finish(document *doc) {
    FILE *out = doc->out;
    const overview *all = &doc->all;
    write_totals(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", all);
    write_totals(out, ">\n  <testsuite", all);
    markup(out, " skipped=\"%s\">\n    <properties>\n",
           plain(all->verdicts[VERDICT_UNCHECKED]).text);
    for (size_t i = 0; i < all->setup_count; i++) {
        markup(out, "      <property name=\"checked-with\" value=\"%s\"/>\n",
               all->setups[i].text.text);
    }
    markup(out, "      <property name=\"files-skipped\" value=\"%s\"/>\n    </properties>\n",
           plain(all->skipped).text);
    if (!spool_drain(&doc->spools[CASES], out)) {
        return false;
    }
    if (all->damaged) {
        markup(out,
               "    <testcase classname=\"cffguard\" name=\"stored reports\" time=\"0\">\n"
               "      <error type=\"error\" message=\"%s\"/>\n    </testcase>\n",
               overview_gaps(all).text);
    }
    markup(out, "  </testsuite>\n</testsuites>\n");
    return true;
}
