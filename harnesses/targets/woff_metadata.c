/* The XML of a web font's metadata, once it is unpacked. No font reader reads it. */
#include "container/woff_metadata.h"
#include "harnesses/support/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = woff_metadata_check}, data, size);
}
