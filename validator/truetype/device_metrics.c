/* hdmx, LTSH and VDMX: what hinting does to metrics at each size. */
#include "truetype/truetype.h"

enum { RECORD_HEADER_SIZE = 2, MAY_ALTER_WIDTHS = 1 << 4, WORK_PER_RECORD = 8 };

/* ---- hdmx. The size of its records is stored, so they are read by hand. ---- */

CHECKED_SHAPE(HdmxHeader, check_device_records,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(numRecords),
    U32(sizeDeviceRecord),
    ARRAY(numRecords * sizeDeviceRecord, U8(records, POOL)));

static void check_device_record(walk *w, span record, spot where) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    uint32_t widest = 0;
    for (size_t i = 0; i < glyphs; i++) {
        const uint32_t width = span_be(record, RECORD_HEADER_SIZE + i, 1);
        widest = width > widest ? width : widest;
    }
    where.member = "maxWidth";
    where.at++;
    where.value = span_be(record, 1, 1);
    if (where.value < widest) {
        spot_report(w->s, where, RULE_HDMX_MAX_WIDTH, widest);
    }
    const size_t used = RECORD_HEADER_SIZE + (size_t)glyphs;
    scan_use(w->s, span_head(record, used));
    where.member = "padding";
    where.at += used - 1;
    where.value = span_be(record, used, record.len - used);
    if (record.len == padded_to_4(used) && where.value != 0) {
        spot_report(w->s, where, RULE_TABLE_RESERVED, 0);
    }
}

static void check_device_records(walk *w, const HdmxHeader *t) {
    const int64_t used = RECORD_HEADER_SIZE + (int64_t)w->facts->counts.glyphs;
    const int64_t size = t->sizeDeviceRecord.value;
    if (size < used && t->numRecords.value > 0) {
        walk_stop(w, walk_spot(w, &t->sizeDeviceRecord), RULE_HDMX_RECORD_TOO_SMALL, used);
        return;
    }
    if (size != (int64_t)padded_to_4((uint64_t)used)) {
        /* OTS minds only more than 3 bytes of padding, in a table that it would keep. */
        spot where = walk_spot(w, &t->sizeDeviceRecord);
        where.tolerated = size <= used + 3 || t->numRecords.value == 0 || t->version.value != 0;
        spot_report(w->s, where, RULE_HDMX_RECORD_SIZE, (int64_t)padded_to_4((uint64_t)used));
    }
    cursor in = {walk_bytes(w, &t->records), 0};
    int64_t previous = -1;
    span record;
    for (uint32_t i = 0; i < t->numRecords.value && cur_take(&in, (uint64_t)size, &record) &&
                         walk_charge(w, WORK_PER_RECORD + (uint64_t)used);
         i++) {
        const spot pixels = {.table = w->table,
                             .name = "records",
                             .index = i,
                             .member = "pixelSize",
                             .at = record.origin - w->table->data.origin,
                             .value = span_be(record, 0, 1)};
        if (pixels.value <= previous) {
            spot_report(w->s, pixels, RULE_TABLE_UNSORTED, previous);
        }
        previous = pixels.value;
        check_device_record(w, record, pixels);
    }
}

void hdmx_check(walk *w) {
    walk_table(w, &HdmxHeader_shape);
}

/* ---- LTSH ---- */

CHECKED_SHAPE(LinearThreshold, check_thresholds,
    U16(version, IS(0, RULE_TABLE_VERSION)),
    U16(numGlyphs),
    ARRAY(numGlyphs, U8(yPixels)));

static void check_thresholds(walk *w, const LinearThreshold *t) {
    const uint32_t glyphs = w->facts->counts.glyphs;
    if (t->numGlyphs.value != glyphs) {
        walk_report(w, &t->numGlyphs,
                    t->numGlyphs.value < glyphs ? RULE_LTSH_TOO_FEW : RULE_LTSH_TOO_MANY, glyphs);
    }
}

void ltsh_check(walk *w) {
    walk_table(w, &LinearThreshold_shape);
}

void device_widths_agree(scan *s, const sfnt_table *table, font_facts *facts) {
    if (facts->head.flags.table && !(facts->head.flags.value & MAY_ALTER_WIDTHS)) {
        table_report_tag(s, table, RULE_DEVICE_WIDTHS_UNNEEDED, table_label(table));
    }
}

/* ---- VDMX ---- */

SHAPE(vTable,
    U16(yPelHeight, ASCENDING),
    I16(yMax),
    I16(yMin));

