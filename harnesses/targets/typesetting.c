/* The tables kern, BASE, JSTF and MATH. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("typesetting", data, size);
}
