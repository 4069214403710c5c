#include "container/layout.h"

#include <stdlib.h>

bool layout_add(file_layout *layout, layout_block block) {
    scan *s = layout->s;
    span bytes;
    if (!span_slice(layout->file, block.offset, block.len, &bytes)) {
        layout->partial = true;
        return scan_stop(s, (fault){.rule = layout->rules->out_of_bounds,
                                    .offset = block.offset >= layout->file.len ? block.offset_at
                                                                               : block.length_at,
                                    .found = (double)(block.offset + block.len),
                                    .limit = (double)layout->file.len,
                                    .subject = block.label});
    }
    if (block.table) {
        block.table->data = bytes;
    }
    layout_block *blocks = scan_grow(s, layout->blocks, layout->count, &layout->room, sizeof block);
    if (!blocks) {
        return false;
    }
    layout->blocks = blocks;
    blocks[layout->count++] = block;
    return true;
}

void layout_add_table(file_layout *layout, sfnt_table *table, size_t offset_at, size_t stored_at) {
    layout_add(layout, (layout_block){.label = table_label(table),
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
    const layout_block *a = left;
    const layout_block *b = right;
    int order = compare_numbers(a->offset, b->offset);
    order = order ? order : compare_numbers(a->readable != NULL, b->readable != NULL);
    order = order ? order : compare_numbers(a->len, b->len);
    order = order ? order : span_compare(a->label, b->label);
    return order ? order : compare_numbers(a->offset_at, b->offset_at);
}

static uint64_t end_of(const layout_block *block) {
    return block->offset + block->len;
}

static bool can_share(const file_layout *layout, const layout_block *a, const layout_block *b) {
    return layout->rules->aliased != RULE_NONE && a->offset == b->offset && a->len == b->len &&
           (a->table && b->table ? true : span_equal(a->label, b->label));
}

static void share(file_layout *layout, const layout_block *first, const layout_block *block) {
    if (!first->table || !block->table) {
        return;
    }
    if (span_equal(first->label, block->label)) {
        block->table->same_as = first->table->same_as ? first->table->same_as : first->table;
    } else {
        scan_report(layout->s, (fault){.rule = layout->rules->aliased,
                                       .offset = block->offset_at,
                                       .subject = block->label});
    }
}

/* False if the block's bytes are another's. */
static bool place_after(file_layout *layout, const layout_block *last, const layout_block *block) {
    if (last && can_share(layout, last, block)) {
        share(layout, last, block);
    } else if (last && block->offset < end_of(last)) {
        layout->partial = true;
        return scan_stop(layout->s, (fault){.rule = layout->rules->overlap,
                                            .offset = block->offset_at,
                                            .found = (double)block->offset,
                                            .limit = (double)end_of(last),
                                            .subject = block->label});
    } else if (block->aligned && block->offset % 4 != 0) {
        scan_report(layout->s, (fault){.rule = layout->rules->misaligned,
                                       .offset = block->offset_at,
                                       .found = (double)block->offset,
                                       .subject = block->label});
    }
    return true;
}

/* Judges the bytes from the end of `block` up to `next`. */
static void check_gap(file_layout *layout, const layout_block *block, uint64_t next) {
    const size_t origin = layout->file.origin;
    const uint64_t padded_end = padded_to_4(end_of(block));
    for (size_t at = (size_t)end_of(block); at < padded_end && at < next; at++) {
        const uint32_t byte = span_be(layout->file, at, 1);
        if (byte != 0) {
            scan_report(layout->s, (fault){.rule = layout->rules->padding,
                                           .offset = origin + at,
                                           .found = byte,
                                           .subject = block->label});
            break;
        }
    }
    if (next > padded_end) {
        scan_report(layout->s, (fault){.rule = layout->rules->unused,
                                       .offset = origin + (size_t)padded_end,
                                       .found = (double)(next - padded_end)});
    } else if (next < padded_end && next == layout->file.len && block->padded) {
        scan_report(layout->s, (fault){.rule = layout->rules->unpadded,
                                       .offset = span_end(layout->file),
                                       .subject = block->label});
    }
}

void layout_check(file_layout *layout) {
    layout_block *blocks = layout->blocks;
    if (layout->count == 0 || layout->s->halted) {
        layout->count = 0;
        return;
    }
    qsort(blocks, layout->count, sizeof *blocks, compare_blocks);
    size_t kept = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const layout_block block = blocks[i];
        if (block.len > 0 && !place_after(layout, kept ? &blocks[kept - 1] : NULL, &block)) {
            continue;
        }
        if (block.readable) {
            *block.readable = true;
        }
        if (block.len > 0) {
            blocks[kept++] = block;
        }
    }
    layout->count = kept;
    for (size_t i = 0; i < kept && !layout->partial; i++) {
        const uint64_t next = i + 1 < kept ? blocks[i + 1].offset : layout->file.len;
        check_gap(layout, &blocks[i], next);
    }
}

void layout_free(file_layout *layout) {
    scan_free(layout->s, layout->blocks);
}
