/* The dictionary keys that have a meaning, with the type and place of each. */
#ifndef CFFGUARD_TYPE1_KEYS_H
#define CFFGUARD_TYPE1_KEYS_H

#include "hints/hint_dict.h"

/* The keys below HINT_KEY_COUNT are those of hint_key. */
typedef enum {
    KEY_FORCE_BOLD = HINT_KEY_COUNT,
    KEY_FORCE_BOLD_THRESHOLD,
    KEY_LEN_IV,
    KEY_MIN_FEATURE,
    KEY_PASSWORD,
    KEY_RND_STEM_UP,
    KEY_OTHER_SUBRS,
    KEY_SUBRS,
    KEY_UNIQUE_ID,
    KEY_PRIVATE_UNIQUE_ID,
    KEY_FONT_NAME,
    KEY_FONT_TYPE,
    KEY_PAINT_TYPE,
    KEY_FONT_MATRIX,
    KEY_FONT_BBOX,
    KEY_STROKE_WIDTH,
    KEY_ENCODING,
    KEY_FONT_INFO,
    KEY_PRIVATE,
    KEY_CHAR_STRINGS,
    KEY_VERSION,
    KEY_NOTICE,
    KEY_FULL_NAME,
    KEY_FAMILY_NAME,
    KEY_WEIGHT,
    KEY_ITALIC_ANGLE,
    KEY_IS_FIXED_PITCH,
    KEY_UNDERLINE_POSITION,
    KEY_UNDERLINE_THICKNESS,
    KEY_BLEND,
    KEY_WEIGHT_VECTOR,
    KEY_DESIGN_VECTOR,
    KEY_NORM_DESIGN_VECTOR,
    KEY_BLEND_AXIS_TYPES,
    KEY_BLEND_DESIGN_POSITIONS,
    KEY_BLEND_DESIGN_MAP,
    KEY_COUNT
} type1_key;

typedef enum {
    TYPE_INTEGER,
    TYPE_NUMBER,
    TYPE_BOOLEAN,
    TYPE_STRING,
    TYPE_NAME,
    TYPE_NUMBERS,
    TYPE_ARRAY,     /* of anything */
    TYPE_CONTAINER, /* filled by the code that follows the key */
} key_type;

enum {
    KEY_IN_PRIVATE = 1,
    KEY_REQUIRED = 2,
    KEY_BLENDS = 4,     /* may have a value for each master in the Blend dictionary */
    KEY_STRUCTURAL = 8, /* decides what the charstring bytes mean */
};

typedef struct {
    char name[22];
    uint8_t type, flags;
} key_info;

const key_info *type1_key_info(type1_key key);
span type1_key_name(type1_key key);

/* KEY_COUNT if there is none. UniqueID is KEY_UNIQUE_ID. */
type1_key type1_key_find(span name);

#endif
