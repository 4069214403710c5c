/* Memory that ends at a page that cannot be read, so that an overread is fatal in any build. */
#ifndef CFFGUARD_TESTS_GUARD_H
#define CFFGUARD_TESTS_GUARD_H

#include "core/span.h"

enum { GUARDED_SIZE = 1 << 22 };

/* Zeroed at first. It is mapped on first use, and stays until the program ends. */
typedef struct {
    uint8_t *end;
} guarded_room;

/* Copies `data` to the end of the room, over what was there. It aborts if it cannot. */
uint8_t *guarded_copy(guarded_room *room, span data);

#endif
