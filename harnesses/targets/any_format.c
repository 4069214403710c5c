/* Any input, whose format is told from its content. */
#include "harnesses/support/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){0}, data, size);
}
