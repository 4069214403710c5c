/* The reader of stored reports, and the rendering of whatever it accepts. */
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "harnesses/support/rendering.h"
#include "reports/stored.h"

static void read_as_one_line(span input) {
    input_report report;
    if (stored_parse_line(input, &report, &(stored_problem){0}) == STORED_REPORT) {
        report_free(&report);
    }
}

static void read_as_file(span input) {
    FILE *file = fmemopen((void *)input.bytes, input.len, "r");
    stored_reader *reader = stored_open(file);
    uint64_t last_line = 0;
    for (stored_status status = STORED_REPORT; status != STORED_END;) {
        input_report report;
        stored_problem problem = {0};
        status = stored_next(reader, &report, &problem);
        REQUIRE(status != STORED_FAILED, "no input gives error");
        if (status == STORED_REPORT) {
            require_storable(&report);
            require_safe_rendering(&report, fuzz_hash(input));
            report_free(&report);
        } else if (status == STORED_DAMAGED) {
            REQUIRE(problem.line > last_line && problem.text[0], "a damaged line is named");
            require_showable(span_text(problem.text), "");
            last_line = problem.line;
        }
    }
    stored_close(reader);
    fclose(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = fuzz_isolate(span_of(data, size));
    read_as_one_line(input);
    read_as_file(input);
    fuzz_release(input);
    return 0;
}
