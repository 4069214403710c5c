/* MVAR, which varies the metrics of the whole font. */
#include "design_space/axes.h"
#include "design_space/design_space.h"
#include "design_space/records.h"
#include "design_space/store.h"

enum { RECORD_SIZE = 8, WORK_PER_RECORD = 48 };

SHAPE(MvarValueRecord,
    TAG(valueTag, ASCENDING),
    U16(deltaSetOuterIndex),
    U16(deltaSetInnerIndex));

CHECKED_SHAPE(MvarHeader, check_header,
    U16(majorVersion, MAJOR_VERSION_1),
    U16(minorVersion, IS(0, RULE_TABLE_VERSION)),
    U16(reserved, RESERVED),
    U16(valueRecordSize),
    U16(valueRecordCount),
    U16(itemVariationStoreOffset),
    IF(valueRecordSize == RECORD_SIZE,
       ARRAY(valueRecordCount, RECORD(valueRecords, MvarValueRecord))));

static bool is_metric(span tag) {
    static const char metrics[][4] = {"cpht", "hasc", "hcla", "hcld", "hcof", "hcrn", "hcrs",
                                      "hdsc", "hlgp", "sbxo", "sbxs", "sbyo", "sbys", "spxo",
                                      "spxs", "spyo", "spys", "stro", "strs", "undo", "unds",
                                      "vasc", "vcof", "vcrn", "vcrs", "vdsc", "vlgp", "xhgt"};
    for (size_t i = 0; i < COUNT_OF(metrics); i++) {
        if (memcmp(metrics[i], tag.bytes, sizeof metrics[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void check_tag(const walk *w, spot where) {
    const int64_t range = where.value - SFNT_TAG('g', 's', 'p', '0');
    spot *greatest = &w->facts->mvar.gasp_range;
    span tag;
    if (range >= 0 && range <= 9) {
        where.value = range;
        *greatest = range >= greatest->value ? where : *greatest;
    } else if (span_slice(w->table->data, where.at, 4, &tag) && !is_metric(tag) &&
               !tag_is_private(tag)) {
        spot_report_text(w->s, where, RULE_MVAR_TAG, 0, tag);
    }
}

static void check_records(walk *w, const field_value *records, const item_store *store) {
    const column tags = walk_column(w, records, MEMBER(MvarValueRecord, valueTag));
    const column outer = walk_column(w, records, MEMBER(MvarValueRecord, deltaSetOuterIndex));
    const column inner = walk_column(w, records, MEMBER(MvarValueRecord, deltaSetInnerIndex));
    for (uint32_t i = 0; i < tags.count && walk_charge(w, WORK_PER_RECORD); i++) {
        const uint32_t subtable = column_at(&outer, i);
        check_tag(w, column_spot(&tags, i));
        store_check_index(w, store, column_spot(subtable < store->data_count ? &inner : &outer, i),
                          subtable, column_at(&inner, i));
    }
}

static void check_header(walk *w, const MvarHeader *t) {
    const field_value *count = &t->valueRecordCount;
    item_store store;
    if (count->value == 0 && t->valueRecordSize.value == 0) {
        walk_report(w, &t->valueRecordSize, RULE_RECORDS_UNUSED_SIZE, RECORD_SIZE);
    }
    const bool has_store = records_have_offset(w, count, &t->itemVariationStoreOffset);
    store_read(w, &t->itemVariationStoreOffset, &store);
    if (records_have_size(w, count, &t->valueRecordSize, RECORD_SIZE) && has_store &&
        store_charge_uses(w, &store, (uint32_t)count->value)) {
        check_records(w, &t->valueRecords, &store);
    }
}

void mvar_check(walk *w) {
    scan_enter(w->s, STAGE_DESIGN_RECORDS);
    walk_table(w, &MvarHeader_shape);
}
