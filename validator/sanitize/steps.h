/* The steps by which an input becomes a clean copy. sanitize.c puts them in order. */
#ifndef CFFGUARD_SANITIZE_STEPS_H
#define CFFGUARD_SANITIZE_STEPS_H

#include "sanitize/copy.h"

/* Takes the tables out of the input, without those that can never be in a clean copy. */
void unwrap_input(font_copy *c, span input, wrapping_id wrapping);

/* `applied` is what the copy's options point to; `given` is what the caller asked for. */
void settle_fonts(font_copy *c, const check_options *given, check_options *applied);

/* Checks all fonts, and fills in the review of each table. Returns the work that it took. */
uint64_t review_fonts(font_copy *c);

/* ---- Values that have one right answer ---- */

/* Notes what mends the fault, if anything does. `table` is NULL for a fault that lies in none. */
void mends_consider(font_copy *c, copy_font *font, copy_table *table, const scan_place *place,
                    const fault *raised, bool fails);
void mends_apply(font_copy *c);

/* ---- Tables that are written anew for one font ---- */

/* These lose nothing that a reader uses. */
void glyphs_set_boxes(font_copy *c, copy_font *font);
void head_set_box(font_copy *c, copy_font *font);
void cmap_tidy(font_copy *c, copy_font *font);
void name_tidy(font_copy *c, copy_font *font);
void post_tidy(font_copy *c, copy_font *font);
void scripts_complete(font_copy *c, copy_font *font);

bool head_box_is_inverted(const copy_font *font);

/* If the maxima of a TrueType font are lost, its programs go too. */
void maxp_complete(font_copy *c, copy_font *font);
bool maxp_hides_maxima(const copy_font *font);

/* Each derives a table that is missing, or saves what it can of one that is faulty. */
void name_restore(font_copy *c, copy_font *font, const cause *why);
void os2_restore(font_copy *c, copy_font *font, const cause *why);
void post_restore(font_copy *c, copy_font *font, const cause *why);

void glyphs_remove_programs(font_copy *c, copy_font *font, const cause *why);

/* ---- Tables that are left out ---- */

/* Drops the table, which may already be absent, and what depends on it. Refuses the font if it
 * cannot do without the table. */
void drops_table(font_copy *c, copy_font *font, uint32_t tag, const cause *why);
void drops_hints(font_copy *c, copy_font *font, const cause *why);

/* Blanks what the last review did not mark. */
void blank_unused_bytes(font_copy *c);

#endif
