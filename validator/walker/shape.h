/* The language in which a table is described. A description reads like the specification's own
 * field table, and walker.h does what all of them have in common:
 *
 *   CHECKED_SHAPE(GaspHeader, check_gasp,
 *       U16(version, RANGE(0, 1, RULE_TABLE_VERSION)),
 *       U16(numRanges),
 *       ARRAY(numRanges, RECORD(gaspRanges, GaspRange)));
 *
 * This makes the constant GaspHeader_shape, and a struct GaspHeader with a field_value for each
 * field. The check is given that struct once the record and all below it have been walked.
 *
 * A count, a condition or a context is a C expression. It may use the record's numbers by name,
 * `font` for the font's counts, `context` for what the parent passed down, `size` for the bytes
 * that the record may fill, `rest` for those not yet read, `self` for the struct, and `w`. */
#ifndef CFFGUARD_WALKER_SHAPE_H
#define CFFGUARD_WALKER_SHAPE_H

#include "core/result.h"

typedef struct walk walk;
typedef struct shape shape;

typedef enum {
    FIELD_UNSIGNED,
    FIELD_SIGNED,
    FIELD_BITS,
    FIELD_FIXED,   /* 16.16 in four bytes, 2.14 in two */
    FIELD_VERSION, /* Version16Dot16 */
    FIELD_TAG,
    FIELD_GLYPH,
    FIELD_LENGTH, /* of its record; the rest of the record, and all below it, lie within */
    FIELD_OFFSET, /* from the start of the table or subtable that holds it */
    FIELD_RECORD, /* in line; it holds only single numbers and offsets */
} field_type;

typedef struct shape_field {
    const char *name;
    const shape *target; /* of an offset or a record */
    const char *count;   /* the expression of an array, as written; NULL for a single value */
    field_type type;
    uint8_t width; /* in bytes; 0 for a record */
    bool conditional, nullable, pooled;
    bool is_name_id; /* of a string that the name table must have, unless it is `no_name` */
    int32_t no_name;
    enum {
        ANY_COUNT,
        COUNT_UP_TO_GLYPHS,
        COUNT_BELOW_GLYPHS
    } for_ots; /* the values that it takes */

    /* A constraint holds if it has a rule. */
    rule_id range_rule, bits_rule, order_rule;
    uint32_t forbidden_bits;
    int64_t least, most;
} shape_field;

enum { NO_SUMMARY = -1, FIELD_ABSENT = -1 };

/* A field as it was read. One that its condition left out has no `field`, and the value 0. */
typedef struct {
    const shape_field *field;
    int64_t value;        /* for an array, the number of items */
    int64_t summary;      /* for an offset, what the check of its target left; or NO_SUMMARY */
    size_t at;            /* from the start of the table */
    size_t first_summary; /* private to walker.c */
} field_value;

/* What an expression is evaluated on. */
typedef struct {
    walk *w;
    const field_value *values;
    int64_t context, size, rest;
} shape_scope;

typedef struct {
    uint16_t format;
    const shape *shape;
} shape_format;

struct shape {
    const char *name;
    const shape_field *fields;
    size_t field_count;
    int64_t (*count_of)(const shape_scope *scope, size_t field);
    int64_t (*context_of)(const shape_scope *scope, size_t field);
    void (*check)(walk *w, const field_value *values);

    /* Instead of all that: the shapes among which a leading number of `format_width` bytes
     * chooses. With a width of 0, the context chooses. */
    const shape_format *formats;
    size_t format_count, format_width;
};

/* ---- Fields: a name, then any constraints ---- */

