#include "harnesses/support/large_block.h"

#include <stdlib.h>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
#endif

enum { SMALLEST = 96 << 10, LARGEST = 2 << 20, GUARD = 64 << 10 };

static _Alignas(max_align_t) uint8_t room[GUARD + LARGEST + GUARD];
static uint8_t *const kept = room + GUARD;
static size_t lent; /* its size while it is in use */
static uint8_t fill;

// NOLINTBEGIN(*-reserved-identifier,cert-dcl*,readability-identifier-naming): the linker's names
void __real_free(void *block);
void __wrap_free(void *block);

void __wrap_free(void *block) {
    if (block != kept) {
        __real_free(block);
        return;
    }
    if (!lent) {
        abort(); /* freed twice */
    }
    ASAN_POISON_MEMORY_REGION(kept, lent);
    lent = 0;
}
// NOLINTEND(*-reserved-identifier,cert-dcl*,readability-identifier-naming)

static void *reallocate(void *context, void *block, size_t size) {
    (void)context;
    if (block == kept) {
        void *moved = malloc(size);
        if (moved) {
            memcpy(moved, kept, size < lent ? size : lent);
            __wrap_free(kept);
        }
        return moved;
    }
    if (block || lent || size < SMALLEST || size > LARGEST) {
        return realloc(block, size);
    }
    lent = size;
    ASAN_UNPOISON_MEMORY_REGION(kept, size);
    return memset(kept, fill, size);
}

void large_block_install(scan_config *config, uint8_t filler) {
    static bool guarded;
    if (!guarded) {
        ASAN_POISON_MEMORY_REGION(room, sizeof room);
        guarded = true;
    }
    fill = filler;
    config->reallocate = reallocate;
}
