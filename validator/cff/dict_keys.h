/* The keys of every kind of DICT, and the operands that each takes. */
#ifndef CFFGUARD_CFF_DICT_KEYS_H
#define CFFGUARD_CFF_DICT_KEYS_H

#include "core/span.h"

typedef enum {
    DICT_TOP = 1,
    DICT_FONT = 2,
    DICT_PRIVATE = 4,
    DICT_TOP_2 = 8,
    DICT_FONT_2 = 16,
    DICT_PRIVATE_2 = 32,
} dict_kind;

typedef enum {
    KEY_VERSION,
    KEY_NOTICE,
    KEY_COPYRIGHT,
    KEY_FULL_NAME,
    KEY_FAMILY_NAME,
    KEY_WEIGHT,
    KEY_IS_FIXED_PITCH,
    KEY_ITALIC_ANGLE,
    KEY_UNDERLINE_POSITION,
    KEY_UNDERLINE_THICKNESS,
    KEY_PAINT_TYPE,
    KEY_CHARSTRING_TYPE,
    KEY_FONT_MATRIX,
    KEY_UNIQUE_ID,
    KEY_FONT_BBOX,
    KEY_STROKE_WIDTH,
    KEY_XUID,
    KEY_CHARSET,
    KEY_ENCODING,
    KEY_CHARSTRINGS,
    KEY_PRIVATE,
    KEY_SYNTHETIC_BASE,
    KEY_POSTSCRIPT,
    KEY_BASE_FONT_NAME,
    KEY_BASE_FONT_BLEND,
    KEY_ROS,
    KEY_CID_FONT_VERSION,
    KEY_CID_FONT_REVISION,
    KEY_CID_FONT_TYPE,
    KEY_CID_COUNT,
    KEY_UID_BASE,
    KEY_FD_ARRAY,
    KEY_FD_SELECT,
    KEY_FONT_NAME,
    KEY_MULTIPLE_MASTER,
    KEY_BLEND_AXIS_TYPES,
    KEY_CHAMELEON,
    KEY_VARIATION_STORE,
    KEY_VSINDEX,
    KEY_BLUE_VALUES,
    KEY_OTHER_BLUES,
    KEY_FAMILY_BLUES,
    KEY_FAMILY_OTHER_BLUES,
    KEY_BLUE_SCALE,
    KEY_BLUE_SHIFT,
    KEY_BLUE_FUZZ,
    KEY_STD_HW,
    KEY_STD_VW,
    KEY_STEM_SNAP_H,
    KEY_STEM_SNAP_V,
    KEY_FORCE_BOLD,
    KEY_FORCE_BOLD_THRESHOLD,
    KEY_LEN_IV,
    KEY_LANGUAGE_GROUP,
    KEY_EXPANSION_FACTOR,
    KEY_INITIAL_RANDOM_SEED,
    KEY_SUBRS,
    KEY_DEFAULT_WIDTH_X,
    KEY_NOMINAL_WIDTH_X,
    KEY_MAXSTACK,
    KEY_COUNT
} dict_key;

typedef enum {
    TYPE_NUMBER,
    TYPE_BOOLEAN,
    TYPE_SID,
    TYPE_DELTA,
    TYPE_STRUCTURAL, /* integers that decide which bytes are read, or how */
    TYPE_ROS,
    TYPE_MASTERS,
} operand_type;

enum { DICT_ESCAPE = 12, DICT_ESCAPED = 32, ANY_COUNT = 0 };

typedef struct {
    char name[20];
    uint16_t code; /* of a two-byte operator: DICT_ESCAPED plus its second byte */
    uint8_t kinds;
    uint8_t count; /* of operands */
    operand_type type;
    bool blendable; /* in CFF2 */
    bool withdrawn; /* only the 1998 edition has it */
} key_info;

const key_info *key_get(dict_key key);

/* KEY_COUNT if no key has this operator. */
dict_key key_find(uint32_t code);

static inline span key_name(dict_key key) {
    return span_text(key_get(key)->name);
}

static inline bool dict_is_cff2(dict_kind kind) {
    return kind >= DICT_TOP_2;
}

#endif
