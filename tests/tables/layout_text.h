/* Pieces of layout tables, in the notation of subtables.h. */
#ifndef CFFGUARD_TESTS_TABLES_LAYOUT_TEXT_H
#define CFFGUARD_TESTS_TABLES_LAYOUT_TEXT_H

/* Coverage tables of glyph 1, and of glyphs 1 and 2. */
#define ONE " {0001 0001 0001} "
#define TWO " {0002 0001 0001 0002 0000} "

/* Glyph 1 has this class. */
#define CLASS(class) " {0001 0001 0001 " class "} "

#define LISTS(scripts, features, lookups) "0001 0000 {" scripts "} {" features "} {" lookups "}"
#define LOOKUPS(lookups) LISTS("0000", "0000", lookups)
#define LOOKUP(type, subtable) " {" type " 0000 0001 {" subtable "}} "

/* A table whose first lookup has this one subtable. The second lookup is empty. */
#define SUBTABLE(type, subtable) LOOKUPS("0002" LOOKUP(type, subtable) "{0001 0000 0000}")
#define IN_LOOKUP "lookupList.lookup[0]."
#define IN_SUBTABLE IN_LOOKUP "subtable[0]."

/* A store of two rows, for a font with ONE_AXIS. */
#define STORE " [0001 [0001 0001 0000 4000 4000] 0001 [0002 0000 0001 0000 05 05]] "

#endif
