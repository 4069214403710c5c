#include "cff/cff2_store.h"

enum { OPEN_ENDED_LENGTH = 0xFFFF };

static void check_region_counts(scan *s, const variation_regions *regions) {
    if (regions->count == 0 || regions->axes == 0) {
        scan_report(s, (fault){.rule = RULE_VARIATION_STORE_NO_REGIONS,
                               .offset = regions->count ? regions->axes_at : regions->count_at,
                               .subject = span_text(regions->count ? "axes" : "regions")});
    }
}

static void require_zero(scan *s, const char *field, size_t at, uint32_t value) {
    if (value) {
        scan_report(s, (fault){RULE_VARIATION_STORE_ITEM_COUNT, at, .found = value,
                               .subject = span_text(field)});
    }
}

/* More words than regions is a fault of any store, and has a rule of its own. */
static void check_data_counts(scan *s, const item_data *data) {
    require_zero(s, "itemCount", data->items_at, data->items);
    if (data->words <= item_data_regions(data)) {
        require_zero(s, "wordDeltaCount", data->words_at, data->word_field);
    }
}

static bool read_store(scan *s, cursor *c, item_store *out) {
    const size_t at = cur_offset(c);
    uint32_t length = 0;
    if (!cur_read_be(c, 2, &length) || length > cur_left(c)) {
        scan_stop(s, (fault){RULE_VARIATION_STORE_TRUNCATED, at, .found = (double)cur_left(c),
                             .limit = length ? length : 2, .subject = span_text("VariationStore")});
        return false;
    }
    scan_use_range(s, at, 2);
    scan_observe_structure(
        s, (structure_event){
               .kind = "VariationStore", .number = NO_ID, .offset = at, .len = 2 + (size_t)length});
    const item_store_checks extra = {check_region_counts, check_data_counts};
    span room;
    if (!span_slice(c->in, c->pos, length == OPEN_ENDED_LENGTH ? cur_left(c) : length, &room) ||
        !item_store_read(s, room, at, extra, out)) {
        return false;
    }
    const size_t used = out->bytes.len;
    if (used > length) {
        scan_report(s, (fault){RULE_VARIATION_STORE_LENGTH_65535, at, .found = (double)used,
                               .subject = span_text("")});
    }
    c->pos += used > length ? used : length;
    return true;
}

bool cff2_store_read(scan *s, cursor *c, variation_store *out) {
    item_store stored;
    scan_enter(s, STAGE_CFF2_STORE);
    *out = (variation_store){.state = STORE_BROKEN};
    if (!read_store(s, c, &stored)) {
        scan_cut(s, STAGE_CFF2_STORE);
        return false;
    }
    return variation_store_prepare(s, &stored, out);
}
