/* FreeType reads every font that passes the gate with no portability finding. */
#include "harnesses/support/harness.h"
#include "tests/support/freetype_reader.h"
#include "tests/support/wrapping.h"

#include <stdio.h>

static void require_read(span font, const char *format, const char *wrapping) {
    const freetype_refusal refusal = freetype_read(font);
    if (refusal.step) {
        char property[128];
        snprintf(property, sizeof property, "FreeType %s (%s, %s)", refusal.step, format, wrapping);
        fprintf(stderr, "FreeType gave error 0x%02x at glyph %ld\n", refusal.error, refusal.glyph);
        fuzz_fail(property, "a font that passes the gate with no portability finding");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = span_of(data, size);
    check_options options = fuzz_options((fuzz_subject){0}, size);
    options.profile = PROFILE_GATE;
    options.class_overrides[CLASS_PORTABILITY] = OVERRIDE_DENY;
    /* Enough for a glyph to outgrow FreeType's outlines. */
    options.scan.limits.work = options.scan.limits.glyph_work = 100000;
    options_resolve(&options);
    check_result result = fuzz_run((fuzz_subject){0}, &options, input);
    const bool passes = result_verdict(&result) == VERDICT_PASS;
    const char *format = result.format;
    result_free(&result);

    /* Containers are left out, since FreeType also reads tables that a pass says nothing about. */
    const bool cff = strcmp(format, "cff") == 0;
    if (passes && (cff || strcmp(format, "type1") == 0)) {
        require_read(input, format, "bare");
    }
    if (passes && (cff || strcmp(format, "cff2") == 0)) {
        bytes wrapped = opentype_to_suit(input);
        require_read(bytes_span(wrapped), format, "in OpenType");
        bytes_free(&wrapped);
    }
    return 0;
}
