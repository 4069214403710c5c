/* What the files of the cmap checker share. */
#ifndef CFFGUARD_TABLES_CMAP_H
#define CFFGUARD_TABLES_CMAP_H

#include "tables/tables.h"

enum { LAST_UNICODE = 0x10FFFF };

/* The context of a subtable: what its codes are. */
typedef enum { CODES_UNICODE, CODES_SYMBOL, CODES_MACINTOSH, CODES_OTHER } cmap_codes;

/* The arrays of format 4. */
typedef struct {
    column ends, starts, deltas, range_offsets, glyphs;
} cmap_segments;

/* The groups of formats 8, 12 and 13. */
typedef struct {
    column starts, ends, glyphs;
} cmap_groups;

/* The records of format 2, and the array that they point into. */
typedef struct {
    column first_codes, entry_counts, deltas, range_offsets, glyphs;
} cmap_subheaders;

/* A subtable that was read. Its summary is its place in the state's list. */
typedef struct {
    size_t start, end;
    uint32_t format, language;
    spot offset;   /* the first that leads to it */
    uint64_t work; /* what its check cost */
} cmap_subtable;

/* The walk's state: what the records and subtables so far have shown. */
typedef struct {
    uint64_t previous_key;
    bool any_record, any_for_browsers, any_unread;
    bool codes_unknown;       /* so the first and last cannot be held against OS/2 */
    uint32_t unicode_formats; /* a bit for each */
    cmap_subtable *subtables;
    size_t subtable_count, subtable_room;
    uint64_t work_left; /* after the previous record */

    /* Where the subtables lie that OTS reads. With more than fit here, it is taken to read all. */
    uint32_t read_by_ots[8];
    size_t read_by_ots_count;

    /* The format 14 subtable in hand: where its lists end, unless one of them was not read. */
    size_t lists_end, last_list_end;
    bool any_list_unread;

    /* The first sound Unicode subtables of formats 4 and 12. Their columns have no `w` till then.
     */
    cmap_segments segments;
    cmap_groups groups;
    spot groups_offset;
} cmap_state;

extern const shape CmapFormat0_shape, CmapFormat2_shape, CmapFormat4_shape, CmapFormat6_shape,
    CmapFormat8_shape, CmapFormat10_shape, CmapFormat12_shape, CmapFormat13_shape,
    CmapFormat14_shape;

/* Every subtable's check calls this. */
void cmap_note_subtable(walk *w, const field_value *format, const field_value *length,
                        int64_t language);

/* A fault, or the format, hides which codes the subtable maps. */
void cmap_note_unknown_codes(const walk *w);

/* ---- The codes of a subtable. True means that they have no fault, and can be searched. ---- */

bool cmap_check_segments(const cmap_segments *segments);
bool cmap_check_groups(const cmap_groups *groups, bool sequential);
void cmap_check_subheaders(const cmap_subheaders *subheaders);

/* An array of glyphs, for the codes from `first` on. */
void cmap_check_trimmed(const column *glyphs, spot first, uint32_t last_code);

/* Format 8's groups against its bit for each first word. */
void cmap_check_is32(const cmap_groups *groups, const column *is32);

/* A font's two Unicode subtables should map the first plane alike. */
void cmap_compare(const cmap_segments *segments, const cmap_groups *groups, spot blamed);

#endif
