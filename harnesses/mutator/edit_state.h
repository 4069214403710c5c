/* The state of one mutation: its random numbers, and the memory of all its pieces.
 * Pieces are never changed in place; an edit returns a new one. */
#ifndef CFFGUARD_HARNESSES_EDIT_STATE_H
#define CFFGUARD_HARNESSES_EDIT_STATE_H

#include "harnesses/mutator/mutator.h"
#include "tests/support/bytes.h"

/* Start from (edit_state){.random = SEED}. */
typedef struct {
    uint64_t random;
    byte_mutator *mutate_bytes;
    bool only_glyphs; /* edit a font's charstrings, if it has any */
    bool steps;       /* change one count or index by one, and nothing else */
    bytes blocks;     /* pointers to free */
} edit_state;

typedef struct {
    span *items;
    size_t count;
} list;

void edit_state_free(edit_state *e);

/* Zeroed memory, and a finished buffer, that last until edit_state_free(). */
void *edit_alloc(edit_state *e, size_t size);
span keep(edit_state *e, bytes finished);

/* From 0 to `bound` - 1; 0 if `bound` is. */
size_t below(edit_state *e, size_t bound);
bool one_in(edit_state *e, size_t chances);
#define PICK(e, array) ((array)[below(e, COUNT_OF(array))])

/* Mostly small; now and then on or beside a limit of the formats. */
int32_t telling_number(edit_state *e);

/* As much of the range as lies inside `in`. */
span clip(span in, uint64_t start, uint64_t len);
span clip_from(span in, uint64_t start);

void put(bytes *out, span piece);
span replace(edit_state *e, span in, size_t at, size_t removed, span inserted);
span repeat(edit_state *e, span piece, size_t times);
span edit_bytes(edit_state *e, span in);

/* Drops, repeats or moves a run of `pieces`, which are the consecutive parts of `in`. */
span shuffle_pieces(edit_state *e, span in, list pieces);

/* Each piece runs to the next separator, and includes it. */
list split_text(edit_state *e, span text, const char *separators);

/* Where piece `i` starts in `in`; its end if there is no such piece. */
size_t piece_start(span in, list pieces, size_t i);

list list_with_room(edit_state *e, size_t room);
void list_append(edit_state *e, list *l, span item, size_t times);
void list_remove(list *l, size_t i);

#endif
