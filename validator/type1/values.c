/* The type and range of each plain value. */
#include "type1/reader.h"

#include "hints/geometry.h"

enum { MAX_NUMBERS = 16, MAX_UNIQUE_ID = 16777215, PASSWORD = 5839, MIN_FEATURE = 16 };

typedef struct {
    reader *r;
    type1_key key;
    type1_value *value;
    double numbers[MAX_NUMBERS];
    size_t count;
} read_value;

static void report(const read_value *v, rule_id rule, double found, double limit) {
    const fault raised = {.rule = rule,
                          .offset = v->value->text.origin,
                          .found = found,
                          .limit = limit,
                          .subject = type1_key_name(v->key)};
    scan_report(v->r->s, raised);
}

static bool has_type(read_value *v, const ps_token *first) {
    cursor c = {.in = v->value->text};
    v->numbers[0] = ps_is_name(first, "true") ? 1 : first->number;
    v->count = ps_is_number(first) || ps_is_boolean(first);
    switch (type1_key_info(v->key)->type) {
    case TYPE_INTEGER:
        return first->kind == PS_INTEGER;
    case TYPE_NUMBER:
        return ps_is_number(first);
    case TYPE_BOOLEAN:
        return ps_is_boolean(first);
    case TYPE_STRING:
        return first->kind == PS_STRING;
    case TYPE_NAME:
        return first->kind == PS_LITERAL;
    case TYPE_NUMBERS:
        return ps_read_numbers(&c, v->numbers, MAX_NUMBERS, &v->count);
    default:
        return ps_opens(first);
    }
}

static bool has_length(const read_value *v, rule_id rule, size_t length) {
    if (v->count != length) {
        report(v, rule, (double)v->count, (double)length);
        v->value->readable = false;
    }
    return v->count == length;
}

static void check_matrix(const read_value *v) {
    const double *m = v->numbers;
    if (!has_length(v, RULE_TYPE1_ARRAY_LENGTH, 6)) {
        return;
    }
    if (m[0] * m[3] == m[1] * m[2]) {
        report(v, RULE_TYPE1_MATRIX_SINGULAR, 0, 0);
    } else if (scale_is_extreme(m[3]) || matrix_is_nearly_singular(m)) {
        report(v, RULE_TYPE1_VALUE_REFUSED, 0, 0);
    } else if (m[0] != 0.001 && m[3] != 0.001) {
        report(v, RULE_TYPE1_MATRIX_UNUSUAL, m[3], 0);
    }
}

static void check_bounding_box(const read_value *v) {
    const double *box = v->numbers;
    if (has_length(v, RULE_TYPE1_ARRAY_LENGTH, 4) && (box[0] > box[2] || box[1] > box[3])) {
        report(v, RULE_TYPE1_BBOX_INVERTED, 0, 0);
    }
}

static void check_hint_alone(scan *s, hint_key key, const hint_entry *entry) {
    hint_dict alone = {0};
    alone.entries[key] = *entry;
    hint_dict_check(s, &alone);
}

static void keep_hint(const read_value *v) {
    const hint_key key = (hint_key)v->key;
    hint_entry *entry = &v->r->font->hints.entries[key];
    if (entry->count) { /* some readers keep the first definition */
        check_hint_alone(v->r->s, key, entry);
    }
    if ((key == HINT_STD_HW || key == HINT_STD_VW) &&
        has_length(v, RULE_TYPE1_STEM_WIDTH_COUNT, 1) && v->numbers[0] == 0) {
        report(v, RULE_TYPE1_STEM_WIDTH_ZERO, 0, 0);
    }
    *entry = (hint_entry){.offset = v->value->text.origin, .count = v->count};
    memcpy(entry->values, v->numbers, sizeof entry->values);
    if (!v->r->font->values[KEY_PRIVATE].present) { /* in another stream than the rest */
        check_hint_alone(v->r->s, key, entry);
        entry->count = 0;
    }
}

static void require(const read_value *v, bool holds, rule_id rule, double limit) {
    if (!holds) {
        report(v, rule, v->numbers[0], limit);
    }
}

