/* Holds one entry's operands against what its key takes. */
#include "cff/dict_hints.h"
#include "cff/dict_reader.h"
#include "cff/multiple_master.h"
#include "cff_base/standard.h"
#include "hints/geometry.h"

#include <math.h>

enum { MAX_UNIQUE_ID = 0xFFFFFF, MAX_CID_COUNT = 65536 };

static fault about(dict_key key, rule_id rule, size_t at, double found, double limit) {
    return (fault){
        .rule = rule, .offset = at, .found = found, .limit = limit, .subject = key_name(key)};
}

static bool check_count(dict_reader *r, dict_key key) {
    const key_info *info = key_get(key);
    if (info->count != ANY_COUNT && r->depth != info->count) {
        scan_report(r->s,
                    about(key, RULE_DICT_OPERAND_COUNT, r->at, (double)r->depth, info->count));
        return false;
    }
    if (r->depth == 0 && info->type != TYPE_MASTERS) {
        const bool legal = key == KEY_STEM_SNAP_V && r->context->kind == DICT_PRIVATE_2;
        scan_report(r->s, about(key, legal ? RULE_CFF2_EMPTY_STEM_SNAP : RULE_DICT_EMPTY_ARRAY,
                                r->at, 0, 0));
        return false;
    }
    return true;
}

static bool is_sid(operand_type type, size_t slot) {
    return type == TYPE_SID || (type == TYPE_ROS && slot < 2);
}

static bool check_operand(dict_reader *r, dict_key key, size_t slot) {
    const dict_operand *operand = &r->stack[slot];
    const operand_type type = key_get(key)->type;
    /* Between the first operand of MultipleMaster and its last three lies the design vector. */
    const bool sizes_masters = type == TYPE_MASTERS && (slot == 0 || slot + 3 >= r->depth);
    if ((is_sid(type, slot) || type == TYPE_STRUCTURAL || sizes_masters) && !operand->integer) {
        scan_report(r->s, about(key, RULE_DICT_OPERAND_TYPE, operand->at, 0, 0));
        return false;
    }
    if (is_sid(type, slot)) {
        const uint32_t last = strings_last_sid(r->context->strings);
        if (operand->value < 0 || operand->value > last) {
            scan_report(r->s,
                        about(key, RULE_DICT_SID_OUT_OF_RANGE, operand->at, operand->value, last));
            return false;
        }
        strings_use(r->s, r->context->strings, (uint32_t)operand->value);
    }
    /* Nothing depends on the coordinates of the design vector. */
    return !operand->valueless || type == TYPE_MASTERS;
}

static bool is_whole_within(double value, double least, double most) {
    return value >= least && value <= most && value == floor(value);
}

static bool last_operand_in_range(dict_key key, const dict_operand *last) {
    const double value = last->value;
    switch (key) {
    case KEY_PAINT_TYPE:
        return value == 0 || value == 2;
    case KEY_UNIQUE_ID:
    case KEY_UID_BASE:
        return is_whole_within(value, 0, MAX_UNIQUE_ID);
    case KEY_CID_FONT_TYPE:
        return value == 0;
    case KEY_CID_COUNT:
        return is_whole_within(value, 1, MAX_CID_COUNT);
    case KEY_ROS:
        return value >= 0;
    default:
        return key_get(key)->type != TYPE_BOOLEAN || is_whole_within(value, 0, 1);
    }
}

static void check_matrix(dict_reader *r, const dict_entry *entry) {
    const double *v = entry->values;
    if (dict_is_cff2(r->context->kind) &&
        (v[0] != v[3] || v[1] != 0 || v[2] != 0 || v[4] != 0 || v[5] != 0)) {
        scan_report(r->s, (fault){.rule = RULE_CFF2_MATRIX_FORM, .offset = entry->at});
    } else if (v[0] * v[3] == v[1] * v[2]) {
        scan_report(r->s, (fault){.rule = RULE_DICT_SINGULAR_MATRIX, .offset = entry->at});
    }
    if (scale_is_extreme(dict_matrix_scale(entry)) || matrix_is_nearly_singular(v)) {
        scan_report(r->s, (fault){.rule = RULE_DICT_EXTREME_MATRIX, .offset = entry->at});
    }
}

static void check_meaning(dict_reader *r, dict_key key, dict_entry *entry) {
    const double *v = entry->values;
    const dict_operand *last = &r->stack[r->depth - 1];
    if (!last_operand_in_range(key, last)) {
        scan_report(r->s, about(key, RULE_DICT_VALUE_RANGE, last->at, last->value, 0));
        entry->valid = false;
    } else if (key_get(key)->type == TYPE_BOOLEAN && last->real) {
        scan_report(r->s, about(key, RULE_DICT_BOOLEAN_AS_REAL, last->at, 0, 0));
    } else if (key == KEY_FONT_NAME && r->context->kind == DICT_TOP) {
        scan_report(r->s, (fault){.rule = RULE_TOP_DICT_FONT_NAME, .offset = entry->at});
    } else if (key == KEY_FONT_MATRIX) {
        check_matrix(r, entry);
    } else if (key == KEY_FONT_BBOX && (v[0] > v[2] || v[1] > v[3])) {
        scan_report(r->s, (fault){.rule = RULE_DICT_INVERTED_BBOX, .offset = entry->at});
    } else if (key == KEY_POSTSCRIPT) {
        scan_report(r->s, (fault){.rule = RULE_TOP_DICT_EMBEDDED_POSTSCRIPT,
                                  .offset = entry->at,
                                  .subject = strings_text(r->context->strings, (uint32_t)v[0])});
    }
}

