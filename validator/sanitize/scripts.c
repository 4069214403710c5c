/* Gives the DFLT script a default language system without features, which shapes as none does. */
#include "sanitize/steps.h"

enum { SCRIPT_LIST_AT = 4, RECORD_SIZE = 6, LANGUAGE_SIZE = 6, NO_REQUIRED_FEATURE = 0xFFFF };

/* Where the script lies that lacks one, or 0. */
static size_t find_script(span table) {
    const size_t list = span_be(table, SCRIPT_LIST_AT, 2);
    for (size_t i = 0; list > 0 && i < span_be(table, list, 2); i++) {
        const size_t record = list + 2 + i * RECORD_SIZE;
        const size_t script = list + span_be(table, record + 4, 2);
        if (span_be(table, record, 4) == tag_named("DFLT")) {
            return script + 2 <= table.len && span_be(table, script, 2) == 0 ? script : 0;
        }
    }
    return 0;
}

/* It is added at the end, so a table is only mended if an offset reaches that far. */
static void add_language(font_copy *c, copy_font *font, const char *tag) {
    const copy_table *table = font_table(font, tag);
    if (!table || !cause_is_set(&table->review.untidy)) {
        return;
    }
    const span data = table->draft.data;
    const size_t end = data.len + data.len % 2;
    const byte_block block = copy_block(c, end + LANGUAGE_SIZE);
    const size_t script = block.bytes ? find_script(data) : 0;
    if (script == 0 || end - script > UINT16_MAX) {
        scan_free(c->s, block.bytes);
        return;
    }
    memcpy(block.bytes, data.bytes, data.len);
    store_be(block.bytes + script, 2, (uint32_t)(end - script));
    store_be(block.bytes + end + 2, 2, NO_REQUIRED_FEATURE);
    if (copy_put(c, font, tag, block)) {
        copy_note(c, DEED_LANGUAGE_ADDED, tag, &table->review.untidy, 1);
    }
}

void scripts_complete(font_copy *c, copy_font *font) {
    add_language(c, font, "GSUB");
    add_language(c, font, "GPOS");
}
