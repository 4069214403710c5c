#include "cff/names.h"

enum { LONGEST_NAME = 127, LONGEST_NAME_FOR_ATM = 63 };

static void check_length(scan *s, span name) {
    if (name.len > LONGEST_NAME_FOR_ATM) {
        const bool for_all = name.len > LONGEST_NAME;
        scan_report(s, (fault){.rule = for_all ? RULE_NAME_INDEX_TOO_LONG
                                               : RULE_NAME_INDEX_TOO_LONG_FOR_ATM,
                               .offset = name.origin,
                               .found = (double)name.len,
                               .limit = for_all ? LONGEST_NAME : LONGEST_NAME_FOR_ATM});
    }
}

static rule_id rule_for_character(uint32_t byte) {
    /* strchr() also finds the terminating NUL, which is one of them. */
    if (strchr("[](){}<>/% \t\r\n\f", (int)byte)) {
        return RULE_NAME_INDEX_DELIMITER;
    }
    return byte < 33 || byte > 126 ? RULE_NAME_INDEX_UNPRINTABLE : RULE_NONE;
}

static void check_characters(scan *s, span name) {
    bool reported[2] = {false, false};
    for (size_t at = 0; at < name.len; at++) {
        const uint32_t byte = span_be(name, at, 1);
        const rule_id rule = rule_for_character(byte);
        if (rule != RULE_NONE && !reported[rule == RULE_NAME_INDEX_DELIMITER]) {
            reported[rule == RULE_NAME_INDEX_DELIMITER] = true;
            scan_report(s, (fault){rule, name.origin + at, .found = byte, .subject = name});
        }
    }
}

/* OTS holds what is left of a deleted name to the rules for any other. */
static bool rest_is_plain(span name) {
    bool plain = name.len <= LONGEST_NAME;
    for (size_t at = 1; plain && at < name.len; at++) {
        plain = rule_for_character(span_be(name, at, 1)) == RULE_NONE;
    }
    return plain;
}

void names_check(scan *s, const cff_index *names, uint32_t number, name_order *order) {
    const span name = index_located_item(names, number);
    scan_enter(s, STAGE_NAMES);
    scan_use(s, name);
    if (name.len == 0) {
        scan_report(s, (fault){.rule = RULE_NAME_INDEX_EMPTY_NAME, .offset = name.origin});
        return;
    }
    if (span_be(name, 0, 1) == 0) {
        scan_report(s, (fault){RULE_NAME_INDEX_DELETED, name.origin, .found = number});
        if (++order->deleted == names->count) {
            scan_report(s, (fault){.rule = RULE_NAME_INDEX_ALL_DELETED,
                                   .offset = name.origin,
                                   .tolerated = rest_is_plain(name)});
        }
        return;
    }
    if (!scan_charge(s, 2 * (uint64_t)name.len, name.origin)) {
        return;
    }
    const int comparison = span_compare(order->previous, name);
    if (comparison >= 0) {
        scan_report(s, (fault){comparison ? RULE_NAME_INDEX_UNSORTED : RULE_NAME_INDEX_DUPLICATE,
                               name.origin, .subject = name});
    }
    order->previous = name;
    check_length(s, name);
    check_characters(s, name);
}
