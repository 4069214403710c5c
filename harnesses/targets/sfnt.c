/* An OpenType font or collection. */
#include "harnesses/trusting/sfnt.h"
#include "harnesses/support/harness.h"
#include "opentype/opentype.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = sfnt_check, .trust_file = tr_read_sfnt}, data, size);
}
