/* The Device table, and the VariationIndex table that takes its place in a variable font. */
#include "design_space/store.h"
#include "layout/layout.h"

enum { LOCAL_2_BIT_DELTAS = 1, LOCAL_8_BIT_DELTAS = 3, VARIATION_INDEX = 0x8000 };

static bool has_deltas(int64_t format) {
    return format >= LOCAL_2_BIT_DELTAS && format <= LOCAL_8_BIT_DELTAS;
}

static int64_t delta_bits(int64_t start, int64_t end, int64_t format) {
    return (end - start + 1) * (1 << format);
}

/* In a VariationIndex table the two sizes are deltaSetOuterIndex and deltaSetInnerIndex. */
CHECKED_SHAPE(Device, check_device,
    U16(startSize),
    U16(endSize),
    U16(deltaFormat),
    IF(has_deltas(deltaFormat) && startSize <= endSize,
       ARRAY((delta_bits(startSize, endSize, deltaFormat) + 15) / 16, BITS16(deltaValue))));

static void check_variation_index(walk *w, const Device *t) {
    const layout_state *state = w->state;
    if (!w->facts->kind.variable) {
        walk_report(w, &t->deltaFormat, RULE_LAYOUT_VARIATION_INDEX_UNUSED, 0);
    }
    /* A reader that finds a store uses it, whether or not the font has axes. */
    if ((w->facts->kind.variable || state->store->known) && !state->store_unknown) {
        const uint32_t outer = (uint32_t)t->startSize.value;
        const uint32_t inner = (uint32_t)t->endSize.value;
        const bool bad_inner = item_store_find(state->store, outer, inner) == DELTA_SET_BAD_INNER;
        spot where = walk_spot(w, bad_inner ? &t->endSize : &t->startSize);
        where.name = bad_inner ? "deltaSetInnerIndex" : "deltaSetOuterIndex";
        store_check_index(w, state->store, where, outer, inner);
    }
}

static void check_deltas(walk *w, const Device *t) {
    const column words = walk_items(w, &t->deltaValue);
    const int64_t used = delta_bits(t->startSize.value, t->endSize.value, t->deltaFormat.value);
    const uint32_t spare = (1U << (16 * (int64_t)words.count - used)) - 1;
    const uint32_t set = column_at(&words, words.count - 1) & spare;
    if (set) {
        column_report(&words, words.count - 1, RULE_TABLE_RESERVED_BITS, set);
    }
    if (w->facts->kind.variable) {
        walk_report(w, &t->deltaFormat, RULE_LAYOUT_DEVICE_IN_VARIABLE_FONT, 0);
    }
}

static void check_device(walk *w, const Device *t) {
    if (t->deltaFormat.value == VARIATION_INDEX) {
        check_variation_index(w, t);
    } else if (!has_deltas(t->deltaFormat.value)) {
        walk_stop(w, walk_spot(w, &t->deltaFormat), RULE_TABLE_FORMAT_UNREADABLE, 0);
    } else if (t->startSize.value > t->endSize.value) {
        walk_report(w, &t->startSize, RULE_LAYOUT_RANGE_INVERTED, t->endSize.value);
    } else {
        check_deltas(w, t);
    }
}
