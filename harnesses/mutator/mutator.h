/* The structure-aware mutator. It takes an input apart, changes one piece and lays it out again
 * with the offsets, lengths, checksums and encryption that the change calls for. It has readers
 * of its own, since it must read what the validator refuses. Only the fields of a described table
 * are found by the validator's walker. */
#ifndef CFFGUARD_HARNESSES_MUTATOR_H
#define CFFGUARD_HARNESSES_MUTATOR_H

#include "core/span.h"

/* A sub-parser's input opens with this many bytes, which stand for the rest of the font. */
enum { SETTINGS_SIZE = 4 };

/* Changes bytes in place and returns their new number, at most `room`. */
typedef size_t byte_mutator(uint8_t *data, size_t size, size_t room);

typedef struct {
    const char *shape; /* of the input; mutator.c lists them */
    uint64_t seed;
    byte_mutator *mutate_bytes; /* the engine's own, for pieces with no structure; may be NULL */
    bool steps; /* change a count or an index by one; otherwise one mutation in three does */
} mutation;

/* Returns the new size, or 0 with `data` untouched if the input lacks the shape or outgrew `room`.
 */
size_t mutate(mutation wanted, uint8_t *data, size_t size, size_t room);

#endif
