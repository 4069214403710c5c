/* CPAL and COLR. */
#include "tests/tables/rows.h"

#include <stdio.h>

/* Two palettes of two entries, over three colours. */
#define CPAL_0 "0000 0002 0002 0003 00000010 0000 0001 000000ff*3; "
#define CPAL_1                                                                                     \
    "0001 0002 0002 0003 0000001c 0000 0001 00000028 00000030 00000034 000000ff*3 "                \
    "00000003 00000000 0001 ffff ffff 0001; "
#define PALETTES "CPAL:" CPAL_0

/* Glyphs 1 and 2, at 14, have one and two of the three layers, at 26. */
#define COLR_0                                                                                     \
    PALETTES "0000 0002 0000000e 0000001a 0003 0001 0000 0001 0002 0001 0002 "                     \
             "0003 0000 0004 0001 0007 ffff; "

/* Glyph 1, whose paint follows at 44. Rows put the other parts at fixed places. */
#define HEADER_1 PALETTES "0001 0000 00000000 00000000 0000 00000022 00000000*4 "
#define ROOT HEADER_1 "00000001 0001 0000000a "
#define SOLID "02 0000 4000 "
#define OUTLINE "0a 000006 0002 "
#define SHAPE OUTLINE SOLID
#define LAYERS "; 18=00000064; 100="
#define CLIPS "; 22=00000096; 150="
#define MAP "; 26=000000b4; 180="
#define CLIPPED CLIPS "01 00000001 0001 0001 00000c 01 0000 0000 0001 0001"

/* One subtable of six delta sets. */
#define STORE                                                                                      \
    "; " ONE_AXIS                                                                                  \
    "30=000000c8; 200=0001 0000000c 0001 00000016 0001 0001 0000 4000 4000 0006 0000 0001 0000 "   \
    "01*6"

/* Glyphs 1 and 2. Their paints lie at 50 and at 80. */
#define TWO_ROOTS HEADER_1 "00000002 0001 00000010 0002 0000002e "
#define SECOND "; 80="

#define RECORD "baseGlyphList.baseGlyphPaintRecords[0]."
#define PAINT RECORD "paint."
#define FILL PAINT "paint."
#define LINE FILL "colorLine."
#define GLYPH RECORD "paintOffset"

#define TWO_STOPS "0002 0000 0000 4000 4000 0001 4000"
#define LINEAR ROOT OUTLINE "04 000010 0000 0000 0001 0000 0000 0001 "

