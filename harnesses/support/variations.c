/* Runs one input under changed options, and holds each result against the first. */
#include "harnesses/support/containers.h"
#include "harnesses/support/event_probe.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "reports/json.h"

#include <stdlib.h>

typedef struct {
    fuzz_subject subject;
    span input;
    uint32_t choice;
    check_options strict;
    check_result first;
    uint64_t allocations; /* that the first run made */
} trial;

typedef struct {
    uint64_t made, failing; /* counted from 1; with 0, none fails */
} allocator;

static void *reallocate(void *context, void *block, size_t size) {
    allocator *a = context;
    return ++a->made == a->failing ? NULL : realloc(block, size);
}

static check_result run_counted(const trial *t, allocator *a) {
    check_options options = t->strict;
    options.scan.reallocate = reallocate;
    options.scan.allocator_context = a;
    return fuzz_run(t->subject, &options, t->input);
}

static verdict verdict_under(const trial *t, const check_options *options) {
    check_result result = fuzz_run(t->subject, options, t->input);
    const verdict given = result_verdict(&result);
    result_free(&result);
    return given;
}

static void read_trustingly(const trial *t) {
    if (t->subject.trust_file) {
        t->subject.trust_file((tr_bytes){t->input.bytes, t->input.len}, NULL);
    } else if (t->subject.trust_part) {
        tr_heap heap = {0};
        t->subject.trust_part(&heap, t->input);
        tr_release(&heap);
    }
}

/* The observer also sends every glyph through the exact interpreter. */
static void vary_profile(const trial *t) {
    event_probe seen = {0};
    const observer listener = event_probe_observer(&seen);
    check_options options = t->strict;
    options.profile = PROFILE_GATE;
    options.scan.observer = &listener;
    options_resolve(&options);
    check_result gate = fuzz_run(t->subject, &options, t->input);
    require_same_findings(&t->first, &gate, "two runs agree");
    REQUIRE(result_verdict(&t->first) != VERDICT_PASS || result_verdict(&gate) == VERDICT_PASS,
            "what passes strict passes gate");
    require_events_inside_streams(&seen, &gate);
    REQUIRE(!t->subject.stack_limit || seen.deepest_stack <= t->subject.stack_limit,
            "a charstring's stack stays within its limit");
    if (result_verdict(&gate) == VERDICT_PASS) {
        read_trustingly(t);
    }
    result_free(&gate);
}

static void fail_allocation(const trial *t, uint64_t failing) {
    check_result result = run_counted(t, &(allocator){.failing = failing});
    REQUIRE(result_verdict(&result) == VERDICT_ERROR, "a failed allocation gives error");
    result_free(&result);
}

static void vary_allocator(const trial *t) {
    enum { FIRST_FEW = 24 };
    for (uint64_t n = 1; fuzz_is_thorough() && n <= t->allocations && n <= FIRST_FEW; n++) {
        fail_allocation(t, n);
    }
    if (t->allocations) {
        fail_allocation(t, 1 + t->choice % t->allocations);
    }
}

static void vary_policy(const trial *t) {
    check_options options = t->strict;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        options.class_overrides[i] = OVERRIDE_ALLOW;
    }
    options_resolve(&options);
    check_result allowed = fuzz_run(t->subject, &options, t->input);
    require_same_findings(&t->first, &allowed, "the policy changes no finding");
    REQUIRE(!t->first.incomplete || result_verdict(&allowed) != VERDICT_PASS,
            "allowing every rule never passes an incomplete check");
    result_free(&allowed);
}

static void vary_fail_fast(const trial *t) {
    check_options options = t->strict;
    options.scan.fail_fast = true;
    REQUIRE(verdict_under(t, &options) == result_verdict(&t->first), "fail-fast keeps the verdict");
}

static void vary_cap(const trial *t) {
    check_options options = t->strict;
    options.scan.limits.locations = 1;
    check_result capped = fuzz_run(t->subject, &options, t->input);
    REQUIRE(memcmp(capped.occurrences, t->first.occurrences, sizeof capped.occurrences) == 0,
            "the cap on locations changes no count");
    result_free(&capped);
}

