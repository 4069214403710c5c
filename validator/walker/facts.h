/* All that one table of a font tells another. Each table's checker writes its own part. */
#ifndef CFFGUARD_WALKER_FACTS_H
#define CFFGUARD_WALKER_FACTS_H

#include "variations/item_store.h"
#include "walker/spot.h"

/* The numbers by which other tables are read. NO_ID where one is not known.
 * Fonts that share a table and have the same counts share its check. */
typedef struct {
    uint32_t glyphs;        /* by maxp or by the outlines, whichever has more */
    uint32_t fewest_glyphs; /* differs only in a font that fails for it */
    uint32_t h_metrics, v_metrics;
    uint32_t loca_format, axes, control_values;
    uint32_t zones, twilight_points, storage, function_defs, instruction_defs, stack_elements;
    uint32_t palette_entries;
} font_counts;

/* What the directory and the outlines say, before any other table is read. */
typedef struct {
    bool cff, cff2, truetype, variable, in_collection, in_pdf;
    bool has_vhea, has_vmtx, has_gdef, has_variation_store;
    uint32_t charstrings; /* NO_ID without a readable CFF or CFF2 table */
    uint64_t loca_room;   /* in a PDF, the bytes from loca's start to the next table, if any */
    span cff_name;        /* `bytes` is NULL if there is none */
} font_kind;

/* A string of the naming table. */
typedef struct {
    spot where;
    span text;
    size_t unit; /* the bytes of a character */
} name_string;

typedef struct {
    spot advance_max, long_metrics;
} metrics_header_facts;

typedef struct {
    bool read;
    uint32_t largest_advance;
    uint64_t advance_sum, advancing_glyphs;
} metrics_facts;

/* The maxima of maxp that glyf alone decides. */
typedef enum {
    MAX_POINTS,
    MAX_CONTOURS,
    MAX_COMPOSITE_POINTS,
    MAX_COMPOSITE_CONTOURS,
    MAX_SIZE_OF_INSTRUCTIONS,
    MAX_COMPONENT_ELEMENTS,
    MAX_COMPONENT_DEPTH,
    MAXIMUM_COUNT,
} glyph_maximum;

/* The greatest value of any glyph, and the first glyph that has it. */
typedef struct {
    int32_t value;
    uint32_t glyph;
} glyph_need;

/* What fpgm and prep define, a bit for each. "Any" means that a number could not be known. */
typedef struct {
    uint8_t functions[256], opcodes[32];
    bool any_function, any_opcode;
    bool lacks_function, lacks_value; /* some program uses one that the font does not have */
    spot variation_use;               /* their first GETVARIATION */
} program_definitions;

/* A step is a reader's work on one point or one axis. This many take one of --max-glyph-work. */
enum { STEPS_PER_GLYPH_WORK = 8 };

/* The axes whose default another table repeats. */
typedef enum { MIRRORED_WEIGHT, MIRRORED_WIDTH, MIRRORED_SLANT, MIRRORED_AXES } mirrored_axis;

/* EBLC or CBLC. */
typedef struct {
    const sfnt_table *table; /* NULL if it was not read */
    span strikes;            /* the BitmapSize records; `bytes` is NULL if they were not read */
    const struct bitmap_range *ranges;
    size_t range_count;
    bool whole; /* no fault hides a range */
} bitmap_index_facts;

typedef struct {
    font_kind kind;
    font_counts counts;

    struct {
        spot flags, units_per_em, mac_style, loca_format, data_format, box[4];
    } head;
    struct {
        spot version, glyphs, maxima[MAXIMUM_COUNT];
        uint32_t zones, twilight_points, storage, function_defs, instruction_defs, stack_elements;
    } maxp;
    metrics_header_facts hhea, vhea;
    metrics_facts hmtx, vmtx;
    struct {
        bool read, mapped;
        uint32_t windows_encodings; /* a bit for each ID */
        uint32_t first, last;       /* of the Unicode or symbol codes, if any is `mapped` */
    } cmap;
    struct {
        bool read, has_wws_name;
        span ids; /* a bit for each ID that has a record, from bit 0 of the first byte */
        name_string postscript;     /* in English; no table in its spot if there is none */
        spot windows_encodings[11]; /* the first record of each */
    } name;
    struct {
        spot version, average_width, family_type, selection, first_char, last_char, code_pages;
        spot weight_class, width_class;
    } os2;
    struct {
        spot version, italic_angle;
    } post;
    struct {
        spot axes_offset, axes;
        span records; /* of all the axes; empty unless they were read */
        spot defaults[MIRRORED_AXES];
    } fvar;
    struct {
        spot gasp_range; /* the greatest that it varies */
    } mvar;
    struct {
        spot origin_map;
    } vvar;
    struct {
        spot entries;
    } cpal;
    struct {
        bool read, has_glyph_classes, has_mark_classes;
        uint32_t mark_sets;
        item_store store;
    } gdef;
    struct {
        uint32_t lookups; /* NO_ID if their list is damaged */
    } gsub, gpos;
    program_definitions definitions;
    struct {
        const sfnt_table *table; /* NULL unless its offsets could be read */
        uint32_t glyphs;         /* that it locates; only in a PDF can they be fewer than all */
        bool unordered;          /* only in a PDF: an offset does not say where a glyph ends */
    } loca;
    struct {
        /* For each glyph its points, or its components; NO_ID if it is damaged. NULL if not read.
         */
        const uint32_t *points;
        /* These come with `points`, and leave out a glyph that is damaged or beyond a limit. */
        const uint32_t *sizes;      /* each glyph's points and components at all levels */
        const uint32_t *composites; /* each after the composites that it uses */
        uint32_t composite_count;
        const sfnt_table *table;
        bool whole; /* no glyph is damaged */
        glyph_need needs[MAXIMUM_COUNT];
        glyph_need reach[4]; /* -xMin, -yMin, xMax and yMax; INT32_MIN without any contour */
    } glyf;
    struct {
        const uint64_t *steps; /* that vary each glyph, with its components; NULL if not read */
    } gvar;
    bitmap_index_facts eblc, cblc;
} font_facts;

#endif
