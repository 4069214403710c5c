/* The checkers of the tables that any font may have, whatever its outlines. opentype/checkers.h
 * says what a `check` and an `agree` function may do. */
#ifndef CFFGUARD_TABLES_TABLES_H
#define CFFGUARD_TABLES_TABLES_H

#include "walker/walker.h"

enum {
    LEAST_UNITS_PER_EM = 16,
    MOST_UNITS_PER_EM = 16384,
    MAXP_COMPACT = 0x00005000,
    MAXP_TRUETYPE = 0x00010000,
};

/* Platform IDs, of cmap and name. */
enum {
    PLATFORM_UNICODE,
    PLATFORM_MACINTOSH,
    PLATFORM_ISO,
    PLATFORM_WINDOWS,
    PLATFORM_CUSTOM,
    PLATFORM_FIRST_PRIVATE = 240,
    PLATFORM_LAST_PRIVATE = 255,
};
enum { WINDOWS_SYMBOL = 0, WINDOWS_BMP = 1, WINDOWS_JOHAB = 6, WINDOWS_FULL = 10 };
enum { LAST_MACINTOSH_ENCODING = 32, UNICODE_BMP = 3, UNICODE_FULL = 4 };

static inline bool platform_is_private(int64_t platform) {
    return platform >= PLATFORM_FIRST_PRIVATE && platform <= PLATFORM_LAST_PRIVATE;
}

static inline bool windows_encoding_exists(int64_t encoding) {
    return encoding <= WINDOWS_JOHAB || encoding == WINDOWS_FULL;
}

void head_check(walk *w);
void maxp_check(walk *w);
void hhea_check(walk *w);
void hmtx_check(walk *w);
void vhea_check(walk *w);
void vmtx_check(walk *w);
void vorg_check(walk *w);
void cmap_check(walk *w);
void name_check(walk *w);
void os2_check(walk *w);
void post_check(walk *w);
void gasp_check(walk *w);
void meta_check(walk *w);
void dsig_check(walk *w);
void pclt_check(walk *w);

void head_agree(scan *s, const sfnt_table *table, font_facts *facts);
void maxp_agree(scan *s, const sfnt_table *table, font_facts *facts);
void hhea_agree(scan *s, const sfnt_table *table, font_facts *facts);
void hmtx_agree(scan *s, const sfnt_table *table, font_facts *facts);
void vhea_agree(scan *s, const sfnt_table *table, font_facts *facts);
void vmtx_agree(scan *s, const sfnt_table *table, font_facts *facts);
void vorg_agree(scan *s, const sfnt_table *table, font_facts *facts);
void name_agree(scan *s, const sfnt_table *table, font_facts *facts);
void os2_agree(scan *s, const sfnt_table *table, font_facts *facts);
void post_agree(scan *s, const sfnt_table *table, font_facts *facts);

/* vhea and vmtx come together or not at all. Either may be NULL. */
void vertical_check_pair(scan *s, const sfnt_table *vhea, const sfnt_table *vmtx);

/* These two describe a font in the report, in any scope. They raise no finding, and the table may
 * be NULL or damaged. */
uint32_t maxp_glyphs(const sfnt_table *maxp);
void name_name_font(scan *s, const sfnt_table *name);

#endif
