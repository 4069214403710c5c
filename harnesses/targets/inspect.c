/* The listings of `cffguard inspect`. */
#include "reports/inspect.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const glyphs[] = {NULL, "1", "A"};
    const span input = fuzz_isolate(span_of(data, size));
    const check_options options = fuzz_options((fuzz_subject){0}, size);
    check_result checked = fuzz_run((fuzz_subject){0}, &options, input);
    for (size_t i = 0; i < COUNT_OF(glyphs); i++) {
        char *text = NULL;
        size_t len = 0;
        FILE *out = open_memstream(&text, &len);
        const inspect_outcome outcome = inspect_input(&options, input, glyphs[i], out, false);
        fclose(out);
        REQUIRE(outcome.verdict == result_verdict(&checked), "inspect and check agree");
        require_showable(span_of(text, len), "\n");
        free(text);
    }
    result_free(&checked);
    fuzz_release(input);
    return 0;
}
