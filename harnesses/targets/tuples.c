/* The tables gvar and cvar, with the tables that give their axes, points and control values. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("tuples", data, size);
}
