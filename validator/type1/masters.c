#include "type1/masters.h"

#include <math.h>

enum { MIN_MASTERS = 2, MAX_AXES = 4, MIN_MAP_POINTS = 2, MAX_MAP_POINTS = 12 };

#define WEIGHT_TOLERANCE 0.001001

/* A count of 0 is one that is not known. */
typedef struct {
    scan *s;
    const type1_font *font;
    size_t masters, axes;
    type1_key key; /* the entry being checked */
    const type1_value *value;
    cursor c;
} design_space;

static bool report(const design_space *d, rule_id rule, double found, double limit) {
    type1_report_value(
        d->s, d->value,
        (fault){.rule = rule, .found = found, .limit = limit, .subject = type1_key_name(d->key)});
    return false;
}

static bool open_value(design_space *d, const type1_value *values, type1_key key) {
    d->key = key;
    d->value = &values[key];
    d->c = (cursor){.in = d->value->text};
    return d->value->readable;
}

static bool enter_array(design_space *d) {
    const ps_token token = ps_next(&d->c);
    return ps_opens(&token) || report(d, RULE_MASTERS_SHAPE, 0, 0);
}

static bool leave_array(design_space *d) {
    const ps_token token = ps_peek(d->c);
    if (ps_closes(&token)) {
        (void)ps_next(&d->c);
    }
    return ps_closes(&token);
}

static bool has_count(const design_space *d, rule_id rule, size_t count, size_t wanted) {
    return wanted == 0 || count == wanted || report(d, rule, (double)count, (double)wanted);
}

static bool read_row(design_space *d, double row[MAX_MASTERS], size_t *count) {
    return ps_read_numbers(&d->c, row, MAX_MASTERS, count) || report(d, RULE_MASTERS_SHAPE, 0, 0);
}

static bool read_weights(design_space *d, type1_masters *out) {
    size_t count = 0;
    if (!open_value(d, d->font->values, KEY_WEIGHT_VECTOR) || !read_row(d, out->weights, &count)) {
        return false;
    }
    if (count < MIN_MASTERS || count > MAX_MASTERS) {
        return report(d, RULE_MASTERS_COUNT, (double)count, MAX_MASTERS);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += out->weights[i];
    }
    if (fabs(sum - 1) > WEIGHT_TOLERANCE) {
        report(d, RULE_MASTERS_WEIGHT_SUM, sum, 0);
    }
    d->masters = count;
    out->count = (uint32_t)count;
    return true;
}

static bool set_axes(design_space *d, size_t count) {
    if (count < 1 || count > MAX_AXES) {
        return report(d, RULE_MASTERS_AXIS_COUNT, (double)count, MAX_AXES);
    }
    const bool agrees = has_count(d, RULE_MASTERS_AXES_MISMATCH, count, d->axes);
    d->axes = d->axes ? d->axes : count;
    return agrees;
}

static bool check_axis_types(design_space *d) {
    static const char *const ordered[] = {"Weight", "Width", "OpticalSize"};
    size_t count = 0;
    size_t rank = 0;
    if (!enter_array(d)) {
        return false;
    }
    for (; !leave_array(d); count++) {
        const ps_token name = ps_next(&d->c);
        if (name.kind != PS_LITERAL || name.text.len == 0) {
            return report(d, RULE_MASTERS_SHAPE, 0, 0);
        }
        for (size_t i = 0; i < COUNT_OF(ordered) && count < MAX_AXES; i++) {
            if (span_equal(name.text, span_text(ordered[i]))) {
                if (i < rank) {
                    report(d, RULE_MASTERS_AXIS_ORDER, 0, 0);
                }
                rank = i + 1;
            }
        }
    }
    if (!set_axes(d, count)) {
        return false;
    }
    if (d->masters && d->masters < (size_t)1 << count) {
        report(d, RULE_MASTERS_TOO_FEW, (double)d->masters, (double)((size_t)1 << count));
    }
    return true;
}

static bool in_blend_space(const design_space *d, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (values[i] < 0 || values[i] > 1) {
            return report(d, RULE_MASTERS_COORDINATE_RANGE, values[i], 0);
        }
    }
    return true;
}

static bool check_positions(design_space *d) {
    double row[MAX_MASTERS];
    size_t rows = 0;
    bool in_range = true;
    if (!enter_array(d)) {
        return false;
    }
    for (size_t count = 0; !leave_array(d); rows++) {
        if (!read_row(d, row, &count) || !set_axes(d, count)) {
            return false;
        }
        in_range = in_range && in_blend_space(d, row, count);
    }
    if (!d->masters && (rows < MIN_MASTERS || rows > MAX_MASTERS)) {
        return report(d, RULE_MASTERS_COUNT, (double)rows, MAX_MASTERS);
    }
    return has_count(d, RULE_MASTERS_MISMATCH, rows, d->masters);
}

static bool check_axis_map(design_space *d) {
    double point[MAX_MASTERS];
    double design = -INFINITY;
    double blend = 0;
    size_t points = 0;
    bool sound = true;
    if (!enter_array(d)) {
        return false;
    }
    for (size_t count = 0; !leave_array(d); points++) {
        if (!read_row(d, point, &count)) {
            return false;
        }
        if (count != 2) {
            return report(d, RULE_MASTERS_SHAPE, 0, 0);
        }
        sound = sound && in_blend_space(d, &point[1], 1) &&
                ((point[0] > design && point[1] >= blend) ||
                 report(d, RULE_MASTERS_MAP_UNSORTED, point[0], 0));
        design = point[0];
        blend = point[1];
    }
    return (points >= MIN_MAP_POINTS && points <= MAX_MAP_POINTS) ||
           report(d, RULE_MASTERS_MAP_POINTS, (double)points, MAX_MAP_POINTS);
}