static void try_limits(const trial *t, scan_limits limits) {
    check_options options = t->strict;
    options.scan.limits = limits;
    check_result limited = fuzz_run(t->subject, &options, t->input);
    if (!exceeds_a_limit(&limited)) {
        require_same_findings(&t->first, &limited, "a limit that is not reached changes nothing");
    }
    result_free(&limited);
}

static void vary_limits(const trial *t) {
    scan_limits limits = t->strict.scan.limits;
    limits.memory = t->choice % (1U << (t->choice % 17));
    try_limits(t, limits);

    limits = t->strict.scan.limits;
    limits.glyph_work = 1 + t->choice % 64;
    try_limits(t, limits);

    limits = t->strict.scan.limits;
    limits.decoded_size = t->choice % (t->input.len + 1);
    limits.input_size = t->input.len;
    try_limits(t, limits);

    if (!t->subject.parse && t->input.len) {
        limits.input_size--;
        try_limits(t, limits);
    }
}

/* An input earns more work than most need, so only spending it first can starve a parser. */
static void starve(const trial *t, uint64_t work_left) {
    scan s;
    scan_begin(&s, &t->strict.scan, t->first.size);
    const uint64_t spent = scan_work_left(&s) > work_left ? scan_work_left(&s) - work_left : 0;
    REQUIRE(scan_charge(&s, spent, 0), "work that is left can be charged");
    t->subject.parse(&s, t->input);
    scan_finish(&s);
    require_sound_result(&s.result, &t->strict.scan);
    REQUIRE(s.result.occurrences[RULE_LIMIT_WORK] || s.result.work - spent >= t->first.work ||
                t->first.occurrences[RULE_LIMIT_WORK],
            "work that runs out is a finding");
    result_free(&s.result);
}

static void vary_work(const trial *t) {
    enum { STEPS = 8 };
    if (!t->subject.parse || !t->first.work) {
        return;
    }
    for (uint64_t step = 0; fuzz_is_thorough() && step < STEPS; step++) {
        starve(t, (t->first.work - 1) * step / (STEPS - 1));
    }
    starve(t, t->choice % t->first.work);
}

static void write_report(const trial *t) {
    cJSON *report = json_report(&t->first, &t->strict, NULL);
    cJSON_Delete(require_json_parses_back(report, &t->first));
    cJSON_Delete(report);
}

static void vary_scope(const trial *t) {
    static const char property[] = "what fails under --scope postscript fails under all";
    check_options options = t->strict;
    options.scan.scope = SCOPE_POSTSCRIPT;
    check_result narrow = fuzz_run(t->subject, &options, t->input);
    REQUIRE(!narrow.failed || t->first.failed, property);
    REQUIRE(!has_finding_of(&narrow, CLASS_UNSAFE) || has_finding_of(&t->first, CLASS_UNSAFE),
            property);
    result_free(&narrow);
}

static void vary_container(const trial *t) {
    if (t->subject.trust_file) {
        require_same_in_every_container(t->input, &t->strict);
    }
}

/* The last ones are only for a font that is made of tables. */
static void (*const variations[])(const trial *t) = {
    vary_allocator, vary_policy,  vary_fail_fast, vary_cap,       vary_limits,
    vary_work,      write_report, vary_scope,     vary_container,
};
enum { TABLE_VARIATIONS = 2 };

int fuzz_parser(fuzz_subject subject, const uint8_t *data, size_t size) {
    trial t = {.subject = subject,
               .input = fuzz_isolate(span_of(data, size)),
               .strict = fuzz_options(subject, size)};
    allocator counter = {0};
    t.first = run_counted(&t, &counter);
    t.allocations = counter.made;
    REQUIRE(result_verdict(&t.first) != VERDICT_ERROR, "no input gives error");

    const uint32_t count =
        COUNT_OF(variations) - (t.first.stage_ran[STAGE_SFNT_FONT] ? 0 : TABLE_VARIATIONS);
    const uint32_t hash = fuzz_hash(t.input);
    t.choice = hash / count;
    vary_profile(&t);
    for (size_t i = 0; i < count; i++) {
        if (fuzz_is_thorough() || i == hash % count) {
            variations[i](&t);
        }
    }
    result_free(&t.first);
    fuzz_release(t.input);
    return 0;
}
