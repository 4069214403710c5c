/* The tags and names of axes, which fvar and STAT have in common. */
#ifndef CFFGUARD_DESIGN_SPACE_AXES_H
#define CFFGUARD_DESIGN_SPACE_AXES_H

#include "walker/walker.h"

enum { FIXED_ONE = 0x10000 };

/* The places of the fields of fvar's VariationAxisRecord that are read again. */
enum { AXIS_MIN = 4, AXIS_DEFAULT = 8, AXIS_MAX = 12, AXIS_NAME = 18, AXIS_SIZE = 20 };

/* The pattern that the specification leaves to foundries, for axes and for MVAR. */
bool tag_is_private(span tag);

void axis_check_tag(const walk *w, const field_value *tag);

/* A registered axis limits its values. */
void axis_check_value(const walk *w, const field_value *tag, const field_value *value);

/* The ID must be one of the font's own, or one of the first 32 that has its bit in `standard`. */
void axis_check_name_id(const walk *w, const field_value *id, uint32_t standard);

#endif