CHECKED_SHAPE(VDMXGroup, check_group,
    U16(recs),
    U8(startsz),
    U8(endsz),
    ARRAY(recs, RECORD(entry, vTable)));

SHAPE(RatioRange,
    U8(bCharSet, RANGE(0, 1, RULE_TABLE_FORMAT)),
    U8(xRatio),
    U8(yStartRatio),
    U8(yEndRatio));

CHECKED_SHAPE(VdmxHeader, check_ratios,
    U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
    U16(numRecs),
    U16(numRatios),
    ARRAY(numRatios, RECORD(ratRange, RatioRange)),
    ARRAY(numRatios, OFFSET16(vdmxGroupOffsets, VDMXGroup)));

static void check_group(walk *w, const VDMXGroup *t) {
    ++*(uint32_t *)w->state;
    if (t->endsz.value < t->startsz.value) {
        walk_report(w, &t->endsz, RULE_VDMX_RANGE_INVERTED, t->startsz.value);
    }
    const column tops = walk_column(w, &t->entry, MEMBER(vTable, yMax));
    const column bottoms = walk_column(w, &t->entry, MEMBER(vTable, yMin));
    for (uint32_t i = 0; i < tops.count; i++) {
        const spot top = column_spot(&tops, i);
        const spot bottom = column_spot(&bottoms, i);
        if (top.value < bottom.value) {
            spot_report(w->s, top, RULE_VDMX_RANGE_INVERTED, bottom.value);
        }
    }
}

static bool check_ots_finds(const walk *w, spot blamed, size_t needed) {
    blamed.value = (int64_t)needed;
    if (needed > w->table->data.len) {
        spot_report(w->s, blamed, RULE_VDMX_MISREAD, (int64_t)w->table->data.len);
    }
    return needed <= w->table->data.len;
}

/* OTS 8 counts offsets from the start of their array, and takes the groups to lie end to end. */
static void check_as_ots_reads(walk *w, const VdmxHeader *t) {
    enum { GROUP_HEADER_SIZE = 4, ENTRY_SIZE = 6 };
    const column offsets = walk_items(w, &t->vdmxGroupOffsets);
    bool found = !w->cut && walk_charge(w, offsets.count + (uint64_t)t->numRecs.value);
    for (uint32_t i = 0; found && i < offsets.count; i++) {
        found =
            check_ots_finds(w, column_spot(&offsets, i), offsets.at + column_at(&offsets, i) + 1);
    }
    size_t end = offsets.at + offsets.count * offsets.stride;
    for (int64_t i = 0; found && i < t->numRecs.value; i++) {
        end += GROUP_HEADER_SIZE + ENTRY_SIZE * (size_t)span_be(w->table->data, end, 2);
        found = check_ots_finds(w, walk_spot(w, &t->numRecs), end);
    }
}

static void check_ratios(walk *w, const VdmxHeader *t) {
    const column x = walk_column(w, &t->ratRange, MEMBER(RatioRange, xRatio));
    const column starts = walk_column(w, &t->ratRange, MEMBER(RatioRange, yStartRatio));
    const column ends = walk_column(w, &t->ratRange, MEMBER(RatioRange, yEndRatio));
    const column sets = walk_column(w, &t->ratRange, MEMBER(RatioRange, bCharSet));
    bool ots_drops_it = t->version.value > 1;
    for (uint32_t i = 0; i < x.count; i++) {
        ots_drops_it |= column_at(&sets, i) > 1;
        if (column_at(&ends, i) < column_at(&starts, i)) {
            column_report(&ends, i, RULE_VDMX_RANGE_INVERTED, column_at(&starts, i));
            ots_drops_it = true;
        } else if (column_at(&x, i) == 0 && column_at(&ends, i) == 0 && i + 1 < x.count) {
            column_report(&x, i, RULE_VDMX_DEFAULT_NOT_LAST, 0);
            ots_drops_it = true;
        }
    }
    const uint32_t groups = *(const uint32_t *)w->state;
    if (!w->cut && (t->numRecs.value < groups || t->numRecs.value == 0)) {
        walk_report(w, &t->numRecs, RULE_VDMX_GROUP_COUNT, groups ? groups : 1);
    }
    if (!ots_drops_it) {
        check_as_ots_reads(w, t);
    }
}

void vdmx_check(walk *w) {
    uint32_t groups = 0;
    w->state = &groups;
    walk_table(w, &VdmxHeader_shape);
    w->state = NULL;
}
