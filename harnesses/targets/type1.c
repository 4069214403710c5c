/* A whole Type 1 font. */
#include "type1/type1.h"
#include "harnesses/support/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = type1_check}, data, size);
}
