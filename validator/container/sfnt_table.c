#include "container/sfnt_table.h"

enum { WORK_PER_TABLE = 256 };

bool tables_charge(scan *s, uint64_t count, size_t count_at) {
    return scan_charge(s, count * WORK_PER_TABLE, count_at);
}

void tables_free(scan *s, sfnt_table *tables, size_t count) {
    for (size_t i = 0; tables && i < count; i++) {
        scan_free(s, tables[i].unpacked);
        scan_free(s, tables[i].checked);
        scan_free(s, tables[i].checked_data);
    }
    scan_free(s, tables);
}

bool tag_is_valid(span tag) {
    for (size_t i = 0; i < 4; i++) {
        const uint32_t code = span_be(tag, i, 1);
        if (code < ' ' || code > '~' || (i > 0 && span_be(tag, i - 1, 1) == ' ' && code != ' ')) {
            return false;
        }
    }
    return span_be(tag, 0, 1) != ' ';
}

void table_set_tag(scan *s, sfnt_table *table, span tag, size_t tag_at) {
    for (size_t i = 0; i < sizeof table->tag; i++) {
        table->tag[i] = (uint8_t)span_be(tag, i, 1);
    }
    table->tag_at = tag_at;
    table->stream = table->directory_stream = s->place.stream;
    if (!tag_is_valid(table_label(table))) {
        scan_report(s, (fault){.rule = RULE_SFNT_TAG_INVALID,
                               .offset = tag_at,
                               .subject = table_label(table)});
    }
}

void table_set_length(scan *s, sfnt_table *table, uint32_t length, size_t length_at) {
    table->length = length;
    table->length_at = length_at;
    if (length == 0) {
        scan_report(s, (fault){.rule = RULE_SFNT_TABLE_EMPTY,
                               .offset = length_at,
                               .subject = table_label(table)});
    }
}

void table_check_order(scan *s, const sfnt_table *previous, const sfnt_table *table) {
    if (table_tag(previous) > table_tag(table)) {
        scan_report(s, (fault){.rule = RULE_SFNT_TABLES_UNSORTED,
                               .offset = table->tag_at,
                               .subject = table_label(table)});
    }
}

uint32_t table_own_sum(const sfnt_table *table) {
    const uint32_t adjustment =
        table_is(table, "head") ? span_be(table->data, HEAD_ADJUSTMENT_AT, 4) : 0;
    return table->sum - adjustment;
}

void table_check_sum(scan *s, const sfnt_table *table, size_t checksum_at) {
    if (!table->readable) {
        /* A cut walks the tree of stages, and a directory can lose thousands of tables. */
        if (!s->result.stage_cut[STAGE_SFNT_RECORDS]) {
            scan_cut(s, STAGE_SFNT_RECORDS);
        }
        return;
    }
    const uint32_t sum = table_own_sum(table);
    if (sum != table->checksum) {
        scan_report(s, (fault){.rule = RULE_SFNT_TABLE_CHECKSUM,
                               .offset = checksum_at,
                               .found = table->checksum,
                               .limit = sum,
                               .subject = table_label(table)});
    }
}

void table_report(scan *s, const sfnt_table *table, fault raised) {
    const scan_place outer = s->place;
    s->place.stream = table->stream;
    s->place.table = table_tag(table);
    scan_report(s, raised);
    s->place = outer;
}

void table_observe(scan *s, const sfnt_table *table, const char *kind, size_t len) {
    const uint32_t outer = s->place.stream;
    s->place.stream = table->stream;
    scan_observe_structure(s, (structure_event){.kind = kind,
                                                .label = table_label(table),
                                                .number = NO_ID,
                                                .offset = table->data.origin,
                                                .len = len});
    s->place.stream = outer;
}

void table_observe_record(scan *s, const sfnt_table *table) {
    const double place[] = {(double)table->offset, table->length};
    scan_observe_entry(s, (entry_event){.key = table_label(table),
                                        .offset = table->tag_at,
                                        .values = place,
                                        .value_count = COUNT_OF(place)});
}
