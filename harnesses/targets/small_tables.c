/* Every table that has no target of its own: head, OS/2, gasp, meta and DSIG. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("small_tables", data, size);
}