static bool check_map(design_space *d) {
    size_t axes = 0;
    if (!enter_array(d)) {
        return false;
    }
    for (; !leave_array(d); axes++) {
        if (!check_axis_map(d)) {
            return false;
        }
    }
    return set_axes(d, axes);
}

static bool check_design_vector(design_space *d) {
    double row[MAX_MASTERS];
    size_t count = 0;
    return read_row(d, row, &count) && set_axes(d, count);
}

static bool check_blended_flags(design_space *d) {
    size_t count = 0;
    if (!enter_array(d)) {
        return false;
    }
    for (; !leave_array(d); count++) {
        const ps_token flag = ps_next(&d->c);
        if (!ps_is_boolean(&flag)) {
            return report(d, RULE_MASTERS_SHAPE, 0, 0);
        }
    }
    return has_count(d, RULE_MASTERS_MISMATCH, count, d->masters);
}

static bool check_blended_number(design_space *d) {
    double row[MAX_MASTERS];
    size_t count = 0;
    return read_row(d, row, &count) && has_count(d, RULE_MASTERS_MISMATCH, count, d->masters);
}

static bool blended_length_fits(type1_key key, size_t length) {
    switch ((hint_key)key) {
    case HINT_BLUE_VALUES:
    case HINT_FAMILY_BLUES:
        return length % 2 == 0 && length <= 14;
    case HINT_OTHER_BLUES:
    case HINT_FAMILY_OTHER_BLUES:
        return length % 2 == 0 && length <= 10;
    case HINT_STEM_SNAP_H:
    case HINT_STEM_SNAP_V:
        return length <= 12;
    default:
        return key == KEY_FONT_BBOX ? length == 4 : length <= 1;
    }
}

/* In the Blend dictionary each number becomes an array with a value for each master. */
static bool check_blended(design_space *d) {
    const uint8_t type = type1_key_info(d->key)->type;
    size_t length = 0;
    if (type != TYPE_NUMBERS) {
        return type == TYPE_BOOLEAN ? check_blended_flags(d) : check_blended_number(d);
    }
    if (!enter_array(d)) {
        return false;
    }
    for (; !leave_array(d); length++) {
        if (!check_blended_number(d)) {
            return false;
        }
    }
    return blended_length_fits(d->key, length) ||
           report(d, RULE_MASTERS_BLEND_LENGTH, (double)length, 0);
}

static void require(design_space *d, type1_key key) {
    if (!d->font->values[key].present) {
        d->key = key;
        d->value = &d->font->values[KEY_BLEND];
        report(d, RULE_MASTERS_KEY_MISSING, 0, 0);
    }
}

static const struct {
    type1_key key;
    bool required;
    bool (*check)(design_space *d);
} entries[] = {
    {KEY_BLEND_AXIS_TYPES, true, check_axis_types},
    {KEY_BLEND_DESIGN_POSITIONS, true, check_positions},
    {KEY_BLEND_DESIGN_MAP, true, check_map},
    {KEY_DESIGN_VECTOR, false, check_design_vector},
    {KEY_NORM_DESIGN_VECTOR, false, check_design_vector},
};

/* An instance made from a multiple master font keeps WeightVector and may drop the rest, so it is
 * the Blend dictionary that calls for them all. */
static void check_required(design_space *d) {
    const type1_value *values = d->font->values;
    const type1_value *blend = &values[KEY_BLEND];
    require(d, KEY_WEIGHT_VECTOR);
    if (d->font->blended[KEY_FORCE_BOLD].present) {
        require(d, KEY_FORCE_BOLD_THRESHOLD);
    }
    for (size_t i = 0; i < COUNT_OF(entries) && entries[i].required; i++) {
        require(d, entries[i].key);
        if (open_value(d, values, entries[i].key) && d->value->stream == blend->stream &&
            d->value->text.origin > blend->text.origin) {
            report(d, RULE_MASTERS_KEY_AFTER_BLEND, 0, 0);
        }
    }
}

static bool is_refused(const design_space *d) {
    static const type1_key needed[] = {KEY_WEIGHT_VECTOR, KEY_BLEND_DESIGN_POSITIONS,
                                       KEY_BLEND_DESIGN_MAP};
    const type1_value *blend = &d->font->values[KEY_BLEND];
    bool refused = d->masters != (size_t)1 << d->axes;
    for (size_t i = 0; i < COUNT_OF(needed); i++) {
        const type1_value *value = &d->font->values[needed[i]];
        refused |= !value->readable || (blend->present && value->stream == blend->stream &&
                                        value->text.origin > blend->text.origin);
    }
    return refused;
}

bool type1_check_masters(scan *s, const type1_font *font, bool whole, type1_masters *out) {
    design_space d = {.s = s, .font = font};
    bool any = false;
    *out = (type1_masters){.count = 0};
    const bool known = !font->values[KEY_WEIGHT_VECTOR].present || read_weights(&d, out);
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (open_value(&d, font->values, entries[i].key)) {
            any = true;
            (void)entries[i].check(&d);
        }
    }
    for (type1_key key = 0; key < KEY_COUNT; key++) {
        if (open_value(&d, font->blended, key)) {
            any = true;
            (void)check_blended(&d);
        }
    }
    if (whole && font->values[KEY_BLEND].present) {
        check_required(&d);
    }
    if (any || font->values[KEY_BLEND].present || font->values[KEY_WEIGHT_VECTOR].present) {
        scan_enter(s, STAGE_TYPE1_MASTERS);
    }
    out->refused = is_refused(&d);
    return known;
}
