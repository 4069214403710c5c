/* The tables of embedded bitmaps: EBLC, EBDT, EBSC, CBLC, CBDT and sbix. */
#include "harnesses/support/harness.h"
#include "harnesses/support/table_family.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table_family("bitmaps", data, size);
}
