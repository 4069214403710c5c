/* Turns one transformed table into the table itself: reports its faults, and meters the output. */
#ifndef CFFGUARD_CONTAINER_WOFF2_REBUILDER_H
#define CFFGUARD_CONTAINER_WOFF2_REBUILDER_H

#include "container/sfnt_table.h"

typedef struct {
    scan *s;
    sfnt_table *table;
    uint32_t stream; /* that of the transformed data */
    uint32_t glyph;  /* which findings name, or NO_ID */
    uint8_t *bytes;
    size_t len, room;
} rebuilder;

/* End with rebuilder_finish() or rebuilder_discard(). */
rebuilder rebuilder_for(scan *s, sfnt_table *table);

/* Reports a fault in the transformed data. `field` may be NULL. An unsafe fault leaves the table
 * unknown, and the answer is then false. */
bool rebuilder_report(const rebuilder *r, const char *field, fault raised);

/* The same for a fault in the table's directory entry. */
bool rebuilder_report_entry(const rebuilder *r, fault raised);

/* Takes the next field of the table. If it does not fit, the finding is at `size_at`. */
MUST_USE bool rebuilder_take(const rebuilder *r, cursor *in, const char *field, uint64_t size,
                             size_t size_at, span *out);

/* Reports what follows the table's last field. */
void rebuilder_check_end(const rebuilder *r, const cursor *in);

/* Adds `size` bytes, which the caller fills, and charges for them and for `work` besides. NULL once
 * a limit is exceeded. */
MUST_USE uint8_t *rebuilder_extend(rebuilder *r, size_t size, uint64_t work);

/* Makes the bytes the table's data, in a stream of their own. False if the scan has halted. */
MUST_USE bool rebuilder_finish(rebuilder *r);
void rebuilder_discard(rebuilder *r);

/* Stores the low 16 bits, and returns the place after them. */
static inline uint8_t *put_16(uint8_t *out, uint32_t value) {
    out[0] = (uint8_t)(value >> 8 & 0xFF);
    out[1] = (uint8_t)(value & 0xFF);
    return out + 2;
}

static inline uint8_t *put_span(uint8_t *out, span bytes) {
    if (bytes.len) {
        memcpy(out, bytes.bytes, bytes.len);
    }
    return out + bytes.len;
}

#endif
