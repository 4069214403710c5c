/* The names in a --files-from list, read as they are needed. */
#ifndef CFFGUARD_CLI_NAME_LIST_H
#define CFFGUARD_CLI_NAME_LIST_H

#include "core/span.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream; /* NULL once it has ended */
    bool null_separated, started;
} name_list;

/* "-" is standard input. False, with errno set, if it cannot be opened. */
MUST_USE bool name_list_open(name_list *list, const char *path, bool null_separated);

/* False at the end. `*cause` is then NULL, or says why the rest of the list cannot be read. */
MUST_USE bool name_list_next(name_list *list, char name[PATH_MAX], const char **cause);
void name_list_close(name_list *list);

#endif
