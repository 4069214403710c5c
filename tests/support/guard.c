#include "tests/support/guard.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

uint8_t *guarded_copy(guarded_room *room, span data) {
    if (!room->end) {
        const size_t page = (size_t)sysconf(_SC_PAGESIZE);
        uint8_t *start = mmap(NULL, GUARDED_SIZE + page, PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (start == MAP_FAILED || mprotect(start + GUARDED_SIZE, page, PROT_NONE) != 0) {
            abort();
        }
        room->end = start + GUARDED_SIZE;
    }
    if (data.len > GUARDED_SIZE) {
        abort();
    }
    return data.len ? memcpy(room->end - data.len, data.bytes, data.len) : room->end;
}
