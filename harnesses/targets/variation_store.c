/* A VariationStore, and a blended value at the peaks of its regions. */
#include "harnesses/trusting/variation_store.h"
#include "cff/cff2_store.h"
#include "harnesses/support/harness.h"

static void parse(scan *s, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    variation_store store = {0};
    region_list *list = cff2_store_read(s, &c, &store) ? variation_list(&store, font.small) : NULL;
    if (list && region_list_size(list) <= MAX_BLEND_REGIONS) {
        double deltas[MAX_BLEND_REGIONS];
        for (size_t i = 0; i < region_list_size(list); i++) {
            REQUIRE(span_be(list->indexes, 2 * i, 2) < store.regions.count,
                    "a list that can be selected names regions that exist");
            deltas[i] = (font.count >> (i % 16) & 1) ? -3 : 1;
        }
        peak_value lowest;
        REQUIRE(!variation_goes_negative(s, &store, list, 2, deltas, &lowest) ||
                    (lowest.value < 0 && lowest.region < store.regions.count),
                "a negative value is found at a region that exists");
    }
    variation_store_free(s, &store);
}

static void trust(tr_heap *heap, span input) {
    fuzz_settings font;
    cursor c;
    if (!fuzz_split(input, &font, &c)) {
        return;
    }
    tr_read_store(heap, c.in.bytes, c.in.bytes + c.in.len, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_parser((fuzz_subject){.parse = parse, .trust_part = trust}, data, size);
}
