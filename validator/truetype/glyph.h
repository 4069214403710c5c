/* What the files of the glyf checker share. */
#ifndef CFFGUARD_TRUETYPE_GLYPH_H
#define CFFGUARD_TRUETYPE_GLYPH_H

#include "container/glyf_flags.h"
#include "truetype/instructions.h"

enum {
    GLYPH_HEADER_SIZE = 10,
    /* Readers count points and components, with the phantom points, in 16 signed bits. */
    MOST_POINTS = INT16_MAX - PHANTOM_POINTS,
    MOST_NESTING = 32,
};

/* What a glyph comes to with all its components. The sums stop growing beyond MOST_POINTS. */
typedef struct {
    uint16_t points, contours, components;
    uint8_t depth;   /* 0 for a simple glyph */
    uint8_t state;   /* private to components.c */
    uint32_t blamed; /* the number of the component that closes a cycle, or NO_ID */
    bool known;      /* false if it or a component is damaged, or a limit is exceeded */
    bool measured;   /* `box` is that of its points, whatever its header says */
    int16_t box[4];
} glyph_totals;

typedef struct {
    walk *w;
    uint32_t count;
    glyph_totals *totals;
    uint16_t *composites; /* each after the composites that it uses */
    uint32_t composite_count;
    uint8_t *flags, *coordinates; /* room for those of one simple glyph */
    instruction_reader *instructions;
} glyph_table;

/* The glyph that is being checked. */
typedef struct {
    glyph_table *glyf;
    uint32_t id;
    cursor in;
    bool observed;
    uint32_t own_points; /* or its components, for a composite */
    span instructions;
} glyph_reader;

/* False if loca does not give the glyph bytes of the table. */
MUST_USE bool glyph_bytes(const glyph_table *glyf, uint32_t glyph, span *out);

/* The field at the reader's `position`. */
spot glyph_spot(const glyph_reader *g, const char *name, uint32_t index, size_t position,
                int64_t value);

/* Takes the next bytes, or reports that the glyph ends within this part. */
MUST_USE bool glyph_take(glyph_reader *g, const char *part, uint64_t size, span *out);

/* Takes a length and that many bytes of instructions. */
MUST_USE bool glyph_take_instructions(glyph_reader *g, const char *length_name);

/* Holds the header's box against xMin, yMin, xMax and yMax as computed, and keeps those for the
 * composites that use the glyph. */
void glyph_check_box(const glyph_reader *g, const int32_t box[4], rule_id rule);

/* Both read what follows the header, and return false after a fault that hides the rest. */
MUST_USE bool simple_check(glyph_reader *g, uint32_t contours);
MUST_USE bool composite_check(glyph_reader *g);

/* For a composite that is whole, once its components have been measured. */
void composite_check_box(const glyph_reader *g);

/* The bytes of a coordinate. For y, shift the flag right by one. */
static inline uint32_t coordinate_size(uint32_t flag) {
    const uint32_t is_short = flag >> 1 & 1;
    return is_short | (~(flag >> 3) & ~flag & 2);
}

/* Moves a coordinate by its next delta, for reports. For y, shift the flag right by one. */
MUST_USE bool coordinate_add(cursor *in, uint32_t flag, double *coordinate);

typedef struct {
    size_t position; /* in its glyph */
    uint32_t flags, glyph;
    int32_t arguments[2];
    span transform;
} component;

/* False if the record does not fit. */
MUST_USE bool component_read(cursor *in, component *out);

double component_scale(span transform, size_t index);

/* Works out every glyph's totals, each once, and lists the composites. It raises no finding. */
void components_sum(glyph_table *glyf);

/* Tells the observer the outline of a glyph whose totals are known. It is not charged, since it
 * must not change a report; the totals bound it. */
void glyph_draw(const glyph_table *glyf, uint32_t glyph);

/* Tells the observer the bytes and the fields of a glyph, whole or damaged. */
void glyph_list(scan *s, span bytes);

#endif
