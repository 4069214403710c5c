/* A CFF or CFF2 font as a flat list of its structures, without the offsets that join them. */
#ifndef CFFGUARD_HARNESSES_CFF_PARTS_H
#define CFFGUARD_HARNESSES_CFF_PARTS_H

#include "harnesses/mutator/edit_state.h"

typedef enum {
    PART_HEADER,
    PART_NAMES,
    PART_TOP_DICTS,
    PART_STRINGS,
    PART_GLOBAL_SUBRS,
    /* These are found through a DICT entry. */
    PART_CHARSTRINGS,
    PART_CHARSET,
    PART_ENCODING,
    PART_FD_SELECT,
    PART_STORE,
    PART_FONT_DICTS,
    PART_PRIVATE,
    PART_LOCAL_SUBRS,
    PART_KIND_COUNT
} part_kind;

typedef struct cff_part {
    part_kind kind;
    list items; /* exactly one, unless it is an INDEX */
    const struct cff_part *owner;
    size_t owner_item; /* the DICT of `owner` that points at it */
    size_t least_off_size;
    size_t at, len; /* as last read or laid out */
} cff_part;

enum { MAX_PARTS = 40 };

typedef struct {
    bool cff2;
    cff_part parts[MAX_PARTS];
    size_t count;
    cff_part *last; /* laid out after all others; may be NULL */
} cff_parts;

/* False if the fixed structures cannot be read. Others that cannot are left out. */
bool cff_take_apart(edit_state *e, span data, cff_parts *font);
span cff_lay_out(edit_state *e, cff_parts *font);

/* NULL if there is none, or no room. */
cff_part *cff_find_part(cff_parts *font, part_kind kind);
cff_part *cff_add_part(cff_parts *font, cff_part part);

bool part_is_index(const cff_parts *font, part_kind kind);

/* The DICT operator that points at this kind of part. */
uint32_t part_key(part_kind kind);

/* `count_size` is 2, or 4 in CFF2. */
bool take_index(edit_state *e, cursor *c, size_t count_size, list *items);
void put_index(bytes *out, list items, size_t count_size, size_t least_off_size);

#endif
