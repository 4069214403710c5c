/* The checkers of TrueType's tables. opentype/registry.c says what `check` and `agree` may do. */
#ifndef CFFGUARD_TRUETYPE_TRUETYPE_H
#define CFFGUARD_TRUETYPE_TRUETYPE_H

#include "container/face.h"
#include "walker/walker.h"

enum { PHANTOM_POINTS = 4 };

void cvt_check(walk *w);
void fpgm_check(walk *w);
void prep_check(walk *w);
void loca_check(walk *w);
void glyf_check(walk *w);
void hdmx_check(walk *w);
void ltsh_check(walk *w);
void vdmx_check(walk *w);
void gvar_check(walk *w);
void cvar_check(walk *w);

void cvt_agree(scan *s, const sfnt_table *table, font_facts *facts);
void glyf_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* For hdmx and LTSH. */
void device_widths_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* For gvar and cvar, whether or not they were read. */
void tuples_check_required_tables(scan *s, const sfnt_face *face);

#endif
