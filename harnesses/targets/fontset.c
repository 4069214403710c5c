/* The PostScript wrapper of a CFF FontSet. */
#include "fontset/fontset.h"
#include "harnesses/support/harness.h"
#include "harnesses/trusting/fontset.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = fontset_check, .trust_file = tr_read_fontset}, data,
                       size);
}
