/* Any input, through the diagnosis of a font that was handled as text. */
#include "damage/damage.h"

#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

#include <stdlib.h>

static void count_fault(void *count, const scan_place *place, const fault *raised, bool fails) {
    (void)place;
    (void)raised;
    (void)fails;
    ++*(size_t *)count;
}

static void require_one_answer(span input) {
    const fuzz_subject subject = {0};
    check_options options = fuzz_options(subject, input.len);
    check_result plain = fuzz_run(subject, &options, input);
    const finding *named = damage_finding(&plain);

    size_t faults = 0;
    const observer listener = {.context = &faults, .fault = count_fault};
    options.scan.observer = &listener;
    options.scan.fail_fast = true;
    if (named) {
        options.scan.fails[named->rule] = false;
    }
    check_result other = fuzz_run(subject, &options, input);
    REQUIRE(!named == !damage_finding(&other), "fail-fast and the policy change no diagnosis");
    if (named) {
        REQUIRE(plain.finding_count == 1 && faults == 1, "named damage is the only finding");
        REQUIRE(result_verdict(&other) == VERDICT_UNCHECKED, "allowed damage is no pass");
        require_same_findings(&plain, &other, "fail-fast and the policy change no diagnosis");
    }
    result_free(&other);
    result_free(&plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    require_one_answer(span_of(data, size));
    /* Mutation seldom leaves a CR before every LF. */
    uint8_t *converted = fuzz_calloc(2 * size + 1, 1);
    size_t len = 0;
    for (size_t i = 0; i < size; i++) {
        if (data[i] == '\n') {
            converted[len++] = '\r';
        }
        converted[len++] = data[i];
    }
    const span exact = fuzz_isolate(span_of(converted, len));
    require_one_answer(exact);
    fuzz_release(exact);
    free(converted);
    return 0;
}
