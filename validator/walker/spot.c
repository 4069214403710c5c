#include "walker/spot.h"

/* An input can break a rule with every byte, and counting a finding is slower than reading one. */
enum { WORK_PER_FINDING = 16 };

static bool is_worth_reporting(scan *s, rule_id rule, size_t offset) {
    return (s->config->scope == SCOPE_ALL || !stage_within(rule_get(rule).stage, STAGE_TABLES)) &&
           scan_charge(s, WORK_PER_FINDING, offset);
}

static void report_in(scan *s, const sfnt_table *table, uint32_t stream, const field_step *field,
                      fault raised) {
    scan_place *place = &s->place;
    const uint32_t outer_stream = place->stream;
    const uint32_t outer_table = place->table;
    const field_step *outer_field = place->field;
    place->stream = stream;
    place->table = table_tag(table);
    place->field = field;
    if (is_worth_reporting(s, raised.rule, raised.offset)) {
        scan_report(s, raised);
    }
    place->stream = outer_stream;
    place->table = outer_table;
    place->field = outer_field;
}

void spot_report_text(scan *s, spot where, rule_id rule, int64_t limit, span subject) {
    const field_step field = {.outer = s->place.field, .name = where.name, .index = where.index};
    const field_step member = {.outer = &field, .name = where.member, .index = NO_ID};
    const field_step *named = where.member ? &member : &field;
    report_in(s, where.table, where.table->stream, where.name ? named : s->place.field,
              (fault){.rule = rule,
                      .offset = where.table->data.origin + where.at,
                      .found = (double)where.value,
                      .limit = (double)limit,
                      .subject = subject,
                      .width = where.width,
                      .tolerated = where.tolerated});
}

void spot_report(scan *s, spot where, rule_id rule, int64_t limit) {
    const char *name = where.member ? where.member : where.name;
    const bool about_table = !name || rule == RULE_OPENTYPE_TABLE_VERSION;
    spot_report_text(s, where, rule, limit,
                     about_table ? table_label(where.table) : span_text(name));
}

bool table_charge(scan *s, const sfnt_table *table, uint64_t work) {
    const uint32_t outer = s->place.stream;
    const bool empty = table->data.len == 0;
    s->place.stream = empty ? table->directory_stream : table->stream;
    const bool charged = scan_charge(s, work, empty ? table->length_at : table->data.origin);
    s->place.stream = outer;
    return charged;
}

void table_report_length(scan *s, const sfnt_table *table, rule_id rule, uint64_t needed) {
    report_in(s, table, table->directory_stream, NULL,
              (fault){.rule = rule,
                      .offset = table->length_at,
                      .found = table->length,
                      .limit = (double)needed,
                      .subject = table_label(table)});
}

void table_report_tag(scan *s, const sfnt_table *table, rule_id rule, span subject) {
    report_in(s, table, table->directory_stream, NULL,
              (fault){.rule = rule, .offset = table->tag_at, .subject = subject});
}
