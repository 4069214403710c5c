/* Overwrites the bytes of a table that no check has marked, so that nothing can hide in them. */
#include "sanitize/steps.h"

enum { RETURN_OPERATOR = 11 };

/* A subroutine must end in return, and no two strings may be the same. */
static uint8_t filler(const spare_item *item, size_t position) {
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    if (item->kind == SPARE_SUBROUTINE) {
        return RETURN_OPERATOR;
    }
    uint32_t rest = item->number;
    for (size_t i = 0; i < position && rest > 0; i++) {
        rest /= sizeof digits - 1;
    }
    return (uint8_t)digits[rest % (sizeof digits - 1)];
}

static uint64_t overwrite(copy_table *table, size_t at, uint8_t value) {
    const bool differs = table->bytes[at] != value;
    table->bytes[at] = value;
    return differs;
}

/* Marks what it has filled, so that those bytes are not zeroed as well. */
static uint64_t fill_spares(scan *s, copy_table *table) {
    table_review *review = &table->review;
    uint64_t changed = 0;
    for (size_t i = 0; i < review->spare_count; i++) {
        const spare_item *item = &review->spares[i];
        for (size_t at = item->at;
             at < item->at + item->len && at < review->usage.len && scan_charge(s, 1, 0); at++) {
            if (!usage_has(&review->usage, at)) {
                changed += overwrite(table, at, filler(item, at - item->at));
                usage_mark(&review->usage, at, 1);
            }
        }
    }
    return changed;
}

static uint64_t zero_the_rest(copy_table *table) {
    const usage_map *usage = &table->review.usage;
    uint64_t changed = 0;
    for (size_t start = 0; start < usage->len; start += USAGE_BLOCK_SIZE) {
        for (uint64_t unused = ~usage->blocks[start / USAGE_BLOCK_SIZE].bits; unused;
             unused &= unused - 1) {
            const size_t at = start + (size_t)__builtin_ctzll(unused);
            changed += at < usage->len ? overwrite(table, at, 0) : 0;
        }
    }
    return changed;
}

void blank_unused_bytes(font_copy *c) {
    const cause why = cause_of_ground(GROUND_UNREFERENCED_BYTES, (span){0});
    for (size_t font = 0; font < c->font_count; font++) {
        for (size_t i = 0; i < c->fonts[font].count; i++) {
            copy_table *table = c->fonts[font].tables[i];
            /* A shared table waits for its last user, so it is done once. */
            if (--table->review.users > 0 || copy_keeps(c, table->draft.tag)) {
                continue;
            }
            usage_settle(&table->review.usage);
            const uint64_t filled = fill_spares(c->s, table);
            const uint64_t changed = filled + zero_the_rest(table);
            if (changed > 0) {
                changes_add(c->s, c->changes, DEED_BLANKED, table->draft.tag, &why, changed);
            }
        }
    }
}
