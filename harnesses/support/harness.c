#include "harnesses/support/harness.h"

#include "check.h"
#include "harnesses/mutator/mutator.h"
#include "harnesses/support/large_block.h"
#include "harnesses/support/properties.h"
#include "harnesses/support/reach.h"

#include <stdio.h>
#include <stdlib.h>

void fuzz_fail(const char *property, const char *condition) {
    fprintf(stderr, "BROKEN PROPERTY: %s: %s\n", property, condition);
    abort();
}

bool fuzz_is_thorough(void) {
    static enum { UNKNOWN, QUICK, THOROUGH } mode;
    if (mode == UNKNOWN) {
        mode = getenv("CFFGUARD_FUZZ_THOROUGH") ? THOROUGH : QUICK;
    }
    return mode == THOROUGH;
}

uint32_t fuzz_hash(span input) {
    uint64_t hash = 2166136261U;
    for (size_t i = 0; i < input.len; i++) {
        hash = ((hash ^ input.bytes[i]) * 16777619U) & UINT32_MAX;
    }
    return (uint32_t)(hash ^ (hash >> 15));
}

span fuzz_isolate(span in) {
    /* malloc(0) hides a read of one byte, so an empty view points just past its block. */
    uint8_t *block = malloc(in.len ? in.len : 1);
    REQUIRE(block, "the harness has memory");
    in.bytes = in.len ? memcpy(block, in.bytes, in.len) : block + 1;
    return in;
}

void fuzz_release(span isolated) {
    free((void *)(isolated.len ? isolated.bytes : isolated.bytes - 1));
}

void *fuzz_calloc(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    REQUIRE(block, "the harness has memory");
    return block;
}

check_options fuzz_options(fuzz_subject subject, size_t input_size) {
    const uint64_t kibi = 1024;
    check_options options;
    options_init(&options, PROFILE_STRICT);
    options.scan.edition = subject.edition;
    options.scan.pdf_reader = subject.pdf_reader;
    options.scan.limits.work = 24 * kibi;
    options.scan.limits.glyph_work = 6 * kibi + 2 * (uint64_t)input_size;
    options.scan.limits.decoded_size = 128 * kibi + 4 * (uint64_t)input_size;
    /* With much less to spare, the fast path would stand aside. */
    options.scan.limits.memory = 128 * kibi * kibi;
    large_block_install(&options.scan, (uint8_t)input_size);
    return options;
}

check_result fuzz_run(fuzz_subject subject, const check_options *options, span input) {
    check_result result;
    if (subject.parse) {
        scan s;
        scan_begin(&s, &options->scan, subject.file_size ? subject.file_size : input.len);
        subject.parse(&s, input);
        scan_finish(&s);
        result = s.result;
    } else {
        check_input(&options->scan, input, &result);
    }
    require_sound_result(&result, &options->scan);
    for (size_t i = 0; i < result.finding_count; i++) {
        reach_note(result.findings[i].rule);
    }
    return result;
}

bool fuzz_split(span input, fuzz_settings *settings, cursor *rest) {
    *settings = (fuzz_settings){.flags = span_be(input, 0, 1),
                                .small = span_be(input, 1, 1),
                                .count = span_be(input, 2, 2)};
    *rest = (cursor){0};
    return span_from(input, SETTINGS_SIZE, &rest->in);
}
