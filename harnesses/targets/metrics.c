/* The tables maxp, hhea, hmtx, vhea, vmtx and VORG. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("metrics", data, size);
}