static void copy_values(const dict_reader *r, dict_key key, double *values, size_t count) {
    const bool deltas = key_get(key)->type == TYPE_DELTA;
    for (size_t i = 0; i < count; i++) {
        values[i] = r->stack[i].value + (deltas && i > 0 ? values[i - 1] : 0);
    }
}

static dict_entry entry_from_stack(const dict_reader *r, dict_key key) {
    dict_entry entry = {.at = r->depth ? r->stack[0].at : r->at,
                        .last_at = r->depth ? r->stack[r->depth - 1].at : r->at,
                        .count = r->depth};
    copy_values(r, key, entry.values, r->depth < DICT_KEPT_VALUES ? r->depth : DICT_KEPT_VALUES);
    return entry;
}

/* The observer hears every value, however few the entry keeps. */
static void announce(dict_reader *r, dict_key key, const dict_entry *entry) {
    if (!r->s->config->observer) {
        return;
    }
    double values[CFF2_STACK_LIMIT];
    copy_values(r, key, values, r->depth);
    entry_event event = {
        .key = key_name(key), .offset = entry->at, .values = values, .value_count = r->depth};
    if (entry->valid && entry->count == 1 && key_get(key)->type == TYPE_SID) {
        event.text = strings_text(r->context->strings, (uint32_t)entry->values[0]);
    }
    scan_observe_entry(r->s, event);
}

static void check_repeat(dict_reader *r, dict_key key, const dict_entry *entry) {
    const dict_entry *earlier = dict_find(r->dict, key);
    if (!earlier) {
        return;
    }
    bool same = earlier->count == entry->count;
    for (size_t i = 0; i < DICT_KEPT_VALUES; i++) {
        same &= earlier->values[i] == entry->values[i];
    }
    const operand_type type = key_get(key)->type;
    dict_check_dropped_hint(r->s, key, earlier);
    if (!same && (type == TYPE_STRUCTURAL || type == TYPE_MASTERS || key == KEY_BLEND_AXIS_TYPES)) {
        scan_stop(r->s, about(key, RULE_DICT_CONFLICTING_KEY, entry->at, 0, 0));
    } else {
        scan_report(r->s, about(key, RULE_DICT_REPEATED_KEY, entry->at, 0, 0));
    }
}

/* A predefined table or the default charstring type sends no reader to other bytes. */
static bool steers_readers(dict_key key, const dict_entry *entry) {
    const double value = entry->values[0];
    const operand_type type = key_get(key)->type;
    switch (key) {
    case KEY_CHARSET:
        return value < 0 || value >= PREDEFINED_CHARSET_COUNT;
    case KEY_ENCODING:
        return value < 0 || value >= PREDEFINED_ENCODING_COUNT;
    case KEY_CHARSTRING_TYPE:
        return value != 2;
    default:
        return type == TYPE_STRUCTURAL || type == TYPE_ROS || type == TYPE_MASTERS;
    }
}

/* AFDKO reads every kind of DICT with one parser, so a misplaced entry can take effect. */
static void drop_misplaced(dict_reader *r, dict_key key, const dict_entry *entry) {
    if (steers_readers(key, entry)) {
        scan_stop(r->s, about(key, RULE_DICT_MISPLACED_STRUCTURE, r->at, 0, 0));
    } else {
        fault misplaced = about(key, RULE_DICT_MISPLACED_KEY, r->at, 0, 0);
        /* OTS reads a Font DICT as a Top DICT, and so takes a predefined charset or encoding. */
        misplaced.tolerated =
            r->context->kind == DICT_FONT && (key == KEY_CHARSET || key == KEY_ENCODING);
        scan_report(r->s, misplaced);
        dict_check_dropped_hint(r->s, key, entry);
    }
    if (key == KEY_FONT_MATRIX && r->context->kind == DICT_FONT_2) {
        scan_report(r->s, (fault){.rule = RULE_CFF2_FONT_DICT_MATRIX, .offset = r->at});
    }
}

static void check_edition(dict_reader *r, dict_key key) {
    const bool part_of_masters =
        key == KEY_BLEND_AXIS_TYPES && dict_find(r->dict, KEY_MULTIPLE_MASTER);
    if (key_get(key)->withdrawn && r->s->config->edition != EDITION_1998 && !part_of_masters) {
        scan_report(r->s, about(key, RULE_WITHDRAWN_KEY, r->at, 0, 0));
    }
}

bool dict_take_entry(dict_reader *r, dict_key key) {
    dict_entry entry = entry_from_stack(r, key);
    entry.valid = check_count(r, key);
    for (size_t slot = 0; entry.valid && slot < r->depth; slot++) {
        entry.valid = check_operand(r, key, slot);
    }
    announce(r, key, &entry);
    if (key == KEY_LEN_IV && entry.count == 1 && entry.values[0] != -1) {
        scan_report(r->s, (fault){RULE_PRIVATE_LEN_IV, entry.at, .found = entry.values[0]});
    }
    if (!(key_get(key)->kinds & r->context->kind)) {
        drop_misplaced(r, key, &entry);
        return true;
    }
    check_edition(r, key);
    if (entry.valid && r->depth > 0) {
        dict_check_blended_entry(r, key);
        check_meaning(r, key, &entry);
    } else if (key == KEY_FONT_MATRIX && r->depth == key_get(key)->count) {
        scan_report(r->s, (fault){.rule = RULE_DICT_EXTREME_MATRIX, .offset = entry.at});
    }
    check_repeat(r, key, &entry);
    r->dict->entries[key] = entry;
    r->dict->present |= (uint64_t)1 << key;
    if (key == KEY_MULTIPLE_MASTER) {
        return masters_read_design(r->s, &entry, &r->dict->design);
    }
    return key != KEY_VSINDEX || dict_select_regions(r, &entry);
}
