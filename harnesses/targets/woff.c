/* A WOFF 1.0 file. */
#include "harnesses/trusting/woff.h"
#include "harnesses/support/harness.h"
#include "opentype/opentype.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = woff_check, .trust_file = tr_read_woff}, data, size);
}