static void palettes(void **state) {
    (void)state;
    static const table_row rows[] = {
        {CPAL_0, .rule = RULE_NONE},
        {CPAL_1, .rule = RULE_NONE},
        {CPAL_1 "0=^0002", RULE_TABLE_VERSION, .field = "version"},
        {CPAL_0 "len=11", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {CPAL_0 "2=0001 0001", .rule = RULE_NONE},
        {CPAL_0 "2=^0000", RULE_CPAL_NO_ENTRIES, .field = "numPaletteEntries"},
        {CPAL_0 "4=^0000", RULE_CPAL_NO_PALETTES, .field = "numPalettes"},
        {CPAL_0 "4=^0009", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = "numPalettes"},
        {CPAL_0 "14=^0002", RULE_CPAL_PALETTE_OUT_OF_RANGE, .field = "colorRecordIndices[1]"},
        {CPAL_0 "12=^ffff", RULE_CPAL_PALETTE_OUT_OF_RANGE, .field = "colorRecordIndices[0]"},
        {CPAL_0 "8=^00000011", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "colorRecordsArrayOffset"},
        {CPAL_0 "8=^00000000", RULE_TABLE_OFFSET_NULL, .field = "colorRecordsArrayOffset"},
        {CPAL_1 "16=00000000*3; len=40", .rule = RULE_NONE},
        {CPAL_1 "16=^00000031", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "paletteTypesArrayOffset"},
        {CPAL_1 "20=^00000035", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "paletteLabelsArrayOffset"},
        {CPAL_1 "24=^00000035", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "paletteEntryLabelsArrayOffset"},
        {CPAL_1 "44=^00000004", RULE_TABLE_RESERVED_BITS,
         .field = "paletteTypesArray.paletteTypes[1]"},
        {CPAL_1 "50=^0100", RULE_TABLE_NAME_ID_MISSING,
         .field = "paletteLabelsArray.paletteLabels[1]"},
        {CPAL_1 "52=^fffe", RULE_TABLE_NAME_ID_MISSING,
         .field = "paletteEntryLabelsArray.paletteEntryLabels[0]"},
    };
    expect_rows("CPAL", rows, COUNT_OF(rows));
}

static void version_0(void **state) {
    (void)state;
    static const table_row rows[] = {
        {COLR_0, .rule = RULE_NONE},
        {PALETTES "00*14", .rule = RULE_NONE},
        {PALETTES "00*13", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {COLR_0 "CPAL:drop", RULE_COLR_PALETTES_MISSING, .field = AT_TAG},
        {COLR_0 "4=^00000000", RULE_TABLE_OFFSET_NULL, .field = "baseGlyphRecordsOffset"},
        {COLR_0 "8=^00000000", RULE_TABLE_OFFSET_NULL, .field = "layerRecordsOffset"},
        {COLR_0 "4=^0000001b", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "baseGlyphRecordsOffset"},
        {COLR_0 "8=^0000001b", RULE_TABLE_OFFSET_OUT_OF_BOUNDS, .field = "layerRecordsOffset"},
        {COLR_0 "20=0007", .rule = RULE_NONE},
        {COLR_0 "20=^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "baseGlyphRecords.records[1].glyphID"},
        {COLR_0 "20=^0001", RULE_TABLE_UNSORTED, .field = "baseGlyphRecords.records[1].glyphID"},
        {COLR_0 "22=^0001 0003", RULE_COLR_LAYERS_OUT_OF_RANGE,
         .field = "baseGlyphRecords.records[1].firstLayerIndex"},
        {COLR_0 "16=^ffff 0002", RULE_COLR_LAYERS_OUT_OF_RANGE,
         .field = "baseGlyphRecords.records[0].firstLayerIndex"},
        {COLR_0 "34=^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "layerRecords.records[2].glyphID"},
        {COLR_0 "32=^0002", RULE_COLR_PALETTE_INDEX,
         .field = "layerRecords.records[1].paletteIndex"},
        {COLR_0 "36=^fffe", RULE_COLR_PALETTE_INDEX,
         .field = "layerRecords.records[2].paletteIndex"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

static void lists(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ROOT SHAPE, .rule = RULE_NONE},
        {ROOT SHAPE "; 0=^0002", RULE_TABLE_VERSION, .field = "version"},
        {HEADER_1 "; len=33", RULE_OPENTYPE_TABLE_TOO_SHORT, .field = AT_LENGTH},
        {HEADER_1 "00000000", .rule = RULE_NONE},
        {HEADER_1 "; 14=^00000000", RULE_TABLE_OFFSET_NULL, .field = "baseGlyphListOffset"},
        {HEADER_1 "^00000001 00*5", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "baseGlyphList.numBaseGlyphPaintRecords"},
        {ROOT "; 40=^00000000", RULE_TABLE_OFFSET_NULL, .field = GLYPH},
        {ROOT SHAPE "; 38=^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = RECORD "glyphID"},
        {TWO_ROOTS SHAPE SECOND SHAPE, .rule = RULE_NONE},
        {TWO_ROOTS SHAPE SECOND SHAPE "; 44=^0000", RULE_TABLE_UNSORTED,
         .field = "baseGlyphList.baseGlyphPaintRecords[1].glyphID"},
        /* The second record would make a cycle. */
        {TWO_ROOTS SHAPE SECOND "0b 0001; 44=^0001", RULE_COLR_GLYPH_REPEATED,
         .field = "baseGlyphList.baseGlyphPaintRecords[1].glyphID"},

        {ROOT "01 00 00000000", .rule = RULE_NONE},
        {ROOT "01 01 ^00000000", RULE_COLR_LAYERS_OUT_OF_RANGE,
         .field = "PaintColrLayers.firstLayerIndex"},
        {ROOT "01 02 00000000" LAYERS "00000002 0000000c*2 " SHAPE, .rule = RULE_NONE},
        {ROOT "01 02 ^00000001" LAYERS "00000002 0000000c*2 " SHAPE, RULE_COLR_LAYERS_OUT_OF_RANGE,
         .field = "PaintColrLayers.firstLayerIndex"},
        {ROOT "01 02 ^ffffffff" LAYERS "00000002 0000000c*2 " SHAPE, RULE_COLR_LAYERS_OUT_OF_RANGE,
         .field = "PaintColrLayers.firstLayerIndex"},
        {ROOT "01 01 00000001" LAYERS "00000002 ^0000000c 0000000c " SHAPE, RULE_COLR_LAYER_UNUSED,
         .field = "layerList.paintOffsets[0]"},
        {ROOT "01 01 00000000" LAYERS "^00000002 00*7", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "layerList.numLayers"},
        {ROOT "01 01 00000000" LAYERS "00000001 ^00000000", RULE_TABLE_OFFSET_NULL,
         .field = "layerList.paintOffsets[0]"},
        {ROOT SHAPE LAYERS "00000001 00000008 0b 0002; 14=^00000000", RULE_TABLE_OFFSET_NULL,
         .field = "baseGlyphListOffset"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

#define TWO_CLIPS(first, second)                                                                   \
    ROOT SOLID CLIPS "01 00000002 " first " 000013 " second " 000013 01 00*8"
#define CLIP_BOX "clipList.clips[0].clipBox."

static void clips(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TWO_CLIPS("0000 0000", "0001 0007"), .rule = RULE_NONE},
        {TWO_CLIPS("0000 0000", "0001 ^0008"), RULE_TABLE_GLYPH_OUT_OF_RANGE,
         .field = "clipList.clips[1].endGlyphID"},
        {TWO_CLIPS("0000 0000", "0002 0007") "; 40=^0000000a", RULE_COLR_UNBOUNDED, .field = GLYPH},
        {TWO_CLIPS("0000 0001", "^0001 0002"), RULE_COLR_CLIPS_OVERLAP,
         .field = "clipList.clips[1].startGlyphID"},
        {TWO_CLIPS("0003 0004", "^0001 0002"), RULE_COLR_CLIPS_OVERLAP,
         .field = "clipList.clips[1].startGlyphID"},
        {TWO_CLIPS("0000 0000", "0002 ^0001"), RULE_COLR_CLIP_RANGE_INVERTED,
         .field = "clipList.clips[1].endGlyphID"},
        {ROOT SOLID CLIPPED "; 150=^02", RULE_TABLE_FORMAT, .field = "clipList.format"},
        {ROOT SOLID CLIPPED "; 151=^00000003", RULE_TABLE_ARRAY_OUT_OF_BOUNDS,
         .field = "clipList.numClips"},
        {ROOT SOLID CLIPPED "; 162=^00", RULE_TABLE_FORMAT, .field = CLIP_BOX "format"},
        {ROOT SOLID CLIPPED "; 162=^03", RULE_TABLE_FORMAT, .field = CLIP_BOX "format"},
        {ROOT SOLID CLIPPED "; 159=^00000c 02", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "clipList.clips[0].clipBoxOffset"},
        {ROOT SOLID CLIPPED "; 167=^ffff", RULE_COLR_CLIP_BOX_INVERTED, .field = CLIP_BOX "xMax"},
        {ROOT SOLID CLIPPED "; 169=^ffff", RULE_COLR_CLIP_BOX_INVERTED, .field = CLIP_BOX "yMax"},
        {ROOT SOLID CLIPPED "; 162=02 00*12", .rule = RULE_NONE},
        {ROOT SOLID CLIPPED "; 162=02 00*8 ^00000001", RULE_COLR_INDEX_WITHOUT_STORE,
         .field = CLIP_BOX "varIndexBase"},
        {ROOT SOLID CLIPPED "; 162=02 00*8 00000002" STORE, .rule = RULE_NONE},
        {ROOT SOLID CLIPPED "; 162=02 00*8 ^00000003" STORE, RULE_DELTA_SET_INNER,
         .field = CLIP_BOX "varIndexBase"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

static void paints(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ROOT "^00", RULE_TABLE_FORMAT, .field = PAINT "format"},
        {ROOT "^21", RULE_TABLE_FORMAT, .field = PAINT "format"},
        {ROOT "0a ^000000 0002", RULE_TABLE_OFFSET_NULL, .field = PAINT "paintOffset"},
        {ROOT "0a ^000006 0002 02 0000 40", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = PAINT "paintOffset"},
        {ROOT "0a 000006 0007 02 ffff 0000", .rule = RULE_NONE},
        {ROOT "0a 000006 ^0008 " SOLID, RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = PAINT "glyphID"},
        {ROOT OUTLINE "02 ^0002 4000", RULE_COLR_PALETTE_INDEX, .field = FILL "paletteIndex"},
        {ROOT OUTLINE "02 0001 ^4001", RULE_COLR_ALPHA, .field = FILL "alpha"},
        {ROOT OUTLINE "02 0001 ^ffff", RULE_COLR_ALPHA, .field = FILL "alpha"},
        {ROOT "0c 000007 000012 " SHAPE "00*24", .rule = RULE_NONE},
        {ROOT "0c 000007 ^000012 " SHAPE "00*23", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = PAINT "transformOffset"},
        {ROOT "20 000008 1b 000008 " SHAPE, .rule = RULE_NONE},
        {ROOT "20 000008 ^1c 000008 " SOLID, RULE_COLR_COMPOSITE_MODE,
         .field = PAINT "compositeMode"},

        {LINEAR "02 " TWO_STOPS, .rule = RULE_NONE},
        {LINEAR "^03 " TWO_STOPS, RULE_COLR_EXTEND, .field = LINE "extend"},
        {LINEAR "00 0001 0000 0001 4000", .rule = RULE_NONE},
        {LINEAR "01 ^0000", RULE_COLR_NO_STOPS, .field = LINE "numStops"},
        {LINEAR "00 ^0001 0000 0001 40", RULE_TABLE_ARRAY_OUT_OF_BOUNDS, .field = LINE "numStops"},
        {LINEAR "00 0002 00*6 4000 ^0002 4000", RULE_COLR_PALETTE_INDEX,
         .field = LINE "colorStops[1].paletteIndex"},
        {LINEAR "00 0002 00*6 4000 0000 ^4001", RULE_COLR_ALPHA,
         .field = LINE "colorStops[1].alpha"},
        {LINEAR "00 0002 00*12", .rule = RULE_NONE},
        {LINEAR "^01 0002 00*12", RULE_COLR_LINE_DEGENERATE, .field = LINE "extend"},
        {LINEAR "01 0003 00*12 0001 00*4", .rule = RULE_NONE},

        {ROOT OUTLINE "^04 000010 0001 0001 0002 0003 0003 0005 00 " TWO_STOPS,
         RULE_COLR_GRADIENT_DEGENERATE, .field = FILL "format"},
        {ROOT OUTLINE "06 000010 0001 0002 0003 0001 0002 0004 00 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT OUTLINE "06 000010 0001 0002 0003 0001 0003 0003 00 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT OUTLINE "^06 000010 (0001 0002 0003)*2 00 " TWO_STOPS, RULE_COLR_GRADIENT_DEGENERATE,
         .field = FILL "format"},
        {ROOT OUTLINE "^06 000010 0001 0002 0000 0005 0002 0000 00 " TWO_STOPS,
         RULE_COLR_GRADIENT_DEGENERATE, .field = FILL "format"},
        {ROOT OUTLINE "08 00000c 00*8 00 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT OUTLINE "08 00000c 00*7 01 01 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT OUTLINE "^08 00000c 00*8 01 " TWO_STOPS, RULE_COLR_GRADIENT_DEGENERATE,
         .field = FILL "format"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

#define VAR_SOLID ROOT OUTLINE "03 0000 4000 "
#define VAR_LINE ROOT OUTLINE "09 000010 00*8 ffffffff 00 0001 0000 "
#define VAR_MATRIX ROOT "0d 000007 000012 " SHAPE "00*24 "

static void variations(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ROOT OUTLINE "^03 0000 4000 00000009", RULE_COLR_STORE_MISSING, .field = FILL "format"},
        {VAR_MATRIX "00000000; 44=^0d", RULE_COLR_STORE_MISSING, .field = PAINT "format"},
        {VAR_SOLID "00000005" STORE, .rule = RULE_NONE},
        {VAR_SOLID "ffffffff" STORE, .rule = RULE_NONE},
        {VAR_SOLID "^00000006" STORE, RULE_DELTA_SET_INNER, .field = FILL "varIndexBase"},
        {VAR_SOLID "^00010000" STORE, RULE_DELTA_SET_OUTER, .field = FILL "varIndexBase"},
        {VAR_SOLID "00000000; 51=^0002" STORE, RULE_COLR_PALETTE_INDEX,
         .field = FILL "paletteIndex"},
        {VAR_SOLID "00000006; 30=^000000c8", RULE_TABLE_OFFSET_OUT_OF_BOUNDS,
         .field = "itemVariationStoreOffset"},
        {VAR_LINE "0001 4000 00000004" STORE, .rule = RULE_NONE},
        {VAR_LINE "0001 4000 ^00000005" STORE, RULE_DELTA_SET_INNER,
         .field = LINE "colorStops[0].varIndexBase"},
        {VAR_LINE "^0002 4000 00000000" STORE, RULE_COLR_PALETTE_INDEX,
         .field = LINE "colorStops[0].paletteIndex"},
        {VAR_MATRIX "00000000" STORE, .rule = RULE_NONE},
        {VAR_MATRIX "^00000001" STORE, RULE_DELTA_SET_INNER,
         .field = PAINT "transform.varIndexBase"},

        /* An index beyond a map takes its last entry. */
        {VAR_MATRIX "fffffffa" STORE MAP "00 03 0001 05", .rule = RULE_NONE},
        {VAR_MATRIX "^fffffffb" STORE MAP "00 03 0001 05", RULE_COLR_VARIATION_OVERFLOW,
         .field = PAINT "transform.varIndexBase"},
        {VAR_MATRIX "00000000" STORE MAP "01 03 00000002 05 ^06", RULE_DELTA_SET_INNER,
         .field = "varIndexMap.mapData[1]"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

/* Each of these has that many numbers of two bytes after its offset, and its variable twin follows.
 */
static void every_pair_of_formats(void **state) {
    (void)state;
    static const unsigned pairs[][2] = {{4, 6},  {6, 6},  {8, 4},  {14, 2}, {16, 2}, {18, 4},
                                        {20, 1}, {22, 3}, {24, 1}, {26, 3}, {28, 2}, {30, 4}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const unsigned format = pairs[i][0];
        const unsigned fields = pairs[i][1];
        const bool gradient = format < 10;
        char edits[600];
        snprintf(edits, sizeof edits, ROOT OUTLINE "%02x %06x %.*s %s", format, 4 + 2 * fields,
                 (int)(5 * fields), "0000 0001 0002 0003 0005 0009 ",
                 gradient ? "00 " TWO_STOPS : SOLID);
        expect_rows("COLR", &(table_row){edits, .rule = RULE_NONE}, 1);
        for (unsigned past = 0; past < 2; past++) {
            snprintf(edits, sizeof edits, ROOT OUTLINE "%02x %06x 0000*%u ^%08x %s" STORE,
                     format + 1, 8 + 2 * fields, fields, 6 - fields + past,
                     gradient ? "00 0001 00*10" : SOLID);
            const table_row row = {edits, past ? RULE_DELTA_SET_INNER : RULE_NONE,
                                   .field = FILL "varIndexBase"};
            expect_rows("COLR", &row, 1);
        }
    }
}

#define MOVE "0e 000008 0001 0001 "
#define BOTH "20 000008 03 000008 "

static void links_and_cycles(void **state) {
    (void)state;
    static const table_row rows[] = {
        {TWO_ROOTS "0b 0002" SECOND SHAPE, .rule = RULE_NONE},
        {TWO_ROOTS SHAPE SECOND BOTH "0b 0001", .rule = RULE_NONE},
        {TWO_ROOTS "0b ^0003" SECOND SHAPE, RULE_COLR_GLYPH_MISSING,
         .field = "PaintColrGlyph.glyphID"},
        {ROOT "0b ^0008", RULE_TABLE_GLYPH_OUT_OF_RANGE, .field = PAINT "glyphID"},
        {ROOT "0b ^0001", RULE_COLR_CYCLE, .field = "PaintColrGlyph.glyphID"},
        {TWO_ROOTS OUTLINE "0b 0002" SECOND MOVE "0b ^0001", RULE_COLR_CYCLE,
         .field = "PaintColrGlyph.glyphID"},
        /* Glyph 1 enters the cycle below glyph 2's root, so an offset closes it. */
        {TWO_ROOTS SECOND MOVE "0b ^0002; 40=00000036", RULE_COLR_CYCLE,
         .field = "PaintColrGlyph.glyphID"},
        {ROOT "01 02 00000000" LAYERS "00000002 0000000c*2 01 02 ^00000000", RULE_COLR_CYCLE,
         .field = "PaintColrLayers.firstLayerIndex"},
        {ROOT "01 01 00000000" LAYERS "00000001 00000008 0b ^0001", RULE_COLR_CYCLE,
         .field = "PaintColrGlyph.glyphID"},
        /* No glyph reaches this one. */
        {ROOT SHAPE LAYERS "00000001 00000008 01 01 ^00000000", RULE_COLR_CYCLE,
         .field = "PaintColrLayers.firstLayerIndex"},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

#define AT_GLYPH "; 40=^0000000a"
#define AT_FIRST_OF_TWO "; 40=^00000010"

static void depth_and_cost(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ROOT "(" MOVE ")*62 " OUTLINE "08 00000c 00*8 00 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT "(" MOVE ")*63 " SHAPE AT_GLYPH, RULE_COLR_TOO_DEEP, .field = GLYPH},
        {TWO_ROOTS "0b 0002" SECOND "(" MOVE ")*61 " SHAPE, .rule = RULE_NONE},
        {TWO_ROOTS "0b 0002" SECOND "(" MOVE ")*62 " SHAPE AT_FIRST_OF_TWO, RULE_COLR_TOO_DEEP,
         .field = GLYPH},

        /* Fifteen doublings of one paint make 65,535. */
        {ROOT OUTLINE "(" BOTH ")*15 " SOLID, .rule = RULE_NONE},
        {ROOT OUTLINE MOVE "(" BOTH ")*15 " SOLID AT_GLYPH, RULE_LIMIT_PAINT_WORK, .field = GLYPH},
        {ROOT "(" BOTH ")*60 " SHAPE AT_GLYPH, RULE_LIMIT_PAINT_WORK, .field = GLYPH},
        {ROOT OUTLINE "(" BOTH ")*14 08 00000c 00*8 00 " TWO_STOPS, .rule = RULE_NONE},
        {ROOT OUTLINE "(" BOTH ")*14 08 00000c 00*8 00 0003 00*18" AT_GLYPH, RULE_LIMIT_PAINT_WORK,
         .field = GLYPH},
        /* 1 + 255 * (1 + 128 * 2) paints, and one more layer in each of the 255. */
        {ROOT "01 ff 00000000" LAYERS "0000017f 00000600*255 00000606*128 01 80 000000ff " SHAPE,
         .rule = RULE_NONE},
        {ROOT "01 ff 00000000" LAYERS
              "00000180 00000604*255 0000060a*129 01 81 000000ff " SHAPE AT_GLYPH,
         RULE_LIMIT_PAINT_WORK, .field = GLYPH},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

/* Glyph 2 has that many points, all at the origin, and glyph 3 uses it once. */
#define POINTS(last, flags)                                                                        \
    "; glyf:| | 0001 00*8 " last " 0000 " flags " | ffff 00*8 0002 0002 0000 | | | |"
#define POINTS_255 POINTS("00fe", "39fe")
#define POINTS_256 POINTS("00ff", "39ff")
#define POINTS_16128 POINTS("3eff", "39ff*63")

/* It gives glyph 2 one tuple. */
#define VARIED                                                                                     \
    "; " ONE_AXIS "gvar:0001 0000 0001 0000 00000026 0008 0000 00000026 0000*3 0008*6 "            \
    "0001 000a 0005 a000 4000 01 00 00 80 80 00"

/* 65,536 paints, of which one is an outline. */
#define AT_THE_LIMIT(glyph) ROOT "0a 000006 " glyph " (" BOTH ")*15 " SOLID AT_GLYPH
#define LAYERS_0(count)                                                                            \
    PALETTES "0000 0001 0000000e 00000014 0401 0001 0000 ^" count " (0002 0000)*1025"

static void outlines_add_to_the_cost(void **state) {
    (void)state;
    static const table_row rows[] = {
        {AT_THE_LIMIT("0002") POINTS_255, RULE_NONE, NULL, WITH_GLYF_READ, RULE_NONE},
        {AT_THE_LIMIT("0002") POINTS_256, RULE_LIMIT_PAINT_WORK, GLYPH, WITH_GLYF_READ, RULE_NONE},
        {AT_THE_LIMIT("0003") POINTS_255, RULE_LIMIT_PAINT_WORK, GLYPH, WITH_GLYF_READ, RULE_NONE},
        /* 125 points and 130 steps of variation, and then one more of each. */
        {AT_THE_LIMIT("0002") POINTS("007c", "397c") VARIED, RULE_NONE, NULL, WITH_GLYF_READ,
         RULE_NONE},
        {AT_THE_LIMIT("0002") POINTS("007d", "397d") VARIED, RULE_LIMIT_PAINT_WORK, GLYPH,
         WITH_GLYF_READ, RULE_NONE},
        /* Each layer costs 64. */
        {LAYERS_0("0400") POINTS_16128, RULE_NONE, NULL, WITH_GLYF_READ, RULE_NONE},
        {LAYERS_0("0401") POINTS_16128, RULE_LIMIT_PAINT_WORK,
         "baseGlyphRecords.records[0].numLayers", WITH_GLYF_READ, RULE_NONE},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

/* Both cost 65,536 without their deltas. The first has six of them, and the second eight in each
 * gradient. */
#define VARIED_MATRIX                                                                              \
    ROOT "0d 000023 000007 00*28 (" BOTH ")*14 08 00000c 00*8 00 " TWO_STOPS                       \
         "; 22=000000e6; 230=01 00000001 0001 0001 00000c 01 0000 0000 0001 0001"
#define VARIED_SWEEPS ROOT OUTLINE "(" BOTH ")*14 09 000010 00*12 00 0002 00*20"

/* Adds a store with one axis, and six delta sets of that many regions. */
static void expect_cost_with_regions(const char *paints, unsigned regions, rule_id rule) {
    char indexes[300] = "";
    for (size_t i = 0; i < regions; i++) {
        snprintf(indexes + 4 * i, sizeof indexes - 4 * i, "%04zx", i);
    }
    char edits[1200];
    snprintf(edits, sizeof edits,
             "%s" AT_GLYPH "; " ONE_AXIS "30=00000100; 256=0001 00000200 0001 0000000c "
             "0006 0000 %04x %s; 768=0001 %04x (0000 4000 4000)*%u",
             paints, regions, indexes, regions, regions);
    expect_rows("COLR", &(table_row){edits, rule, .field = GLYPH}, 1);
}

static void deltas_add_to_the_cost(void **state) {
    (void)state;
    expect_cost_with_regions(VARIED_MATRIX, 42, RULE_NONE);
    expect_cost_with_regions(VARIED_MATRIX, 43, RULE_LIMIT_PAINT_WORK);
    expect_cost_with_regions(VARIED_SWEEPS, 31, RULE_NONE);
    expect_cost_with_regions(VARIED_SWEEPS, 32, RULE_LIMIT_PAINT_WORK);
}

static void nested_outlines_double_the_cost(void **state) {
    (void)state;
    static const table_row rows[] = {
        /* 40,959 and 81,919. */
        {ROOT "(" OUTLINE ")*16 " SOLID, .rule = RULE_NONE},
        {ROOT "(" OUTLINE ")*17 " SOLID AT_GLYPH, RULE_LIMIT_PAINT_WORK, .field = GLYPH},
        {ROOT "(" OUTLINE MOVE ")*17 " SOLID AT_GLYPH, RULE_LIMIT_PAINT_WORK, .field = GLYPH},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));
}

static void boundedness(void **state) {
    (void)state;
    static const table_row rows[] = {
        {ROOT SOLID AT_GLYPH, RULE_COLR_UNBOUNDED, .field = GLYPH},
        {ROOT SOLID CLIPPED, .rule = RULE_NONE},
        {ROOT MOVE "08 00000c 00*8 00 " TWO_STOPS AT_GLYPH, RULE_COLR_UNBOUNDED, .field = GLYPH},
        {ROOT "01 03 00000000" LAYERS "00000003 00000010 00000016 00000010 " SHAPE AT_GLYPH,
         RULE_COLR_UNBOUNDED, .field = GLYPH},
        {TWO_ROOTS SOLID SECOND "0b 0001" CLIPPED, .rule = RULE_NONE},
    };
    expect_rows("COLR", rows, COUNT_OF(rows));

    /* Whether a mode is bounded with neither part bounded, the source, the backdrop, and both. */
    static const char *const modes[] = {"1111", "0101", "0011", "0001", "0001",
                                        "0111", "0111", "0101", "0011", "0001"};
    for (unsigned mode = 0; mode < COUNT_OF(modes); mode++) {
        for (unsigned parts = 0; parts < 4; parts++) {
            char edits[300];
            snprintf(edits, sizeof edits, ROOT "20 %06x %02x %06x " SHAPE AT_GLYPH,
                     parts & 1 ? 8 : 14, mode, parts & 2 ? 8 : 14);
            const table_row row = {edits,
                                   modes[mode][parts] == '1' ? RULE_NONE : RULE_COLR_UNBOUNDED,
                                   .field = GLYPH, .outlines = WITH_CFF};
            expect_rows("COLR", &row, 1);
        }
    }
}

static check_result check_colr(const char *edits, const check_options *options) {
    table_set set = whole_font(false);
    apply_edits(&set, "COLR", edits);
    bytes font = wrap(&set, AS_SFNT);
    const check_result result = check_font(font, options);
    bytes_free(&font);
    tables_release(&set);
    return result;
}

static void findings_name_the_glyph(void **state) {
    (void)state;
    static const struct {
        const char *edits;
        rule_id rule;
        uint32_t glyphs[2]; /* 0 for no second finding */
    } cases[] = {
        {COLR_0 "24=0003", RULE_COLR_LAYERS_OUT_OF_RANGE, {2}},
        {TWO_ROOTS SHAPE SECOND "0b 0002", RULE_COLR_CYCLE, {2}},
        {TWO_ROOTS "0b 0002" SECOND SOLID, RULE_COLR_UNBOUNDED, {1, 2}},
        {TWO_ROOTS "0b 0002" SECOND "(" BOTH ")*20 " SHAPE, RULE_LIMIT_PAINT_WORK, {1, 2}},
        {ROOT SHAPE LAYERS "00000001 00000008 01 01 00000000", RULE_COLR_CYCLE, {NO_ID}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_result result = check_colr(cases[i].edits, NULL);
        uint32_t named[2] = {0};
        size_t count = 0;
        for (size_t j = 0; j < result.finding_count; j++) {
            if (result.findings[j].rule == cases[i].rule) {
                assert_true(count < COUNT_OF(named));
                named[count++] = result.findings[j].glyph;
            }
        }
        assert_memory_equal(named, cases[i].glyphs, sizeof named);
        result_free(&result);
    }
}

static void the_limit_on_glyph_work_sets_the_cost(void **state) {
    (void)state;
    static const struct {
        const char *edits;
        uint64_t limit, findings;
    } cases[] = {{ROOT OUTLINE MOVE "(" BOTH ")*15 " SOLID, 65537 * 32ULL, 0},
                 {ROOT OUTLINE MOVE "(" BOTH ")*15 " SOLID, 65537 * 32ULL - 1, 1},
                 {ROOT "(" BOTH ")*60 " SHAPE, UINT64_MAX, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_options options;
        options_init(&options, PROFILE_GATE);
        options.scan.limits.glyph_work = cases[i].limit;
        check_result result = check_colr(cases[i].edits, &options);
        assert_int_equal(result.occurrences[RULE_LIMIT_PAINT_WORK], cases[i].findings);
        result_free(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(palettes),
        cmocka_unit_test(version_0),
        cmocka_unit_test(lists),
        cmocka_unit_test(clips),
        cmocka_unit_test(paints),
        cmocka_unit_test(variations),
        cmocka_unit_test(every_pair_of_formats),
        cmocka_unit_test(links_and_cycles),
        cmocka_unit_test(depth_and_cost),
        cmocka_unit_test(outlines_add_to_the_cost),
        cmocka_unit_test(deltas_add_to_the_cost),
        cmocka_unit_test(nested_outlines_double_the_cost),
        cmocka_unit_test(boundedness),
        cmocka_unit_test(findings_name_the_glyph),
        cmocka_unit_test(the_limit_on_glyph_work_sets_the_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
