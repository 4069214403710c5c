/* The sfnt checksum: the sum of big-endian 32-bit words, modulo 2^32. */
#ifndef CFFGUARD_CONTAINER_CHECKSUM_H
#define CFFGUARD_CONTAINER_CHECKSUM_H

#include "core/scan.h"

/* What head.checksumAdjustment makes a whole font sum to. */
#define FONT_SUM 0xB1B0AFBAU

/* What `part` adds to the sum of a whole in which it starts at byte `position`. The sums of the
 * parts add up to that of the whole, however it is cut. */
uint32_t checksum_of(span part, uint64_t position, glyph_engine engine);

#endif
