/* The programs of fpgm, prep and the glyphs, with the tables that bound their operands. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("instructions", data, size);
}
