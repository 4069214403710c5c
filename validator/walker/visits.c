#include "walker/visits.h"

enum { FIRST_ROOM = 16, WORK_PER_PROBE = 4 };

/* Work is all that bounds the memory of the set. */
enum { WORK_PER_SLOT = 16 };

static size_t hash(const visit *key) {
    const uint64_t mixed = (uint64_t)key->context << 32 ^ (uint64_t)key->end << 16 ^ key->start;
    return (size_t)(mixed * 0x9E3779B97F4A7C15U >> 32);
}

/* The key's slot, or the empty one where it belongs. Probes are charged: an input chooses keys. */
static visit *slot_of(walk *w, const visit_set *set, const visit *key) {
    for (size_t at = hash(key) & (set->room - 1); walk_charge(w, WORK_PER_PROBE);
         at = (at + 1) & (set->room - 1)) {
        visit *slot = &set->slots[at];
        if (!slot->shape || (slot->shape == key->shape && slot->start == key->start &&
                             slot->end == key->end && slot->context == key->context)) {
            return slot;
        }
    }
    return NULL;
}

const visit *visits_find(walk *w, const visit_set *set, const visit *wanted) {
    const visit *slot = set->room ? slot_of(w, set, wanted) : NULL;
    return slot && slot->shape ? slot : NULL;
}

static void put(walk *w, visit_set *set, const visit *done) {
    visit *slot = slot_of(w, set, done);
    if (slot) {
        *slot = *done;
        set->count++;
    }
}

void visits_add(walk *w, visit_set *set, const visit *done) {
    if (set->count >= set->room / 2) {
        visit_set grown = {.room = set->room ? 2 * set->room : FIRST_ROOM};
        grown.slots = walk_charge(w, grown.room * WORK_PER_SLOT)
                          ? scan_alloc(w->s, grown.room, sizeof *grown.slots)
                          : NULL;
        if (!grown.slots) {
            return;
        }
        for (size_t i = 0; i < set->room; i++) {
            if (set->slots[i].shape) {
                put(w, &grown, &set->slots[i]);
            }
        }
        scan_free(w->s, set->slots);
        *set = grown;
    }
    put(w, set, done);
}
