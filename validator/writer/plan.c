#include "writer/plan.h"

#include "core/storage.h"

#include <stdlib.h>

enum { COLLECTION_HEADER_SIZE = 12, REVISION_AT = 4, GLYPHS_AT = 4, LOCA_FORMAT_AT = 50 };

/* Records with the same table and partner are stored once. A glyf's partner is its loca. */
typedef struct {
    uintptr_t table, partner;
    size_t record;
} table_use;

static const draft_table *find(const draft_font *font, uint32_t tag) {
    for (size_t i = 0; i < font->count; i++) {
        if (font->tables[i]->tag == tag) {
            return font->tables[i];
        }
    }
    return NULL;
}

/* 0 if the table is missing or too short. */
static uint32_t field_of(const draft_font *font, uint32_t tag, size_t at, size_t width) {
    const draft_table *table = find(font, tag);
    return table ? span_be(table->data, at, width) : 0;
}

static const draft_table *paired_loca(const draft_font *font, bool in_pairs) {
    return in_pairs && find(font, GLYF_TAG) ? find(font, LOCA_TAG) : NULL;
}

static int compare_uses(const void *left, const void *right) {
    const table_use *a = left;
    const table_use *b = right;
    if (a->table != b->table) {
        return a->table < b->table ? -1 : 1;
    }
    if (a->partner != b->partner) {
        return a->partner < b->partner ? -1 : 1;
    }
    return (a->record > b->record) - (a->record < b->record);
}

/* Sets each index to the first record of the same table. Addresses decide nothing else. */
static bool find_first_uses(plan *p, bool in_pairs) {
    table_use *uses = scan_alloc(p->s, p->records, sizeof *uses);
    if (!uses) {
        return false;
    }
    size_t record = 0;
    for (size_t f = 0; f < p->fonts->font_count; f++) {
        const draft_font *font = &p->fonts->fonts[f];
        const uintptr_t loca = (uintptr_t)paired_loca(font, in_pairs);
        for (size_t i = 0; i < font->count; i++, record++) {
            const draft_table *table = font->tables[i];
            const uintptr_t partner = table->tag == GLYF_TAG ? loca : 0;
            /* A paired loca is placed with its glyf, so no other record may count on it. */
            const bool paired = loca && table->tag == LOCA_TAG;
            uses[record] = (table_use){paired ? 0 : (uintptr_t)table, partner, record};
        }
    }
    qsort(uses, p->records, sizeof *uses, compare_uses);
    for (size_t i = 0, first = 0; i < p->records; i++) {
        if (uses[i].table != uses[first].table || uses[i].partner != uses[first].partner) {
            first = i;
        }
        p->indexes[uses[i].record] = uses[first].record;
    }
    scan_free(p->s, uses);
    return true;
}

static size_t add_table(plan *p, const draft_table *table) {
    p->tables[p->count] = (planned_table){.tag = table->tag, .data = table->data};
    return p->count++;
}

static void note_glyphs(planned_table *glyf, const draft_font *font, bool first) {
    const uint32_t glyphs = field_of(font, SFNT_TAG('m', 'a', 'x', 'p'), GLYPHS_AT, 2);
    const uint32_t index_format = field_of(font, HEAD_TAG, LOCA_FORMAT_AT, 2);
    const bool agreed = first || (glyf->glyphs == glyphs && glyf->index_format == index_format);
    glyf->glyphs = agreed ? glyphs : 0;
    glyf->index_format = index_format;
}

static void place_font(plan *p, const draft_font *font, size_t record, const draft_table *loca) {
    size_t loca_index = 0;
    for (size_t i = 0; i < font->count; i++, record++) {
        const draft_table *table = font->tables[i];
        size_t *index = &p->indexes[record];
        const bool first = *index == record;
        if (loca && table->tag == LOCA_TAG) {
            *index = loca_index;
        } else {
            *index = first ? add_table(p, table) : p->indexes[*index];
        }
        if (loca && table->tag == GLYF_TAG) {
            loca_index = first ? add_table(p, loca) : *index + 1;
            note_glyphs(&p->tables[*index], font, first);
        }
    }
}

bool plan_make(plan *p, scan *s, const draft *fonts, bool in_pairs) {
    *p = (plan){.s = s, .fonts = fonts};
    for (size_t f = 0; f < fonts->font_count; f++) {
        if (!plan_fits(p, "tables in a font", fonts->fonts[f].count, UINT16_MAX)) {
            return false;
        }
        p->records += fonts->fonts[f].count;
    }
    p->indexes = scan_alloc(s, p->records, sizeof *p->indexes);
    p->tables = scan_alloc(s, p->records, sizeof *p->tables);
    if (!p->indexes || !p->tables || !find_first_uses(p, in_pairs)) {
        return false;
    }
    for (size_t f = 0, record = 0; f < fonts->font_count; f++) {
        place_font(p, &fonts->fonts[f], record, paired_loca(&fonts->fonts[f], in_pairs));
        record += fonts->fonts[f].count;
    }
    return plan_fits(p, "bytes", plan_sfnt_size(p), UINT32_MAX);
}

void plan_free(plan *p) {
    scan_free(p->s, p->indexes);
    scan_free(p->s, p->tables);
}

uint64_t plan_directories_size(const plan *p) {
    const uint64_t fonts = p->fonts->font_count;
    return (p->fonts->collection ? COLLECTION_HEADER_SIZE + 4 * fonts : 0) +
           fonts * SFNT_HEADER_SIZE + (uint64_t)p->records * SFNT_RECORD_SIZE;
}

uint64_t plan_sfnt_size(const plan *p) {
    uint64_t size = plan_directories_size(p);
    for (size_t i = 0; i < p->count; i++) {
        size += padded_to_4(p->tables[i].data.len);
    }
    return size;
}

bool plan_fits(const plan *p, const char *what, uint64_t found, uint64_t most) {
    if (found > most) {
        scan_stop(p->s, (fault){.rule = RULE_LIMIT_CONTAINER,
                                .found = (double)found,
                                .limit = (double)most,
                                .subject = span_text(what)});
        scan_halt(p->s);
    }
    return found <= most;
}

uint32_t plan_revision(const plan *p) {
    return field_of(p->fonts->fonts, HEAD_TAG, REVISION_AT, 4);
}
