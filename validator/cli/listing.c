#include "cli/listing.h"

#include "cli/system.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

/* A share grows with a huge directory, which keeps the time linear. */
enum { SMALLEST_SHARE = 8192, MOST_PASSES = 16 };

static int compare_names(const void *left, const void *right) {
    return strcmp((*(listed_name *const *)left)->name, (*(listed_name *const *)right)->name);
}

static void drop_from(listing *list, size_t kept) {
    while (list->count > kept) {
        free(list->names[--list->count]);
    }
}

static void sort(listing *list) {
    if (list->count > 1) {
        qsort(list->names, list->count, sizeof(listed_name *), compare_names);
    }
}

static bool hold(listing *list, const struct dirent *found) {
    if (list->count == list->room) {
        const size_t room = list->room ? list->room * 2 : 16;
        listed_name **names = realloc(list->names, room * sizeof(listed_name *));
        if (!names) {
            return false;
        }
        list->names = names;
        list->room = room;
    }
    const size_t size = strlen(found->d_name) + 1;
    listed_name *held = malloc(sizeof *held + size);
    if (!held) {
        return false;
    }
    held->inode = found->d_ino;
    held->type = system_entry_type(found);
    memcpy(held->name, found->d_name, size);
    list->names[list->count++] = held;
    return true;
}

/* Holds the first names that come after `after`. Returns an errno, or 0. */
static int read_share(listing *list, DIR *directory, const char *after) {
    const size_t even_share = list->total / MOST_PASSES;
    const size_t share = even_share > SMALLEST_SHARE ? even_share : SMALLEST_SHARE;
    const char *last = NULL; /* names beyond it wait for a later pass */
    for (list->total = 0;; list->total++) {
        errno = 0;
        const struct dirent *found = readdir(directory);
        if (!found) {
            list->finished = !last;
            return errno;
        }
        const char *name = found->d_name;
        if (strcmp(name, after) <= 0 || (last && strcmp(name, last) > 0) ||
            strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
            continue;
        }
        if (!hold(list, found)) {
            return ENOMEM;
        }
        if (list->count == share + share / 2) {
            sort(list);
            drop_from(list, share);
            last = list->names[share - 1]->name;
        }
    }
}

static int refill(listing *list, const char *path) {
    char after[sizeof((struct dirent){0}).d_name] = "";
    if (list->count) {
        snprintf(after, sizeof after, "%s", list->names[list->count - 1]->name);
    }
    drop_from(list, 0);
    list->next = 0;
    DIR *directory = opendir(path);
    if (!directory) {
        return errno;
    }
    const int error = read_share(list, directory, after);
    closedir(directory);
    sort(list);
    return error;
}

const listed_name *listing_next(listing *list, const char *directory, int *error) {
    *error = list->next == list->count && !list->finished ? refill(list, directory) : 0;
    return !*error && list->next < list->count ? list->names[list->next++] : NULL;
}

void listing_free(listing *list) {
    drop_from(list, 0);
    free(list->names);
}
