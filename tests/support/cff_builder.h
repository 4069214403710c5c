/* Builds a CFF or CFF2 font from the tokens of tokens.h. Every field is optional: CFF() is a valid
 * font named Test with two empty glyphs, and CFF(.glyph = "1 ^ rlineto endchar") has one fault.
 *
 * A list, which becomes an INDEX, has | between its items; "" is the empty list. An item that
 * begins with [N] stands N times. A ^ before a leading : marks the INDEX itself, as in "^: a|b",
 * and a list that begins with = is the whole INDEX in hex.
 *
 * A DICT is given the entries that link the font together (CharStrings, Private, Subrs, FDArray,
 * ...) after its own tokens, unless these or `omit` name the key. To write one yourself, use
 *   @names @top @strings @global_subrs @encoding @charset @fd_select @store @glyphs @font_dicts
 *   @private @private_size @subrs @tail @end
 * Each is a five-byte integer, and may be followed by +N or -N. @subrs counts from its Private
 * DICT. The last three of a DICT's own (@private, @private_size, @subrs) take another's number, as
 * in @private:0, and @first.glyphs and the like belong to the first font of a FontSet. */
#ifndef CFFGUARD_TESTS_CFF_BUILDER_H
#define CFFGUARD_TESTS_CFF_BUILDER_H

#include "tests/support/tokens.h"

typedef struct cff_recipe {
    bool cff2;
    bool cid; /* adds ROS with its two strings, a charset, an FDSelect and a Font DICT */

    const char *header;       /* hex */
    const char *names;        /* list of text */
    const char *top;          /* DICT */
    const char *top_index;    /* list of DICTs, with nothing added, in place of the fonts' own */
    const char *omit;         /* keys that are not to be added */
    const char *strings;      /* list of text; the first is SID 391 */
    const char *global_subrs; /* list of charstrings */

    const char *glyph;  /* the charstring of glyph 1, after an empty .notdef */
    const char *glyphs; /* or the list of all charstrings */

    const char *encoding, *charset, *fd_select; /* hex */
    const char *store;                          /* hex, with its length field */

    const char *font_dicts;   /* list of DICTs, without [N] */
    const char *private_dict; /* DICT; with Font DICTs, one for each and | between them */
    const char *subrs;        /* list of charstrings, for the first Private DICT */
    const char *second_subrs; /* for the second */

    const char *tail; /* hex, after everything else */

    /* The next font of a FontSet. Header, names, strings, global subrs and tail are the first's. */
    const struct cff_recipe *next;
} cff_recipe;

/* One axis and one region that peaks at 1, so each blended value takes one delta. */
#define ONE_REGION_STORE                                                                           \
    "001e 0001 0000000c 0001 00000016 0001 0001 0000 4000 4000 0000 0000 0001 0000"

/* One axis, with regions that peak at 1 and -1. vsindex 0 has the first, and vsindex 1 both. */
#define TWO_REGION_STORE                                                                           \
    "0032 0001 00000010 0002 00000020 00000028 0001 0002 0000 4000 4000 c000 c000 0000 "           \
    "0000 0000 0001 0000 0000 0000 0002 0000 0001"

bytes cff_build(const cff_recipe *recipe);

/* An INDEX alone. Its count is two bytes wide in CFF and four in CFF2. */
bytes cff_build_index(token_notation notation, const char *list, size_t count_width);

#define CFF(...) cff_build(&(cff_recipe){.cff2 = false, __VA_ARGS__})
#define CFF2(...) cff_build(&(cff_recipe){.cff2 = true, __VA_ARGS__})

#endif
