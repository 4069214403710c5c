#include "container/naming.h"

enum { RECORDS_AT = 6, RECORD_SIZE = 12, POSTSCRIPT_NAME = 6, PLATFORM_MACINTOSH = 1 };

/* The name is ASCII by definition; other UTF-16 units become question marks. */
static void name_from(scan *s, span text, size_t unit) {
    uint8_t name[MAX_KEPT_TEXT + 1]; /* one more, so that a longer name is shown as cut */
    size_t len = 0;
    for (; len < sizeof name && len < text.len / unit; len++) {
        const uint32_t code = span_be(text, len * unit, unit);
        name[len] = (uint8_t)(unit == 1 || code < 0x80 ? code : '?');
    }
    scan_name_font(s, span_of(name, len));
}

void naming_name_font(scan *s, const sfnt_table *table) {
    if (!table || !table->readable) {
        scan_name_font(s, (span){0});
        return;
    }
    const span data = span_head(table->data, table_bytes_read(table));
    const uint32_t count = span_be(data, 2, 2);
    const uint64_t strings = span_be(data, 4, 2);
    span record;
    for (size_t i = 0;
         i < count && span_slice(data, RECORDS_AT + i * RECORD_SIZE, RECORD_SIZE, &record) &&
         scan_charge(s, 1, table->tag_at);
         i++) {
        span text;
        if (span_be(record, 6, 2) == POSTSCRIPT_NAME &&
            span_slice(data, strings + span_be(record, 10, 2), span_be(record, 8, 2), &text)) {
            name_from(s, text, span_be(record, 0, 2) == PLATFORM_MACINTOSH ? 1 : 2);
            return;
        }
    }
    scan_name_font(s, (span){0});
}
