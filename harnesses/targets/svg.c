/* The 'SVG ' table, with its gzip, XML and CSS. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("svg", data, size);
}
