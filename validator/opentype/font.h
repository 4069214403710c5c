/* One font under check, and the steps that it goes through. */
#ifndef CFFGUARD_OPENTYPE_FONT_H
#define CFFGUARD_OPENTYPE_FONT_H

#include "cff/cff.h"
#include "container/face.h"
#include "walker/facts.h"

enum {
    APPLE_TRUETYPE = SFNT_TAG('t', 'r', 'u', 'e'),
    APPLE_TYPE1 = SFNT_TAG('t', 'y', 'p', '1'),
};

/* A 'CFF ' or CFF2 table, with a record of its own in the result. */
typedef struct {
    const sfnt_table *table;
    const cff_facts *facts; /* NULL if the table could not be read */
    uint32_t record;
} compact_outlines;

typedef struct {
    scan *s;
    const sfnt_face *face;
    uint32_t record; /* its first in the result, or NO_ID */
    compact_outlines compact[2];
    size_t compact_count;
    font_facts facts;
} opentype_font;

/* Adds the font's records to the result, and checks its CFF or CFF2 program. */
void outlines_check(opentype_font *font);

/* Whether the font needs no outlines, because it has bitmaps that will be checked. */
bool outlines_are_optional(const opentype_font *font);

/* What that program demands of the other tables, once they have been checked. */
void outlines_check_against_tables(const opentype_font *font);

/* Checks every table that has a checker, and lists the rest as unchecked. */
void registry_check_tables(opentype_font *font);
void registry_check_signature(scan *s, sfnt_table *signature);
bool registry_knows(uint32_t tag);

/* The font's version, and which tables it has. */
void directory_check(const opentype_font *font);

/* Those that refuse the font if a fault makes them drop its fvar. It needs the outlines' facts. */
reader_set web_axes_needed_by(const opentype_font *font);

/* What browsers and OTS demand of the font as a whole, once its tables have been checked. */
void web_check_font(const opentype_font *font);

#endif
