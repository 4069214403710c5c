/* Rule tests for tables, one to a row. Each row runs for both kinds of outlines, in every wrapping.
 *
 * A row starts from a font of GLYPHS glyphs that breaks no rule, and applies its edits. These are
 * separated by ';', and concern the row's table unless they start with another tag and ':'.
 *   0001 0002    the whole table, in the notation of subtables.h
 *   18=^0000     bytes from that offset on; the table grows, or is added, as needed
 *   len=53       the table's length
 *   drop         no such table
 * A whole glyf is its glyphs with | between them. It brings a long loca, and generous maxima in
 * head and maxp. An fvar brings names 256 to 258, and a STAT, HVAR and VVAR to suit it, unless the
 * row has or drops its own. */
#ifndef CFFGUARD_TESTS_TABLES_ROWS_H
#define CFFGUARD_TESTS_TABLES_ROWS_H

#include "tests/container/samples.h"

enum { GLYPHS = 8 };

/* Edits that make the font variable, without a finding. */
#define ONE_AXIS                                                                                   \
    "fvar:0001 0000 0010 0002 0001 0014 0000 0008 'AAAA' ffff0000 00000000 00010000 0000 0100; "
#define TWO_AXES                                                                                   \
    ONE_AXIS "fvar:8=0002 0014 0000 000c; fvar:36='BBBB' ffff0000 00000000 00010000 0000 0101; "

/* Only WITH_GLYF_READ runs without --skip-truetype. */
typedef enum { WITH_BOTH, WITH_CFF, WITH_TRUETYPE, WITH_GLYF_READ } outline_choice;

/* For a finding in the table's directory entry, in the place of `field`. */
#define AT_LENGTH "(length)"
#define AT_TAG "(tag)"

/* `rule` is the table's only finding, of any class, and lies at the ^ of the edits. No other table
 * has one that fails `strict`. With RULE_NONE the table has none. */
typedef struct {
    const char *edits;
    rule_id rule;
    const char *field;
    outline_choice outlines;
    rule_id also; /* one more rule that the table may break */
} table_row;

void expect_rows(const char *tag, const table_row *rows, size_t count);

/* The same for a table that was built otherwise, which it takes over. */
void expect_table(const char *tag, bytes table, table_row row);

/* The font that rows start from, and their edits. */
table_set whole_font(bool truetype);
void apply_edits(table_set *set, const char *tag, const char *edits);

#endif
