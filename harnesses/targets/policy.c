/* A policy file. */
#include "policy/policy.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

static bool same_options(const check_options *a, const check_options *b) {
    return a->profile == b->profile && a->scan.edition == b->scan.edition &&
           a->scan.allow_fontless_pdf == b->scan.allow_fontless_pdf &&
           a->scan.skip_truetype == b->scan.skip_truetype &&
           a->scan.fail_fast == b->scan.fail_fast &&
           memcmp(&a->scan.limits, &b->scan.limits, sizeof a->scan.limits) == 0 &&
           memcmp(a->scan.fails, b->scan.fails, sizeof a->scan.fails) == 0 &&
           memcmp(a->class_overrides, b->class_overrides, sizeof a->class_overrides) == 0 &&
           memcmp(a->rule_overrides, b->rule_overrides, sizeof a->rule_overrides) == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span saved = fuzz_isolate(span_of(data, size));
    check_options before;
    options_init(&before, PROFILE_STRICT);
    check_options options = before;
    problem why = {0};
    if (policy_load(&options, saved, &why)) {
        check_options again = options;
        options_resolve(&again);
        REQUIRE(policy_load(&again, saved, &why) && same_options(&options, &again),
                "loading a policy twice changes nothing");
    } else {
        REQUIRE(same_options(&options, &before), "a refused policy changes nothing");
        REQUIRE(why.text[0], "a refused policy says why");
        require_showable(span_text(why.text), "");
    }
    fuzz_release(saved);
    return 0;
}
