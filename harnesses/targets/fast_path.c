/* The fast paths and the threads, against the exact interpreter. */
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

#include <stdlib.h>

static check_result run(check_options options, span input, glyph_engine engine, unsigned threads) {
    options.scan.engine = engine;
    options.scan.threads = threads;
    options.scan.bytes_per_thread = 1;
    return fuzz_run((fuzz_subject){0}, &options, input);
}

static void compare(const check_options *options, span input, bool with_threads) {
    static const struct {
        glyph_engine engine;
        unsigned threads;
        const char *property;
    } rivals[] = {
        {ENGINE_FASTEST, 1, "the fastest engine agrees with the exact one"},
        {ENGINE_AVX2, 1, "the AVX2 engine agrees with the exact one"},
        {ENGINE_PORTABLE, 1, "the portable engine agrees with the exact one"},
        {ENGINE_FASTEST, 3, "threads agree with the exact engine"},
    };
    check_result exact = run(*options, input, ENGINE_EXACT, 1);
    for (size_t i = 0; i < COUNT_OF(rivals) && (with_threads || rivals[i].threads == 1); i++) {
        check_result rival = run(*options, input, rivals[i].engine, rivals[i].threads);
        require_same_findings(&exact, &rival, rivals[i].property);
        REQUIRE(result_verdict(&exact) == result_verdict(&rival), rivals[i].property);
        result_free(&rival);
    }
    result_free(&exact);
}

static void *count_allocation(void *count, void *block, size_t size) {
    ++*(size_t *)count;
    return realloc(block, size);
}

/* If these options kept the fast path from running, every comparison would hold for nothing.
 * Its allocations are all that shows of it. */
static void require_fast_path_runs(void) {
    static const char font[] = "\1\0\4\1"
                               "\0\1\1\1\2A"
                               "\0\1\1\1\3\240\21"
                               "\0\0\0\0"
                               "\0\1\1\1\2\16";
    size_t counts[2] = {0};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        check_options options = fuzz_options((fuzz_subject){0}, sizeof font - 1);
        options.scan.reallocate = count_allocation;
        options.scan.allocator_context = &counts[i];
        check_result result =
            run(options, span_of(font, sizeof font - 1), i ? ENGINE_FASTEST : ENGINE_EXACT, 1);
        result_free(&result);
    }
    REQUIRE(counts[1] > counts[0], "the harness reaches the fast path");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        require_fast_path_runs();
    }
    const span input = fuzz_isolate(span_of(data, size));
    const uint32_t choice = fuzz_hash(input);
    /* Starting threads costs more than all the rest. */
    const bool with_threads = fuzz_is_thorough() || choice % 8 == 0;
    check_options options = fuzz_options((fuzz_subject){0}, size);
    compare(&options, input, with_threads);

    /* The engines must also give up, stop and cap their findings at the same place. */
    options.scan.limits.locations = 1;
    options.scan.limits.work = 0;
    options.scan.fail_fast = choice >> 3 & 1;
    if (choice >> 4 & 1) {
        options.scan.limits.glyph_work = 1 + (choice >> 5) % 128;
    }
    compare(&options, input, with_threads);
    fuzz_release(input);
    return 0;
}
