/* The names in a directory, in byte order. A large directory is read several times over, a share
 * at a time, so that its names are never all in memory. */
#ifndef CFFGUARD_CLI_LISTING_H
#define CFFGUARD_CLI_LISTING_H

#include "core/span.h"

#include <sys/types.h>

typedef struct {
    ino_t inode;
    mode_t type; /* see system_entry_type() */
    char name[];
} listed_name;

/* Start with all zeros. */
typedef struct {
    listed_name **names;
    size_t count, room, next;
    size_t total;  /* names in the directory, once it has been read */
    bool finished; /* no name comes after those held */
} listing;

/* The name lasts until the next call. NULL at the end, with `*error` 0 or an errno. */
const listed_name *listing_next(listing *list, const char *directory, int *error);
void listing_free(listing *list);

#endif
