/* Of tables that pass strict, HarfBuzz's own sanitizer drops none. It changes none either, unless
 * there is a portability finding. */
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"
#include "harnesses/support/table_family.h"
#include "tests/support/harfbuzz_sanitizer.h"

#include <stdio.h>

static void require_kept(const font_table *table, uint32_t glyphs, bool portable) {
    const harfbuzz_answer answer = harfbuzz_sanitize(table->tag, table->data, glyphs);
    if (answer == HARFBUZZ_DROPS || (answer == HARFBUZZ_MENDS && portable)) {
        char property[64];
        snprintf(property, sizeof property, "HarfBuzz keeps %.4s%s",
                 (const char *)table->data.bytes - LOOSE_ENTRY_SIZE,
                 answer == HARFBUZZ_MENDS ? " unchanged" : "");
        fuzz_fail(property, "tables that pass strict");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = span_of(data, size);
    const fuzz_subject subject = table_family_subject("harfbuzz");
    check_options options = fuzz_options(subject, size);
    options.scan.require_checked = true;
    check_result result = fuzz_run(subject, &options, input);
    table_set set;
    if (result_verdict(&result) == VERDICT_PASS && table_family_take(input, &set)) {
        for (size_t i = 0; i < set.count; i++) {
            require_kept(&set.tables[i], set.glyphs, !has_finding_of(&result, CLASS_PORTABILITY));
        }
    }
    result_free(&result);
    return 0;
}
