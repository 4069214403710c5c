/* A listener to what the parsers read. `inspect` and report evidence are built on it. */
#ifndef CFFGUARD_CORE_OBSERVER_H
#define CFFGUARD_CORE_OBSERVER_H

#include "core/result.h"

/* One step of a path such as "encodingRecords[1].subtable.endCode[3]", from the innermost outwards.
 */
typedef struct field_step {
    const struct field_step *outer;
    const char *name; /* the specification's */
    uint32_t index;   /* in an array, or NO_ID */
    bool followed;    /* an offset on the way, which the path calls by what it leads to */
} field_step;

/* Where a parser is. Findings and events take their place from here. */
typedef struct {
    uint32_t stream, embedding, font, glyph;
    span glyph_name; /* `bytes` is NULL for a glyph without one */
    call_chain chain;
    uint32_t table;              /* the tag of the sfnt table, or 0 */
    const field_step *field;     /* in that table, or NULL */
    bool caps_across_embeddings; /* for findings whose every repeat names another PDF object */
    bool tolerated;              /* as in a fault, for all that are raised here */
    reader_set axes_needed_by;   /* those that refuse the font if they drop its fvar */
} scan_place;

/* Writes as much of the path as fits, with a final zero. Returns the length of all of it. */
size_t field_path_write(const field_step *field, char *out, size_t room);

/* A finding as a parser raises it. The rule's message says which values count. */
typedef struct {
    rule_id rule;
    size_t offset;
    double found, limit;
    span subject;
    uint8_t width;  /* of the number at `offset`, if a table's description knows it; or 0 */
    bool tolerated; /* browsers and OTS put up with this case, whatever refusals.def says */
} fault;

typedef struct {
    const char *kind; /* "Header", "Name INDEX", "table", ... */
    span label;       /* a table's tag, say; may be empty */
    uint32_t number;  /* which of several, or NO_ID */
    size_t offset, len;
} structure_event;

/* A field or dictionary entry of the structure announced last. */
typedef struct {
    span key;
    size_t offset;
    const double *values;
    size_t value_count;
    span text; /* the string that it holds or names; `bytes` is NULL if none */

    /* Only for the field of a described table. An array brings just its first few values. */
    const struct shape_field *description;
    bool array;
    uint32_t count;
} entry_event;

/* A charstring's operator follows its numbers; a TrueType instruction precedes those it pushes. */
typedef enum {
    TOKEN_NUMBER,
    TOKEN_OPERATOR,
    TOKEN_MASK,
    TOKEN_INSTRUCTION,
    TOKEN_PUSHED
} token_kind;

/* A token, announced before it runs. The place's chain says in which subroutine. */
typedef struct {
    token_kind kind;
    span bytes;
    double value;       /* of a number */
    const char *name;   /* of an operator; NULL if it is reserved */
    size_t stack_depth; /* operands on the stack before it runs */
    bool stack_hidden;  /* a TrueType call or branch may have left more below those */
} token_event;

typedef enum { PATH_MOVE, PATH_LINE, PATH_CURVE } path_verb;

/* Absolute font units. A move closes the contour before it. Only a curve has three points. */
typedef struct {
    path_verb verb;
    double x[3], y[3];
} path_event;

/* Any callback may be NULL. Views in an event last only for the call. */
typedef struct {
    void *context;
    void (*structure)(void *context, const scan_place *place, const structure_event *event);
    void (*entry)(void *context, const scan_place *place, const entry_event *event);
    /* Asked before each glyph runs; true brings its tokens and its path. */
    bool (*wants_glyph)(void *context, const scan_place *place);
    /* A wanted TrueType glyph also brings its bytes, and then its fields as entries. */
    void (*glyph_bytes)(void *context, span bytes);
    /* Asked before fpgm and prep are read; true brings their tokens. */
    bool (*wants_program)(void *context, const scan_place *place);
    void (*token)(void *context, const scan_place *place, const token_event *event);
    void (*path)(void *context, const scan_place *place, const path_event *event);
    /* Every fault, also those that the cap leaves out, unless in a glyph that was not wanted.
     * `fails` is the policy's decision on it. */
    void (*fault)(void *context, const scan_place *place, const fault *raised, bool fails);
} observer;

#endif
