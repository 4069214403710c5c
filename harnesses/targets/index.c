/* An INDEX, which is also read as a String INDEX. */
#include "harnesses/trusting/index.h"
#include "cff_base/string_table.h"
#include "harnesses/support/harness.h"

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    cff_index index;
    if (!fuzz_split(input, &font, &c) ||
        !index_read(s, &c, font.flags & FUZZ_CFF2, "INDEX", &index)) {
        return;
    }
    size_t next = index.data.origin;
    for (uint32_t i = 0; i < index.count; i++) {
        const span item = index_item(&index, i);
        REQUIRE(item.origin == next && item.len <= index.longest,
                "the items of an INDEX tile its data");
        next = span_end(item);
    }
    REQUIRE(index.count == 0 || next == cur_offset(&c), "an INDEX ends with its last item");
    if (!(font.flags & FUZZ_CFF2)) {
        string_table strings = {0};
        strings_check(s, &index, &strings);
        const uint32_t sid = font.count;
        REQUIRE(s->halted || span_equal(strings_text(&strings, sid),
                                        strings_text(&strings, strings_canonical(&strings, sid))),
                "a string equals its canonical one");
        strings_free(s, &strings);
    }
}

static void trust(tr_heap *heap, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    tr_read_index(heap, &c.in.bytes, font.flags & FUZZ_CFF2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
