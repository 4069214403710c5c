/* Undoes the transforms of WOFF 2.0 for one font after another. A table that fonts share is rebuilt
 * once, and then held against each of them. */
#ifndef CFFGUARD_CONTAINER_WOFF2_TRANSFORMS_H
#define CFFGUARD_CONTAINER_WOFF2_TRANSFORMS_H

#include "container/woff_file.h"

typedef struct {
    woff_file *file;
    struct transform *of_table; /* one for each of the file's tables */
} woff2_transforms;

/* Call it once the directory is read. It marks the tables that rebuilding needs as `wanted`.
 * Whatever it returns, end with woff2_transforms_close(). */
MUST_USE bool woff2_transforms_open(woff2_transforms *t, woff_file *w);

/* Call it once the tables are unpacked. Those that are transformed stay unreadable. */
void woff2_transforms_unpacked(woff2_transforms *t);

/* Rebuilds the font's tables, and hands it over to the file's reader. */
void woff2_transforms_hand_over(woff2_transforms *t, sfnt_face face);

void woff2_transforms_close(woff2_transforms *t);

#endif
