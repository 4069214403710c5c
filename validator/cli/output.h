/* Where a command writes: standard output, or a file that is replaced whole or not at all. */
#ifndef CFFGUARD_CLI_OUTPUT_H
#define CFFGUARD_CLI_OUTPUT_H

#include "core/span.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

typedef struct {
    FILE *stream;
    const char *name; /* for messages */
    struct stat written;
    char target[PATH_MAX]; /* empty unless a temporary file will take its place */
} output;

/* NULL and "-" are standard output. One output may be open at a time. Says why it fails. */
MUST_USE bool output_open(output *out, const char *path);

/* A reader may be waiting at a pipe or terminal, so there each report goes out at once. */
MUST_USE bool output_offer(output *out);

/* Puts the file in place. `error` is the errno of a failure that left the output incomplete, or 0.
 * After any failure it says why, and an earlier file stays as it was. */
MUST_USE bool output_close(output *out, int error);

/* Opens, writes and closes in one step. */
MUST_USE bool output_whole(const char *path, span content);

/* Leaves an earlier file as it was, without a word. */
void output_abandon(output *out);

static inline bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
