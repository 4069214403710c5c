#include "cff/dict_hints.h"

#include "hints/hint_dict.h"

static const dict_key hint_keys[HINT_KEY_COUNT] = {
    [HINT_BLUE_VALUES] = KEY_BLUE_VALUES,
    [HINT_OTHER_BLUES] = KEY_OTHER_BLUES,
    [HINT_FAMILY_BLUES] = KEY_FAMILY_BLUES,
    [HINT_FAMILY_OTHER_BLUES] = KEY_FAMILY_OTHER_BLUES,
    [HINT_STEM_SNAP_H] = KEY_STEM_SNAP_H,
    [HINT_STEM_SNAP_V] = KEY_STEM_SNAP_V,
    [HINT_STD_HW] = KEY_STD_HW,
    [HINT_STD_VW] = KEY_STD_VW,
    [HINT_BLUE_SCALE] = KEY_BLUE_SCALE,
    [HINT_BLUE_SHIFT] = KEY_BLUE_SHIFT,
    [HINT_BLUE_FUZZ] = KEY_BLUE_FUZZ,
    [HINT_LANGUAGE_GROUP] = KEY_LANGUAGE_GROUP,
    [HINT_EXPANSION_FACTOR] = KEY_EXPANSION_FACTOR,
};

/* An array whose values are not known still has a length that readers must hold. */
void dict_check_hints(scan *s, const cff_dict *dict) {
    hint_dict hints = {0};
    for (hint_key key = 0; key < HINT_KEY_COUNT; key++) {
        const dict_entry *entry = dict_find(dict, hint_keys[key]);
        hint_entry *hint = &hints.entries[key];
        if (entry) {
            hint->offset = entry->at;
            hint->count = entry->count;
            memcpy(hint->values, entry->values, sizeof hint->values);
        }
        hint->unknown = entry ? !entry->valid : !dict->complete;
    }
    hint_dict_check(s, &hints);
}

void dict_check_dropped_hint(scan *s, dict_key key, const dict_entry *entry) {
    for (hint_key hint = 0; hint < HINT_KEY_COUNT; hint++) {
        if (hint_keys[hint] == key) {
            hint_check_length(s, hint, entry->count, entry->at);
        }
    }
}