static void check_range(const read_value *v) {
    const double number = v->numbers[0];
    switch (v->key) {
    case KEY_FONT_TYPE:
        require(v, number == 1, RULE_TYPE1_FONT_TYPE, 0);
        break;
    case KEY_PAINT_TYPE:
        require(v, number == 0 || number == 2, RULE_TYPE1_PAINT_TYPE, 0);
        break;
    case KEY_UNIQUE_ID:
    case KEY_PRIVATE_UNIQUE_ID:
        require(v, number >= 0 && number <= MAX_UNIQUE_ID, RULE_TYPE1_UNIQUE_ID_RANGE,
                MAX_UNIQUE_ID);
        break;
    case KEY_PASSWORD:
        require(v, number == PASSWORD, RULE_TYPE1_PASSWORD, PASSWORD);
        break;
    case KEY_MIN_FEATURE:
        require(v, v->count == 2 && number == MIN_FEATURE && v->numbers[1] == MIN_FEATURE,
                RULE_TYPE1_MIN_FEATURE, 0);
        break;
    case KEY_LEN_IV:
        require(v, number != -1, RULE_TYPE1_UNENCRYPTED_CHARSTRINGS, 0);
        v->value->readable = number >= -1 && number <= PS_MAX_TOKEN;
        require(v, v->value->readable, RULE_TYPE1_LEN_IV_RANGE, PS_MAX_TOKEN);
        break;
    case KEY_FONT_MATRIX:
        check_matrix(v);
        break;
    case KEY_FONT_BBOX:
        check_bounding_box(v);
        break;
    default:
        if (v->key < (type1_key)HINT_KEY_COUNT) {
            keep_hint(v);
        }
    }
}

/* Readers keep the numbers that come before something else, and these alone can be too many. */
static void check_leading_numbers(const read_value *v) {
    enum { SMALLEST_LIMIT = 10 };
    if (v->key < (type1_key)HINT_KEY_COUNT && v->count > SMALLEST_LIMIT) {
        hint_entry entry = {.offset = v->value->text.origin, .count = v->count};
        memcpy(entry.values, v->numbers, sizeof entry.values);
        check_hint_alone(v->r->s, (hint_key)v->key, &entry);
    }
}

static void report_type(const read_value *v, const ps_token *first) {
    const key_info *info = type1_key_info(v->key);
    if (info->flags & KEY_STRUCTURAL || v->key == KEY_FONT_TYPE) {
        report(v, RULE_TYPE1_STRUCTURE_TYPE, 0, 0);
        return;
    }
    report(v, RULE_TYPE1_VALUE_TYPE, 0, 0);
    const bool wants_text = info->type == TYPE_STRING || info->type == TYPE_NAME;
    const bool is_text = first->kind == PS_STRING || first->kind == PS_LITERAL;
    const bool is_geometry = v->key == KEY_FONT_MATRIX || v->key == KEY_FONT_BBOX;
    if (ps_opens(first) || wants_text != is_text || is_geometry) {
        report(v, RULE_TYPE1_VALUE_REFUSED, 0, 0);
    }
}

void reader_check_value(reader *r, type1_key key, const ps_token *first) {
    read_value v = {.r = r, .key = key, .value = &r->font->values[key]};
    const bool is_text = first->kind == PS_STRING || first->kind == PS_LITERAL;
    v.value->readable = has_type(&v, first);
    const span shown = v.value->readable && v.count ? (span){0} : v.value->text;
    scan_observe_entry(r->s,
                       (entry_event){.key = type1_key_name(key),
                                     .offset = first->offset,
                                     .values = v.numbers,
                                     .value_count = v.count < MAX_NUMBERS ? v.count : MAX_NUMBERS,
                                     .text = is_text ? first->text : shown});
    if (key == KEY_FONT_NAME && is_text && r->font == &r->program->own) {
        scan_name_font(r->s, first->text);
    }
    if (v.value->readable) {
        check_range(&v);
    } else {
        report_type(&v, first);
        check_leading_numbers(&v);
    }
}
