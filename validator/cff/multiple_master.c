#include "cff/multiple_master.h"

#include "cff_base/standard.h"

enum { MAX_MASTERS = 16, MAX_AXES = 15, OPERANDS_BESIDES_AXES = 4 };

static bool require(scan *s, rule_id rule, size_t at, double value, double least, double most) {
    return (value >= least && value <= most) ||
           scan_stop(s, (fault){.rule = rule, .offset = at, .found = value, .limit = most});
}

bool masters_read_design(scan *s, const dict_entry *entry, cs_design *out) {
    const size_t at = entry->at;
    *out = (cs_design){0};
    scan_enter(s, STAGE_MULTIPLE_MASTER);
    const bool withdrawn = s->config->edition != EDITION_1998;
    scan_report(
        s, (fault){.rule = withdrawn ? RULE_WITHDRAWN_MULTIPLE_MASTER : RULE_MULTIPLE_MASTER_FONT,
                   .offset = at});
    const size_t axes =
        entry->count > OPERANDS_BESIDES_AXES ? entry->count - OPERANDS_BESIDES_AXES : 0;
    if (!entry->valid || !require(s, RULE_MULTIPLE_MASTER_AXES, at, (double)axes, 1, MAX_AXES)) {
        return false;
    }
    const double masters = entry->values[0];
    const double array_length = entry->values[1 + axes];
    if (!require(s, RULE_MULTIPLE_MASTER_MASTERS, at, masters, 2, MAX_MASTERS) ||
        !require(s, RULE_MULTIPLE_MASTER_ARRAY_LENGTH, at, array_length, 0, MAX_TRANSIENT_LENGTH)) {
        return false;
    }
    *out = (cs_design){(uint32_t)masters, (uint32_t)axes, (uint32_t)array_length};
    return true;
}

static void check_program(scan *s, const cff_dict *top, const string_table *strings, double sid,
                          const char *name) {
    if (sid < STANDARD_STRING_COUNT || sid > strings_last_sid(strings)) {
        scan_stop(s, (fault){.rule = RULE_MULTIPLE_MASTER_PROGRAM_SID,
                             .offset = top->entries[KEY_MULTIPLE_MASTER].at,
                             .found = sid,
                             .subject = span_text(name)});
        return;
    }
    cursor c = {.in = strings_text(strings, (uint32_t)sid)};
    cs_results unused;
    if (strings->known && cs_run_program(s, top->design, &c, &unused) && cur_left(&c) > 0) {
        scan_report(s, (fault){.rule = RULE_CHARSTRING_BYTES_AFTER_END,
                               .offset = cur_offset(&c),
                               .found = (double)cur_left(&c),
                               .subject = span_text("the end of the program")});
    }
}

void masters_check(scan *s, const cff_dict *top, const string_table *strings) {
    const dict_entry *entry = &top->entries[KEY_MULTIPLE_MASTER];
    const dict_entry *types = dict_valid(top, KEY_BLEND_AXIS_TYPES);
    const uint32_t axes = top->design.axes;
    if (dict_lacks(top, KEY_BLEND_AXIS_TYPES)) {
        scan_report(s, (fault){.rule = RULE_MULTIPLE_MASTER_NO_AXIS_TYPES, .offset = entry->at});
    } else if (types && types->count != axes) {
        scan_report(s, (fault){.rule = RULE_MULTIPLE_MASTER_AXIS_TYPES,
                               .offset = types->at,
                               .found = (double)types->count,
                               .limit = axes});
    }
    check_program(s, top, strings, entry->values[axes + 2], "NDV");
    check_program(s, top, strings, entry->values[axes + 3], "CDV");
}
