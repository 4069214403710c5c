/* fvar, avar, STAT, HVAR, VVAR and MVAR, with the tables that they are held against. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("design_space", data, size);
}
