/* The checkers of embedded bitmaps, for the registry. */
#ifndef CFFGUARD_BITMAPS_BITMAPS_H
#define CFFGUARD_BITMAPS_BITMAPS_H

#include "container/face.h"
#include "walker/walker.h"

void bitmap_index_check(walk *w);  /* EBLC or CBLC */
void bitmap_images_check(walk *w); /* EBDT or CBDT, by the facts of its index */
void ebsc_check(walk *w);
void sbix_check(walk *w);

/* Which of these tables need which others, and what leaves a font without outlines unchecked. */
void bitmaps_check_required_tables(scan *s, const sfnt_face *face);

/* The font has bitmaps, all of them in tables that we check. */
bool bitmaps_can_stand_alone(const sfnt_face *face);

/* True for the glyf and the loca of a bitmap font that has them only for show. They hold nothing
 * to check, and loca gets a finding. */
bool bitmaps_pass_placeholder(scan *s, const sfnt_face *face, const font_facts *facts,
                              const sfnt_table *table);

#endif
