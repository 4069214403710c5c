/* The flags of glyf. They are here because the transform of WOFF 2.0 reads them too. */
#ifndef CFFGUARD_CONTAINER_GLYF_FLAGS_H
#define CFFGUARD_CONTAINER_GLYF_FLAGS_H

#include "core/span.h"

/* Of a point. The flags for y lie one bit above those for x. */
enum {
    ON_CURVE_POINT = 0x01,
    X_SHORT_VECTOR = 0x02,
    Y_SHORT_VECTOR = 0x04,
    REPEAT_FLAG = 0x08,
    X_IS_SAME_OR_POSITIVE = 0x10,
    OVERLAP_SIMPLE = 0x40,
    SIMPLE_RESERVED = 0x80,
    MOST_REPEATS = 255,
};

/* Of a component. */
enum {
    ARG_1_AND_2_ARE_WORDS = 0x0001,
    ARGS_ARE_XY_VALUES = 0x0002,
    WE_HAVE_A_SCALE = 0x0008,
    MORE_COMPONENTS = 0x0020,
    WE_HAVE_AN_X_AND_Y_SCALE = 0x0040,
    WE_HAVE_A_TWO_BY_TWO = 0x0080,
    WE_HAVE_INSTRUCTIONS = 0x0100,
    OVERLAP_COMPOUND = 0x0400,
    SCALED_COMPONENT_OFFSET = 0x0800,
    UNSCALED_COMPONENT_OFFSET = 0x1000,
    COMPONENT_RESERVED = 0xE010,
    ANY_SCALE = WE_HAVE_A_SCALE | WE_HAVE_AN_X_AND_Y_SCALE | WE_HAVE_A_TWO_BY_TWO,
};

/* Of several flags for a scale, decoders heed the lowest. */
static inline size_t component_size(uint32_t flags) {
    const size_t scale = flags & WE_HAVE_A_SCALE            ? 2
                         : flags & WE_HAVE_AN_X_AND_Y_SCALE ? 4
                         : flags & WE_HAVE_A_TWO_BY_TWO     ? 8
                                                            : 0;
    return 4 + (flags & ARG_1_AND_2_ARE_WORDS ? 4U : 2U) + scale;
}

#endif
