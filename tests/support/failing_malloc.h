/* Replaces malloc(), calloc() and realloc() in the whole process, so that the allocations of
 * cJSON, Brotli, zlib and the C library can be failed along with ours. */
#ifndef CFFGUARD_TESTS_FAILING_MALLOC_H
#define CFFGUARD_TESTS_FAILING_MALLOC_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t nth;   /* the allocation that fails, from 1 */
    bool lasting; /* all later ones fail too */
    /* 0 counts every allocation. Otherwise one counts only if its nearest so many callers have
     * not allocated before, so that a loop is one step of a sweep. */
    int callers;
} malloc_failure;

/* Failures strike only the thread that asked for them. */
void failing_malloc_arm(malloc_failure failure);

/* Whether one struck. */
bool failing_malloc_disarm(void);

#endif
