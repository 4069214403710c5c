/* The fonts of an input as tables that can be changed. The files of this folder share it. */
#ifndef CFFGUARD_SANITIZE_COPY_H
#define CFFGUARD_SANITIZE_COPY_H

#include "container/sfnt_table.h"
#include "policy/options.h"
#include "sanitize/changes.h"
#include "sanitize/tags.h"
#include "writer/writer.h"

typedef struct {
    uint32_t glyph;
    int16_t box[4];
} glyph_box;

typedef struct {
    spare_kind kind;
    uint32_t number;
    size_t at, len;
} spare_item;

typedef struct patch patch;

/* What the latest review found in a table. */
typedef struct {
    sfnt_table view;
    usage_map usage;
    size_t users;        /* the fonts that have it */
    cause fault;         /* the first that fails */
    cause program_fault; /* the same among instructions, which can be removed */
    cause untidy;        /* one that the table's own repair mends without loss */
    patch *patches;
    glyph_box *boxes;
    spare_item *spares;
    size_t patch_count, patch_room, box_count, box_room, spare_count, spare_room;
    double drawn[4]; /* the box of all its outlines, if the review drew any */
    bool any_drawn;
} table_review;

/* The fonts of a collection share one. A patch changes it for all of them; copy_put() for one. */
typedef struct copy_table {
    draft_table draft;
    uint8_t *bytes; /* those of the draft */
    bool derived;   /* some of its values stand in for those that a review will find */
    table_review review;
    struct copy_table *next;
} copy_table;

typedef struct {
    uint32_t version;
    copy_table **tables; /* in the order of their tags */
    size_t count;
    cause fault; /* the first that fails and lies in no table */
    bool lost_gdef;
    uint8_t name[63]; /* that of its CFF program, if it has one */
    size_t name_len;
} copy_font;

/* A font has room for this many more tables than it came with: name, OS/2 and post. */
enum { DERIVED_TABLES = 3 };

typedef struct {
    scan *s; /* meters the memory, and all work but that of reviews */
    const check_options *options;
    copy_font *fonts;
    size_t font_count, font_room;
    bool collection;
    wrapping_id to;
    copy_table *tables; /* all of them, linked */
    change_list *changes;
    uint64_t edits; /* grows with every change to a font */
    cause refusal;
} font_copy;

/* --keep names it, so it is never changed or dropped. */
bool copy_keeps(const font_copy *c, uint32_t tag);

/* A zeroed block for a new table, charged as work. Its `bytes` are NULL once the scan has halted.
 */
byte_block copy_block(font_copy *c, size_t len);
byte_block copy_block_of(font_copy *c, span content);

/* Takes over the block. NULL once the scan has halted. */
copy_table *copy_new_table(font_copy *c, uint32_t tag, byte_block block);

copy_table *font_table(const copy_font *font, const char *tag);

bool font_has_charstrings(const copy_font *font);

/* True if any font had the table at the latest review. */
bool copy_has(const font_copy *c, uint32_t tag);

/* Empty if the font has no such table. */
span font_data(const copy_font *font, const char *tag);

/* Takes over the block, and makes it this font's table. Fonts that are given the same bytes share
 * them. Returns NULL if that changes nothing, or if the table is kept. */
copy_table *copy_put(font_copy *c, copy_font *font, const char *tag, byte_block block);

/* Later fonts that share this font's table, but not its `partner`, get a copy of the table. */
void copy_part(font_copy *c, const copy_font *font, const char *tag, const char *partner);

/* False if the font has no such table, or if it is kept. */
bool copy_remove(font_copy *c, copy_font *font, uint32_t tag);

void copy_note(font_copy *c, deed_id deed, const char *tag, const cause *why, uint64_t count);

/* Only the first cause counts. */
void copy_refuse(font_copy *c, const cause *why);
void copy_refuse_for(font_copy *c, ground_id ground);

static inline bool copy_goes_on(const font_copy *c) {
    return !c->s->halted && !cause_is_set(&c->refusal);
}

/* Forgets the latest review, and frees the tables that no font has any more. */
void copy_tidy(font_copy *c);
void copy_free(font_copy *c);

#endif
