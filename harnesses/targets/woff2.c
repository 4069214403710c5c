/* A WOFF 2.0 file. */
#include "harnesses/trusting/woff2.h"
#include "harnesses/support/harness.h"
#include "opentype/opentype.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = woff2_check, .trust_file = tr_read_woff2}, data,
                       size);
}
