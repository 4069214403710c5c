#include "cli/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum {
    HUGE_PAGE = 2 << 20,
    PREPARED_SIZE = 30 << 20, /* address space only, until it is used */
};

static void *filler; /* takes up the heap before the first huge page */

void heap_prepare(void) {
    /* Other allocators, such as a sanitizer's, have no heap that this could prepare. */
    const size_t before = mallinfo2().arena;
    if (!mallopt(M_MMAP_THRESHOLD, PREPARED_SIZE + HUGE_PAGE) ||
        !mallopt(M_TRIM_THRESHOLD, 2 * PREPARED_SIZE)) {
        return;
    }
    char *room = malloc(PREPARED_SIZE);
    /* Blocks that outgrow the prepared heap are mapped, so that they can grow without a copy. */
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE);
    if (!room || mallinfo2().arena == before) {
        free(room);
        return;
    }
    const size_t gap = HUGE_PAGE - (uintptr_t)room % HUGE_PAGE;
    madvise(room + gap, PREPARED_SIZE - HUGE_PAGE, MADV_HUGEPAGE);
    char *shrunk = realloc(room, gap);
    if (shrunk) {
        filler = shrunk;
    } else {
        filler = room;
    }
}
#else
void heap_prepare(void) {}
#endif
