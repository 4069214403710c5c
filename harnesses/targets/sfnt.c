/* An OpenType font or collection. */
#include "container/sfnt.h"
#include "harnesses/support/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = sfnt_check}, data, size);
}
