/* The state of reading CFF or CFF2 data: what its fonts share, and the steps of both versions. */
#ifndef CFFGUARD_CFF_CFF_READER_H
#define CFFGUARD_CFF_CFF_READER_H

#include "cff/cff.h"
#include "cff/dict.h"
#include "cff/offset_map.h"
#include "cff/structure_map.h"

typedef struct subr_set {
    cs_subrs subrs;
    bool readable, global;
    uint32_t font; /* the first to use it */
    struct subr_set *next;
} subr_set;

typedef struct {
    scan *s;
    span data;
    bool cff2;
    size_t header_size;
    size_t largest_offset;
    string_table strings;
    variation_store store;
    const cs_subrs *global; /* NULL unless it could be read */
    subr_set *first_subrs, *last_subrs;
    offset_map local_subrs;
    structure_map structures;
    bool every_glyph_ran;
} cff_reader;

/* Adds the first font, so that even a broken header has one to belong to. Reads the fields that
 * both headers have, and points `c` past the header. Call cff_close() whatever it returns. */
MUST_USE bool cff_open(cff_reader *r, scan *s, span data, bool cff2, cff_facts *facts, cursor *c);

/* Reports what only the whole table shows, and leaves no font current. */
void cff_close(cff_reader *r);

/* Points `c` at the structure that the key's last operand gives. If it cannot, `stage` is cut; a
 * key that is missing is a finding. */
MUST_USE bool cff_follow(cff_reader *r, const cff_dict *dict, dict_key key, stage_id stage,
                         cursor *c);

/* The same for an offset that has been taken from its entry. */
MUST_USE bool cff_seek(cff_reader *r, dict_key key, double offset, size_t at, cursor *c);

/* Records that the structure from `start` to `end` was read. */
void cff_claim(cff_reader *r, const char *name, cursor start, cursor end, size_t pointer_at);

MUST_USE bool cff_read_index(cff_reader *r, cursor *c, const char *name, size_t pointer_at,
                             cff_index *out);

/* NULL only if the scan has halted. */
subr_set *cff_read_subrs(cff_reader *r, cursor *c, bool global, size_t pointer_at);
void cff_read_global_subrs(cff_reader *r, cursor *c);

/* Reads the CharStrings INDEX, which must not be empty, and notes the count in `facts`. */
MUST_USE bool cff_read_glyphs(cff_reader *r, const cff_dict *top, cff_facts *facts, cff_index *out);

void cff_note_top_dict(const cff_dict *top, cff_facts *facts);

#endif
