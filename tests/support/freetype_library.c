#include "tests/support/freetype_library.h"

#include <malloc.h>
#include <stdlib.h>
#include FT_MODULE_H

static void *allocate(FT_Memory memory, long size) {
    (void)memory;
    return malloc((size_t)size);
}

static void release(FT_Memory memory, void *block) {
    (void)memory;
    free(block);
}

/* FreeType lengthens its list of components two at a time. The C library extends a block in place,
 * but AddressSanitizer would copy it each time, and so make the largest composite take seconds. */
static void *resize(FT_Memory memory, long old_size, long size, void *block) {
    enum { LARGE = 4096 };
    (void)memory;
    if (size < LARGE || size < old_size) {
        return realloc(block, (size_t)size);
    }
    return (size_t)size <= malloc_usable_size(block) ? block : realloc(block, 2 * (size_t)size);
}

FT_Library freetype_library(void) {
    static struct FT_MemoryRec_ memory = {.alloc = allocate, .free = release, .realloc = resize};
    static FT_Library shared;
    if (!shared) {
        if (FT_New_Library(&memory, &shared)) {
            abort();
        }
        FT_Add_Default_Modules(shared);
    }
    return shared;
}
