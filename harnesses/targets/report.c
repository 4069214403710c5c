/* Report writing: a font's findings with their evidence, in every format. */
#include "harnesses/support/harness.h"
#include "harnesses/support/rendering.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = fuzz_isolate(span_of(data, size));
    const check_options options = fuzz_options((fuzz_subject){0}, size);
    /* A path is untrusted too. This one is the end of the input. */
    char path[24] = "";
    const size_t path_len = size < sizeof path ? size : sizeof path - 1;
    memcpy(path, input.bytes + size - path_len, path_len);

    input_report report;
    REQUIRE(report_check(&options, input, path, EVIDENCE_FULL, &report), "an input has a report");
    const uint32_t choice = fuzz_hash(input);
    fuzz_release(input);
    REQUIRE(report.verdict != VERDICT_ERROR, "no input gives error");
    require_storable(&report);
    require_safe_rendering(&report, choice);
    report_free(&report);
    return 0;
}
