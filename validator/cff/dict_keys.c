#include "cff/dict_keys.h"

#define TWO_BYTE(second) (DICT_ESCAPED + (second))

enum {
    DESCRIPTIVE = DICT_TOP | DICT_FONT,
    ANY_TOP = DICT_TOP | DICT_TOP_2,
    ANY_PRIVATE = DICT_PRIVATE | DICT_PRIVATE_2,
};

/* TN 5176 Tables 9, 10 and 23; its 1998 edition's Tables 10, 12 and 25; CFF2 5.4.3.8 to 10. */
static const key_info keys[KEY_COUNT] = {
    [KEY_VERSION] = {"version", 0, DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_NOTICE] = {"Notice", 1, DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_COPYRIGHT] = {"Copyright", TWO_BYTE(0), DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_FULL_NAME] = {"FullName", 2, DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_FAMILY_NAME] = {"FamilyName", 3, DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_WEIGHT] = {"Weight", 4, DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_IS_FIXED_PITCH] = {"isFixedPitch", TWO_BYTE(1), DESCRIPTIVE, 1, .type = TYPE_BOOLEAN},
    [KEY_ITALIC_ANGLE] = {"ItalicAngle", TWO_BYTE(2), DESCRIPTIVE, 1, .type = TYPE_NUMBER},
    [KEY_UNDERLINE_POSITION] = {"UnderlinePosition", TWO_BYTE(3), DESCRIPTIVE, 1,
                                .type = TYPE_NUMBER},
    [KEY_UNDERLINE_THICKNESS] = {"UnderlineThickness", TWO_BYTE(4), DESCRIPTIVE, 1,
                                 .type = TYPE_NUMBER},
    [KEY_PAINT_TYPE] = {"PaintType", TWO_BYTE(5), DESCRIPTIVE, 1, .type = TYPE_NUMBER},
    [KEY_CHARSTRING_TYPE] = {"CharstringType", TWO_BYTE(6), DESCRIPTIVE, 1,
                             .type = TYPE_STRUCTURAL},
    [KEY_FONT_MATRIX] = {"FontMatrix", TWO_BYTE(7), DESCRIPTIVE | DICT_TOP_2, 6,
                         .type = TYPE_NUMBER},
    [KEY_UNIQUE_ID] = {"UniqueID", 13, DESCRIPTIVE, 1, .type = TYPE_NUMBER},
    [KEY_FONT_BBOX] = {"FontBBox", 5, DESCRIPTIVE, 4, .type = TYPE_NUMBER},
    [KEY_STROKE_WIDTH] = {"StrokeWidth", TWO_BYTE(8), DESCRIPTIVE, 1, .type = TYPE_NUMBER},
    [KEY_XUID] = {"XUID", 14, DESCRIPTIVE, ANY_COUNT, .type = TYPE_NUMBER},
    [KEY_CHARSET] = {"charset", 15, DICT_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_ENCODING] = {"Encoding", 16, DICT_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_CHARSTRINGS] = {"CharStrings", 17, ANY_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_PRIVATE] = {"Private", 18, DESCRIPTIVE | DICT_FONT_2, 2, .type = TYPE_STRUCTURAL},
    [KEY_SYNTHETIC_BASE] = {"SyntheticBase", TWO_BYTE(20), DICT_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_POSTSCRIPT] = {"PostScript", TWO_BYTE(21), DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_BASE_FONT_NAME] = {"BaseFontName", TWO_BYTE(22), DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_BASE_FONT_BLEND] = {"BaseFontBlend", TWO_BYTE(23), DESCRIPTIVE, ANY_COUNT,
                             .type = TYPE_DELTA},
    [KEY_ROS] = {"ROS", TWO_BYTE(30), DICT_TOP, 3, .type = TYPE_ROS},
    [KEY_CID_FONT_VERSION] = {"CIDFontVersion", TWO_BYTE(31), DICT_TOP, 1, .type = TYPE_NUMBER},
    [KEY_CID_FONT_REVISION] = {"CIDFontRevision", TWO_BYTE(32), DICT_TOP, 1, .type = TYPE_NUMBER},
    [KEY_CID_FONT_TYPE] = {"CIDFontType", TWO_BYTE(33), DICT_TOP, 1, .type = TYPE_NUMBER},
    [KEY_CID_COUNT] = {"CIDCount", TWO_BYTE(34), DICT_TOP, 1, .type = TYPE_NUMBER},
    [KEY_UID_BASE] = {"UIDBase", TWO_BYTE(35), DICT_TOP, 1, .type = TYPE_NUMBER},
    [KEY_FD_ARRAY] = {"FDArray", TWO_BYTE(36), ANY_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_FD_SELECT] = {"FDSelect", TWO_BYTE(37), ANY_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_FONT_NAME] = {"FontName", TWO_BYTE(38), DESCRIPTIVE, 1, .type = TYPE_SID},
    [KEY_MULTIPLE_MASTER] = {"MultipleMaster", TWO_BYTE(24), DICT_TOP, ANY_COUNT,
                             .type = TYPE_MASTERS},
    [KEY_BLEND_AXIS_TYPES] = {"BlendAxisTypes", TWO_BYTE(26), DICT_TOP, ANY_COUNT, .type = TYPE_SID,
                              .withdrawn = true},
    [KEY_CHAMELEON] = {"Chameleon", TWO_BYTE(39), DICT_TOP, 1, .type = TYPE_STRUCTURAL},
    [KEY_VARIATION_STORE] = {"VariationStore", 24, DICT_TOP_2, 1, .type = TYPE_STRUCTURAL},
    [KEY_VSINDEX] = {"vsindex", 22, DICT_PRIVATE_2, 1, .type = TYPE_STRUCTURAL},
    [KEY_BLUE_VALUES] = {"BlueValues", 6, ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA,
                         .blendable = true},
    [KEY_OTHER_BLUES] = {"OtherBlues", 7, ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA,
                         .blendable = true},
    [KEY_FAMILY_BLUES] = {"FamilyBlues", 8, ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA},
    [KEY_FAMILY_OTHER_BLUES] = {"FamilyOtherBlues", 9, ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA},
    [KEY_BLUE_SCALE] = {"BlueScale", TWO_BYTE(9), ANY_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_BLUE_SHIFT] = {"BlueShift", TWO_BYTE(10), ANY_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_BLUE_FUZZ] = {"BlueFuzz", TWO_BYTE(11), ANY_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_STD_HW] = {"StdHW", 10, ANY_PRIVATE, 1, .type = TYPE_NUMBER, .blendable = true},
    [KEY_STD_VW] = {"StdVW", 11, ANY_PRIVATE, 1, .type = TYPE_NUMBER, .blendable = true},
    [KEY_STEM_SNAP_H] = {"StemSnapH", TWO_BYTE(12), ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA,
                         .blendable = true},
    [KEY_STEM_SNAP_V] = {"StemSnapV", TWO_BYTE(13), ANY_PRIVATE, ANY_COUNT, .type = TYPE_DELTA,
                         .blendable = true},
    [KEY_FORCE_BOLD] = {"ForceBold", TWO_BYTE(14), DICT_PRIVATE, 1, .type = TYPE_BOOLEAN},
    [KEY_FORCE_BOLD_THRESHOLD] = {"ForceBoldThreshold", TWO_BYTE(15), DICT_PRIVATE, 1,
                                  .type = TYPE_NUMBER, .withdrawn = true},
    [KEY_LEN_IV] = {"lenIV", TWO_BYTE(16), DICT_PRIVATE, 1, .type = TYPE_NUMBER, .withdrawn = true},
    [KEY_LANGUAGE_GROUP] = {"LanguageGroup", TWO_BYTE(17), ANY_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_EXPANSION_FACTOR] = {"ExpansionFactor", TWO_BYTE(18), ANY_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_INITIAL_RANDOM_SEED] = {"initialRandomSeed", TWO_BYTE(19), DICT_PRIVATE, 1,
                                 .type = TYPE_NUMBER},
    [KEY_SUBRS] = {"Subrs", 19, ANY_PRIVATE, 1, .type = TYPE_STRUCTURAL},
    [KEY_DEFAULT_WIDTH_X] = {"defaultWidthX", 20, DICT_PRIVATE, 1, .type = TYPE_NUMBER},
    [KEY_NOMINAL_WIDTH_X] = {"nominalWidthX", 21, DICT_PRIVATE, 1, .type = TYPE_NUMBER},
    /* Only the first edition of CFF2 had it, so it belongs in no DICT. */
    [KEY_MAXSTACK] = {"maxstack", 25, 0, 1, .type = TYPE_NUMBER},
};

const key_info *key_get(dict_key key) {
    return &keys[key];
}

dict_key key_find(uint32_t code) {
    dict_key key = 0;
    while (key < KEY_COUNT && keys[key].code != code) {
        key++;
    }
    return key;
}
