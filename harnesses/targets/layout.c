/* The tables GDEF, GSUB and GPOS, with the tables that give their axes and names. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("layout", data, size);
}
