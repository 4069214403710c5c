#include "design_space/axes.h"

#include "tables/language_tag.h"

enum { FIRST_OWN_NAME = 256, LAST_OWN_NAME = 32767 };

typedef struct {
    uint32_t tag;
    int32_t least, most;
} registered_axis;

static const registered_axis *find_registered(int64_t tag) {
    static const registered_axis registry[] = {
        {SFNT_TAG('i', 't', 'a', 'l'), 0, FIXED_ONE},
        {SFNT_TAG('o', 'p', 's', 'z'), 1, INT32_MAX},
        {SFNT_TAG('s', 'l', 'n', 't'), -90 * FIXED_ONE + 1, 90 * FIXED_ONE - 1},
        {SFNT_TAG('w', 'd', 't', 'h'), 1, INT32_MAX},
        {SFNT_TAG('w', 'g', 'h', 't'), FIXED_ONE, 1000 * FIXED_ONE},
    };
    for (size_t i = 0; i < COUNT_OF(registry); i++) {
        if (registry[i].tag == tag) {
            return &registry[i];
        }
    }
    return NULL;
}

bool tag_is_private(span tag) {
    bool valid = tag_is_valid(tag) && ascii_is_upper(span_be(tag, 0, 1));
    for (size_t i = 1; i < tag.len; i++) {
        const uint32_t code = span_be(tag, i, 1);
        valid &= ascii_is_upper(code) || ascii_is_digit(code) || code == ' ';
    }
    return valid;
}

void axis_check_tag(const walk *w, const field_value *tag) {
    const span text = walk_bytes(w, tag);
    if (!find_registered(tag->value) && !tag_is_private(text)) {
        spot where = walk_spot(w, tag);
        where.tolerated = true;
        for (size_t i = 0; i < text.len; i++) {
            where.tolerated &= span_be(text, i, 1) >= ' ' && span_be(text, i, 1) <= '~';
        }
        spot_report_text(w->s, where, RULE_AXIS_TAG, 0, text);
    }
}

void axis_check_value(const walk *w, const field_value *tag, const field_value *value) {
    const registered_axis *axis = find_registered(tag->value);
    if (axis && (value->value < axis->least || value->value > axis->most)) {
        spot_report_text(w->s, walk_spot(w, value), RULE_AXIS_VALUE_RANGE, 0, walk_bytes(w, tag));
    }
}

void axis_check_name_id(const walk *w, const field_value *id, uint32_t standard) {
    const bool own = id->value >= FIRST_OWN_NAME && id->value <= LAST_OWN_NAME;
    if (own || (id->value < 32 && standard >> id->value & 1)) {
        walk_check_name_id(w, walk_spot(w, id));
    } else {
        walk_report(w, id, RULE_AXIS_NAME_ID_RANGE, 0);
    }
}
