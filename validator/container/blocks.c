#include "container/blocks.h"

#include <stdlib.h>

bool blocks_add(block_list *list, file_block block) {
    scan *s = list->s;
    span bytes;
    if (!span_slice(list->file, block.offset, block.len, &bytes)) {
        list->partial = true;
        return scan_stop(
            s, (fault){.rule = list->rules->out_of_bounds,
                       .offset = block.offset >= list->file.len ? block.offset_at : block.length_at,
                       .found = (double)(block.offset + block.len),
                       .limit = (double)list->file.len,
                       .subject = block.label});
    }
    if (block.table) {
        block.table->data = bytes;
    }
    file_block *blocks = scan_grow(s, list->blocks, list->count, &list->room, sizeof block);
    if (!blocks) {
        return false;
    }
    list->blocks = blocks;
    blocks[list->count++] = block;
    return true;
}

void blocks_add_table(block_list *list, sfnt_table *table, size_t offset_at, size_t stored_at) {
    blocks_add(list, (file_block){.label = table_label(table),
                                  .offset = table->offset,
                                  .len = table->stored,
                                  .offset_at = offset_at,
                                  .length_at = stored_at,
                                  .aligned = true,
                                  .padded = true,
                                  .table = table,
                                  .readable = &table->readable});
}

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

/* At one offset a directory comes before a table, so that the table's record takes the blame. */
static int compare_blocks(const void *left, const void *right) {
    const file_block *a = left;
    const file_block *b = right;
    int order = compare_numbers(a->offset, b->offset);
    order = order ? order : compare_numbers(a->readable != NULL, b->readable != NULL);
    order = order ? order : compare_numbers(a->len, b->len);
    order = order ? order : span_compare(a->label, b->label);
    return order ? order : compare_numbers(a->offset_at, b->offset_at);
}

static uint64_t end_of(const file_block *block) {
    return block->offset + block->len;
}

static bool can_share(const block_list *list, const file_block *a, const file_block *b) {
    return list->rules->aliased != RULE_NONE && a->offset == b->offset && a->len == b->len &&
           (a->table && b->table ? true : span_equal(a->label, b->label));
}

static void share(block_list *list, const file_block *first, const file_block *block) {
    if (!first->table || !block->table) {
        return;
    }
    if (span_equal(first->label, block->label)) {
        block->table->same_as = first->table->same_as ? first->table->same_as : first->table;
    } else {
        /* OTS minds it only within one font. */
        scan_report(list->s, (fault){.rule = list->rules->aliased,
                                     .offset = block->offset_at,
                                     .subject = block->label,
                                     .tolerated = span_be(list->file, 0, 4) == SFNT_TTCF});
    }
}

/* False if the block's bytes are another's. */
static bool place_after(block_list *list, const file_block *last, const file_block *block) {
    if (last && can_share(list, last, block)) {
        share(list, last, block);
    } else if (last && block->offset < end_of(last)) {
        list->partial = true;
        return scan_stop(list->s, (fault){.rule = list->rules->overlap,
                                          .offset = block->offset_at,
                                          .found = (double)block->offset,
                                          .limit = (double)end_of(last),
                                          .subject = block->label});
    } else if (block->aligned && block->offset % 4 != 0) {
        scan_report(list->s, (fault){.rule = list->rules->misaligned,
                                     .offset = block->offset_at,
                                     .found = (double)block->offset,
                                     .subject = block->label});
    }
    return true;
}

/* Judges the bytes from the end of `block` up to `next`. */
static void check_gap(block_list *list, const file_block *block, uint64_t next) {
    const size_t origin = list->file.origin;
    const uint64_t padded_end = padded_to_4(end_of(block));
    for (size_t at = (size_t)end_of(block); at < padded_end && at < next; at++) {
        const uint32_t byte = span_be(list->file, at, 1);
        if (byte != 0) {
            scan_report(list->s, (fault){.rule = list->rules->padding,
                                         .offset = origin + at,
                                         .found = byte,
                                         .subject = block->label});
            break;
        }
    }
    if (next > padded_end) {
        scan_report(list->s, (fault){.rule = list->rules->unused,
                                     .offset = origin + (size_t)padded_end,
                                     .found = (double)(next - padded_end)});
    } else if (next < padded_end && next == list->file.len && block->padded) {
        scan_report(list->s, (fault){.rule = list->rules->unpadded,
                                     .offset = span_end(list->file),
                                     .subject = block->label});
    }
}

void blocks_check(block_list *list) {
    file_block *blocks = list->blocks;
    if (list->count == 0 || list->s->halted) {
        list->count = 0;
        return;
    }
    qsort(blocks, list->count, sizeof *blocks, compare_blocks);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const file_block block = blocks[i];
        if (block.len > 0 && !place_after(list, kept ? &blocks[kept - 1] : NULL, &block)) {
            continue;
        }
        if (block.readable) {
            *block.readable = true;
        }
        if (block.len > 0) {
            blocks[kept++] = block;
        }
    }
    list->count = kept;
    for (size_t i = 0; i < kept && !list->partial; i++) {
        const uint64_t next = i + 1 < kept ? blocks[i + 1].offset : list->file.len;
        check_gap(list, &blocks[i], next);
    }
}

void blocks_free(block_list *list) {
    scan_free(list->s, list->blocks);
}