#define U8(...) SHAPE_FIELD(UNSIGNED, 1, __VA_ARGS__, )
#define I8(...) SHAPE_FIELD(SIGNED, 1, __VA_ARGS__, )
#define U16(...) SHAPE_FIELD(UNSIGNED, 2, __VA_ARGS__, )
#define I16(...) SHAPE_FIELD(SIGNED, 2, __VA_ARGS__, )
#define U24(...) SHAPE_FIELD(UNSIGNED, 3, __VA_ARGS__, )
#define U32(...) SHAPE_FIELD(UNSIGNED, 4, __VA_ARGS__, )
#define BITS8(...) SHAPE_FIELD(BITS, 1, __VA_ARGS__, )
#define BITS16(...) SHAPE_FIELD(BITS, 2, __VA_ARGS__, )
#define BITS32(...) SHAPE_FIELD(BITS, 4, __VA_ARGS__, )
#define FWORD I16
#define UFWORD U16
#define FIXED(...) SHAPE_FIELD(FIXED, 4, __VA_ARGS__, )
#define F2DOT14(...) SHAPE_FIELD(FIXED, 2, __VA_ARGS__, )
#define VERSION16DOT16(...) SHAPE_FIELD(VERSION, 4, __VA_ARGS__, )
#define LONGDATETIME(...) SHAPE_FIELD(SIGNED, 8, __VA_ARGS__, )
#define TAG(...) SHAPE_FIELD(TAG, 4, __VA_ARGS__, )
#define GLYPH8(...) SHAPE_FIELD(GLYPH, 1, __VA_ARGS__, )
#define GLYPH16(...) SHAPE_FIELD(GLYPH, 2, __VA_ARGS__, )
#define GLYPH32(...) SHAPE_FIELD(GLYPH, 4, __VA_ARGS__, )
#define LENGTH16(...) SHAPE_FIELD(LENGTH, 2, __VA_ARGS__, )
#define LENGTH32(...) SHAPE_FIELD(LENGTH, 4, __VA_ARGS__, )

/* These take a name and the shape that the field leads to. */
#define OFFSET16(...) SHAPE_LINK(OFFSET, 2, __VA_ARGS__, )
#define OFFSET24(...) SHAPE_LINK(OFFSET, 3, __VA_ARGS__, )
#define OFFSET32(...) SHAPE_LINK(OFFSET, 4, __VA_ARGS__, )
#define RECORD(...) SHAPE_LINK(RECORD, 0, __VA_ARGS__, )

/* ---- Constraints ---- */

#define RANGE(from, to, rule) .least = (from), .most = (to), .range_rule = (rule)
#define IS(value, rule) RANGE(value, value, rule)
#define MAJOR_VERSION_1 IS(1, RULE_OPENTYPE_TABLE_VERSION)
#define RESERVED IS(0, RULE_TABLE_RESERVED)
#define CLEAR_BITS(mask, rule) .forbidden_bits = (mask), .bits_rule = (rule)
#define RESERVED_BITS(mask) CLEAR_BITS(mask, RULE_TABLE_RESERVED_BITS)
#define ASCENDING .order_rule = RULE_TABLE_UNSORTED /* along the array that holds the field */
#define UP_TO_GLYPHS .for_ots = COUNT_UP_TO_GLYPHS
#define BELOW_GLYPHS .for_ots = COUNT_BELOW_GLYPHS
#define NULLABLE .nullable = true
#define POOL .pooled = true /* the last array, whose items count only where the check uses them */
#define NAME_ID NAME_ID_OR(-1) /* the table's row in the registry must say that it reads name */
#define NAME_ID_OR(none) .is_name_id = true, .no_name = (none)

/* ---- Around a field ---- */

#define ARRAY(items, field) SHAPE_APPLY(SHAPE_ARRAY, items, #items, SHAPE_OPEN field)
#define IF(condition, field) SHAPE_APPLY(SHAPE_IF, condition, SHAPE_OPEN field)

/* A subtable is walked once for each context in which it is reached. */
#define WITH(context, field) SHAPE_APPLY(SHAPE_WITH, context, SHAPE_OPEN field)

/* ---- Shapes ---- */

#define SHAPE(Name, ...)                                                                           \
    SHAPE_PARTS(Name, __VA_ARGS__)                                                                 \
    SHAPE_CONSTANT(Name, NULL)

/* Declares `static void check(walk *w, const Name *t)`. */
#define CHECKED_SHAPE(Name, check, ...)                                                            \
    SHAPE_PARTS(Name, __VA_ARGS__)                                                                 \
    static void check(walk *w, const struct Name *t);                                              \
    static void Name##_check(walk *w, const field_value *values) {                                 \
        check(w, (const struct Name *)values);                                                     \
    }                                                                                              \
    SHAPE_CONSTANT(Name, Name##_check)

#define FORMAT(number, Name)                                                                       \
    { number, &Name##_shape }
#define FORMATS(Name, ...) SHAPE_FORMATS(Name, 2, __VA_ARGS__)
#define FORMATS8(Name, ...) SHAPE_FORMATS(Name, 1, __VA_ARGS__)

/* The context chooses. One that is not listed ends the way in silence, so its field has a rule. */
#define CHOICE(Name, ...) SHAPE_FORMATS(Name, 0, __VA_ARGS__)

/* The number of a field in its shape. */
#define MEMBER(Name, field) (offsetof(Name, field) / sizeof(field_value))

#include "walker/shape_macros.h"

#endif
