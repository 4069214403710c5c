/* The framing of a Type 1 font: PFB segments, eexec and the trailer. */
#include "harnesses/support/harness.h"
#include "type1/eexec.h"
#include "type1/pfb.h"
#include "type1/trailer.h"

static void decrypt(scan *s, span cipher, bool segment) {
    eexec_part part = {0};
    span trailer;
    if (eexec_open(s, cipher, segment, &part)) {
        REQUIRE(part.certain <= part.plain.len && part.plain.len <= cipher.len,
                "decryption makes no more than it was given");
        REQUIRE(eexec_cipher_position(&part, part.plain.len) <= part.cipher.len,
                "plain text maps back into the cipher text");
        if (span_from(part.cipher, part.trailer, &trailer)) {
            type1_check_trailer(s, trailer, (trailer_demands){.optional = segment});
        }
    }
    scan_free(s, part.buffer);
}

static void parse(scan *s, span input) {
    const span call = span_text("eexec");
    size_t at = 0;
    if (pfb_recognise(input)) {
        pfb_file file = {0};
        pfb_read(s, input, &file);
        if (file.parts[PFB_CIPHER].bytes.len) {
            s->place.stream = file.parts[PFB_CIPHER].stream;
            decrypt(s, file.parts[PFB_CIPHER].bytes, true);
        }
        pfb_free(s, &file);
    } else if (span_find(input, call, &at) && span_from(input, at + call.len, &input)) {
        decrypt(s, input, false);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse}, data, size);
}
