/* The fixed front of CFF data: header, INDEX structure, names and strings. */
#include "tests/cff/rows.h"

#define TIMES_8(text) text text text text text text text text
#define NAME_63 TIMES_8("abcdefg") "abcdefg"
#define NAME_127 NAME_63 "a" NAME_63

static const font_row header[] = {
    CLEAN(.header = "01 00 04 04"),
    CLEAN(.header = "01 00 04 01"),
    MEASURES(HEADER_MINOR_VERSION, 1, 0, .header = "01 ^01 04 04"),
    MEASURES(HEADER_TOO_SHORT, 3, 4, .header = "01 00 ^03 04"),
    MEASURES(HEADER_EXTENDED, 5, 4, .header = "01 00 ^05 04 ff"),
    FINDS(HEADER_TRUNCATED, .header = "01 00 ^ff 04"),
    FINDS(HEADER_OFF_SIZE, .header = "01 00 04 ^00"),
    FINDS(HEADER_OFF_SIZE, .header = "01 00 04 ^05"),
    MEASURES(HEADER_OFF_SIZE_TOO_SMALL, 1, 2, .header = "01 00 04 ^01", .names = NAME_127,
             .strings = NAME_127),
    SILENT(HEADER_OFF_SIZE_TOO_SMALL, .header = "01 00 04 02", .names = NAME_127,
           .strings = NAME_127),
    CLEAN(.tail = "'Copyright'"),
};

static const font_row indexes[] = {
    CLEAN(.glyphs = "= 0001 01 01 02 0e"),
    CLEAN(.glyphs = "= 0001 02 0001 0002 0e"),
    CLEAN(.glyphs = "= 0001 03 000001 000002 0e"),
    CLEAN(.glyphs = "= 0001 04 00000001 00000002 0e"),
    FINDS(INDEX_OFF_SIZE, .glyphs = "= 0001 ^00 01 02 0e"),
    FINDS(INDEX_OFF_SIZE, .glyphs = "= 0001 ^05 0000000001 0000000002 0e"),
    FINDS(INDEX_FIRST_OFFSET, .glyphs = "= 0001 01 ^00 02 0e"),
    FINDS(INDEX_FIRST_OFFSET, .glyphs = "= 0001 01 ^02 03 00 0e"),
    MEASURES(INDEX_OFFSETS_DESCEND, 2, 3, .glyphs = "= 0003 01 01 03 ^02 04 8b0e0e"),
    MEASURES(INDEX_OFFSETS_DESCEND, 0, 1, .glyphs = "= 0001 01 01 ^00"),
    MEASURES(INDEX_DATA_PAST_END, 2, 1, .glyphs = "= 0001 01 01 ^03 0e"),
    FINDS(INDEX_DATA_PAST_END, .glyphs = "= 0001 04 00000001 ^ffffffff 0e"),
    FINDS(INDEX_TRUNCATED, .glyphs = "= ^ffff 04 00000001"),
    FINDS(INDEX_TRUNCATED, .glyphs = "= ^0001 01 01"),
    FINDS(INDEX_TRUNCATED, .glyphs = "= ^0001"),
    FINDS(INDEX_OFF_SIZE, .names = "= 0001 ^05"),
    FINDS(INDEX_OFF_SIZE, .top_index = "= 0001 ^05"),
    FINDS(INDEX_OFF_SIZE, .strings = "= 0001 ^05"),
    FINDS(INDEX_OFF_SIZE, .global_subrs = "= 0001 ^05", .glyph = "-107 callgsubr endchar"),
    FINDS(INDEX_OFF_SIZE, .subrs = "= 0001 ^05", .glyph = "-107 callsubr endchar"),
    FINDS(INDEX_OFF_SIZE, .cid = true, .font_dicts = "= 0001 ^05"),
    BOTH(CHARSTRING_OPERAND_COUNT, INDEX_OFF_SIZE, .subrs = "= 0001 05",
         .glyph = "^rmoveto endchar"),
};

static const font_row names[] = {
    FINDS(NAME_INDEX_EMPTY, .names = "^:", .top_index = ""),
    MEASURES(NAME_INDEX_COUNT_MISMATCH, 1, 2, .names = "A|B",
             .top_index = "^: @glyphs CharStrings 0 @private Private"),
    MEASURES(NAME_INDEX_COUNT_MISMATCH, 2, 1, .names = "A",
             .top_index = "^: [2] @glyphs CharStrings 0 @private Private"),
    FINDS(NAME_INDEX_SEVERAL_FONTS, .names = "^:A|B", NEXT(0)),
    SILENT(NAME_INDEX_UNSORTED, .names = "A|AB", NEXT(0)),
    SILENT(NAME_INDEX_UNSORTED, .names = "Z|a", NEXT(0)),
    SILENT(NAME_INDEX_UNSORTED, .names = "z|\xe9", NEXT(0)),
    FINDS(NAME_INDEX_UNSORTED, .names = "B|^A", NEXT(0)),
    FINDS(NAME_INDEX_UNSORTED, .names = "AB|^A", NEXT(0)),
    FINDS(NAME_INDEX_UNSORTED, .names = "\xe9|^z", NEXT(0)),
    FINDS(NAME_INDEX_DUPLICATE, .names = "A|^A", NEXT(0)),
    FINDS(NAME_INDEX_EMPTY_NAME, .names = "= 0001 01 ^01 01"),
    FINDS(NAME_INDEX_DELETED, .names = "= 0003 01 01020304 41 ^00 42", NEXT(NEXT(0))),
    FINDS(NAME_INDEX_UNSORTED, .names = "= 0003 01 01020304 42 00 ^41", NEXT(NEXT(0))),
    FINDS(NAME_INDEX_ALL_DELETED, .names = "= 0001 01 01 03 ^0041"),
    FINDS(CHARSTRING_OPERAND_COUNT, .names = "= 0002 01 010203 00 41", .glyph = "^rmoveto endchar",
          NEXT(0)),
    CLEAN(.names = NAME_63),
    MEASURES(NAME_INDEX_TOO_LONG_FOR_ATM, 64, 63, .names = "^a" NAME_63),
    SILENT(NAME_INDEX_TOO_LONG, .names = NAME_127),
    MEASURES(NAME_INDEX_TOO_LONG, 128, 127, .names = "^a" NAME_127),
    CLEAN(.names = "!ABCDEF+Name-Bold_1.0~"),
    FINDS(NAME_INDEX_DELIMITER, .names = "A^ B"),
    FINDS(NAME_INDEX_DELIMITER, .names = "A^(B"),
    FINDS(NAME_INDEX_DELIMITER, .names = "A^]B"),
    FINDS(NAME_INDEX_DELIMITER, .names = "A^%"),
    FINDS(NAME_INDEX_DELIMITER, .names = "A^\f"),
    FINDS(NAME_INDEX_DELIMITER, .names = "= 0001 01 01 03 41 ^00"),
    FINDS(NAME_INDEX_UNPRINTABLE, .names = "A^\x7f"),
    FINDS(NAME_INDEX_UNPRINTABLE, .names = "A^\x1f"),
};

static const font_row strings[] = {
    CLEAN(.strings = "one.alt|one.al|One.alt"),
    MEASURES(STRING_INDEX_DUPLICATE, 391, 0, .strings = "Name|other|^Name"),
    FINDS(STRING_INDEX_STANDARD, .strings = "^Semibold"),
    FINDS(STRING_INDEX_STANDARD, .strings = "^.notdef"),
};

int main(void) {
    return RUN_ROWS(header) | RUN_ROWS(indexes) | RUN_ROWS(names) | RUN_ROWS(strings);
}
