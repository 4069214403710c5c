/* The regions of a design space, as a VariationRegionList stores them. */
#ifndef CFFGUARD_VARIATIONS_REGIONS_H
#define CFFGUARD_VARIATIONS_REGIONS_H

#include "core/span.h"

enum { REGION_AXIS_SIZE = 6 };

typedef struct {
    uint32_t axes, count;
    size_t axes_at, count_at;
    span coordinates; /* a RegionAxisCoordinates record for each axis of each region */
} variation_regions;

/* In F2DOT14. */
typedef struct {
    int32_t start, peak, end;
    size_t at;
} axis_range;

static inline axis_range region_axis(const variation_regions *regions, size_t region, size_t axis) {
    const span all = regions->coordinates;
    const size_t at = (region * regions->axes + axis) * REGION_AXIS_SIZE;
    return (axis_range){signed_16(span_be(all, at, 2)), signed_16(span_be(all, at + 2, 2)),
                        signed_16(span_be(all, at + 4, 2)), all.origin + at};
}

static inline bool axis_is_out_of_order(axis_range range) {
    return range.start > range.peak || range.peak > range.end;
}

static inline bool axis_straddles_zero(axis_range range) {
    return range.start < 0 && range.end > 0 && range.peak != 0;
}

/* The scalar of one axis, as OpenType's variation algorithm defines it. */
static inline double axis_weight(axis_range range, int32_t coordinate) {
    const bool ignored =
        range.peak == 0 || axis_is_out_of_order(range) || axis_straddles_zero(range);
    if (ignored || coordinate == range.peak) {
        return 1;
    }
    if (coordinate <= range.start || coordinate >= range.end) {
        return 0;
    }
    const int32_t foot = coordinate < range.peak ? range.start : range.end;
    return (double)(coordinate - foot) / (range.peak - foot);
}

#endif
