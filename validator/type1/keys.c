#include "type1/keys.h"

enum { HINT = KEY_IN_PRIVATE | KEY_BLENDS };

static const key_info keys[KEY_COUNT] = {
    [HINT_BLUE_VALUES] = {"BlueValues", TYPE_NUMBERS, HINT | KEY_REQUIRED},
    [HINT_OTHER_BLUES] = {"OtherBlues", TYPE_NUMBERS, HINT},
    [HINT_FAMILY_BLUES] = {"FamilyBlues", TYPE_NUMBERS, HINT},
    [HINT_FAMILY_OTHER_BLUES] = {"FamilyOtherBlues", TYPE_NUMBERS, HINT},
    [HINT_STEM_SNAP_H] = {"StemSnapH", TYPE_NUMBERS, HINT},
    [HINT_STEM_SNAP_V] = {"StemSnapV", TYPE_NUMBERS, HINT},
    [HINT_STD_HW] = {"StdHW", TYPE_NUMBERS, HINT},
    [HINT_STD_VW] = {"StdVW", TYPE_NUMBERS, HINT},
    [HINT_BLUE_SCALE] = {"BlueScale", TYPE_NUMBER, HINT},
    [HINT_BLUE_SHIFT] = {"BlueShift", TYPE_NUMBER, HINT},
    [HINT_BLUE_FUZZ] = {"BlueFuzz", TYPE_NUMBER, HINT},
    [HINT_LANGUAGE_GROUP] = {"LanguageGroup", TYPE_INTEGER, KEY_IN_PRIVATE},
    [HINT_EXPANSION_FACTOR] = {"ExpansionFactor", TYPE_NUMBER, HINT},
    [KEY_FORCE_BOLD] = {"ForceBold", TYPE_BOOLEAN, HINT},
    [KEY_FORCE_BOLD_THRESHOLD] = {"ForceBoldThreshold", TYPE_NUMBER, KEY_IN_PRIVATE},
    [KEY_LEN_IV] = {"lenIV", TYPE_INTEGER, KEY_IN_PRIVATE | KEY_STRUCTURAL},
    [KEY_MIN_FEATURE] = {"MinFeature", TYPE_NUMBERS, KEY_IN_PRIVATE | KEY_REQUIRED},
    [KEY_PASSWORD] = {"password", TYPE_INTEGER, KEY_IN_PRIVATE | KEY_REQUIRED},
    [KEY_RND_STEM_UP] = {"RndStemUp", TYPE_BOOLEAN, KEY_IN_PRIVATE},
    [KEY_OTHER_SUBRS] = {"OtherSubrs", TYPE_CONTAINER, KEY_IN_PRIVATE},
    [KEY_SUBRS] = {"Subrs", TYPE_CONTAINER, KEY_IN_PRIVATE | KEY_STRUCTURAL},
    [KEY_UNIQUE_ID] = {"UniqueID", TYPE_INTEGER, 0},
    [KEY_PRIVATE_UNIQUE_ID] = {"UniqueID", TYPE_INTEGER, KEY_IN_PRIVATE},
    [KEY_FONT_NAME] = {"FontName", TYPE_NAME, 0},
    [KEY_FONT_TYPE] = {"FontType", TYPE_INTEGER, KEY_REQUIRED},
    [KEY_PAINT_TYPE] = {"PaintType", TYPE_INTEGER, KEY_REQUIRED},
    [KEY_FONT_MATRIX] = {"FontMatrix", TYPE_NUMBERS, KEY_REQUIRED},
    [KEY_FONT_BBOX] = {"FontBBox", TYPE_NUMBERS, KEY_REQUIRED | KEY_BLENDS},
    [KEY_STROKE_WIDTH] = {"StrokeWidth", TYPE_NUMBER, 0},
    [KEY_ENCODING] = {"Encoding", TYPE_CONTAINER, KEY_REQUIRED},
    [KEY_FONT_INFO] = {"FontInfo", TYPE_CONTAINER, 0},
    [KEY_PRIVATE] = {"Private", TYPE_CONTAINER, KEY_STRUCTURAL},
    [KEY_CHAR_STRINGS] = {"CharStrings", TYPE_CONTAINER, KEY_STRUCTURAL},
    [KEY_VERSION] = {"version", TYPE_STRING, 0},
    [KEY_NOTICE] = {"Notice", TYPE_STRING, 0},
    [KEY_FULL_NAME] = {"FullName", TYPE_STRING, 0},
    [KEY_FAMILY_NAME] = {"FamilyName", TYPE_STRING, 0},
    [KEY_WEIGHT] = {"Weight", TYPE_STRING, 0},
    [KEY_ITALIC_ANGLE] = {"ItalicAngle", TYPE_NUMBER, KEY_BLENDS},
    [KEY_IS_FIXED_PITCH] = {"isFixedPitch", TYPE_BOOLEAN, 0},
    [KEY_UNDERLINE_POSITION] = {"UnderlinePosition", TYPE_NUMBER, KEY_BLENDS},
    [KEY_UNDERLINE_THICKNESS] = {"UnderlineThickness", TYPE_NUMBER, KEY_BLENDS},
    [KEY_BLEND] = {"Blend", TYPE_CONTAINER, 0},
    [KEY_WEIGHT_VECTOR] = {"WeightVector", TYPE_NUMBERS, KEY_STRUCTURAL},
    [KEY_DESIGN_VECTOR] = {"DesignVector", TYPE_NUMBERS, 0},
    [KEY_NORM_DESIGN_VECTOR] = {"NormDesignVector", TYPE_NUMBERS, 0},
    [KEY_BLEND_AXIS_TYPES] = {"BlendAxisTypes", TYPE_ARRAY, KEY_STRUCTURAL},
    [KEY_BLEND_DESIGN_POSITIONS] = {"BlendDesignPositions", TYPE_ARRAY, KEY_STRUCTURAL},
    [KEY_BLEND_DESIGN_MAP] = {"BlendDesignMap", TYPE_ARRAY, KEY_STRUCTURAL},
};

const key_info *type1_key_info(type1_key key) {
    return &keys[key];
}

span type1_key_name(type1_key key) {
    return span_text(keys[key].name);
}

type1_key type1_key_find(span name) {
    if (name.len == 0 || name.len >= sizeof keys[0].name) {
        return KEY_COUNT;
    }
    const uint32_t first = span_be(name, 0, 1);
    type1_key key = 0;
    while (key < KEY_COUNT &&
           ((uint8_t)keys[key].name[0] != first || !span_equal(type1_key_name(key), name))) {
        key++;
    }
    return key;
}
