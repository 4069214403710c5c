#include "harnesses/support/rendering.h"

#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "reports/render.h"
#include "reports/stored.h"

#include <stdlib.h>

static void require_safe_text(report_format format, const char *text, size_t len) {
    require_showable(span_of(text, len), "\n");
    if (format == FORMAT_HTML || format == FORMAT_JUNIT) {
        /* The dictionaries hold this tag. */
        REQUIRE(!strstr(text, "<fuzz"), "text from the input stays text");
    } else if (format == FORMAT_JSON && strcasestr(text, "\\ud")) {
        /* A stored line is kept as it is, even with half a surrogate pair, which cJSON refuses. */
        input_report again;
        REQUIRE(stored_parse_line(span_of(text, strcspn(text, "\n")), &again,
                                  &(stored_problem){0}) == STORED_REPORT,
                "a stored line reads back");
        report_free(&again);
    } else if (format != FORMAT_TEXT) {
        const char *end = NULL;
        cJSON *parsed = cJSON_ParseWithOpts(text, &end, false);
        REQUIRE(parsed, "the JSON parses back");
        cJSON_Delete(parsed);
    }
}

static void render(const input_report *report, report_format format, size_t copies) {
    char *text = NULL;
    size_t len = 0;
    FILE *out = open_memstream(&text, &len);
    renderer *r = render_open(format, out, false);
    REQUIRE(r, "a report can be rendered");
    for (size_t i = 0; i < copies; i++) {
        REQUIRE(render_add(r, report), "a report can be rendered");
    }
    render_skipped(r, copies - 1);
    REQUIRE(render_close(r), "a report can be rendered");
    fclose(out);
    require_safe_text(format, text, len);
    free(text);
}

void require_safe_rendering(const input_report *report, uint32_t choice) {
    /* Two reports bring out the overview of a batch. */
    for (uint32_t way = 0; way < 2 * FORMAT_COUNT; way++) {
        if (fuzz_is_thorough() || way == choice % (2 * FORMAT_COUNT)) {
            render(report, (report_format)(way / 2), 1 + way % 2);
        }
    }
}

void require_storable(const input_report *report) {
    input_report again;
    stored_problem problem = {0};
    if (stored_parse_line(span_text(report->line), &again, &problem) != STORED_REPORT) {
        fuzz_fail("a report can be read back", problem.text);
    }
    REQUIRE(again.verdict == report->verdict && strcmp(again.line, report->line) == 0,
            "a report reads back unchanged");
    report_free(&again);
}
