#include "reports/inspect.h"

#include "check.h"

inspect_outcome inspect_input(const check_options *options, span input, const char *glyph,
                              FILE *out, bool colour) {
    (void)colour;
    check_result result;
    check_input(&options->scan, input, &result);
    fprintf(out, "%s, %zu bytes\n", result.format, input.len);
    const inspect_outcome outcome = {result_verdict(&result), glyph != NULL};
    result_free(&result);
    return outcome;
}
