#include "cli/mapping.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <time.h>

enum { MOST_MAPPINGS = 256 };

struct mapping {
    _Atomic(void *) start;
    atomic_size_t size;
    atomic_bool taken, faulted;
};

static mapping mappings[MOST_MAPPINGS];
static struct sigaction earlier_action;

static bool cover_with_zeros(mapping *map, uintptr_t address) {
    void *start = map->start;
    const size_t size = map->size;
    /* Another thread may reuse this entry between the reads; ours stays as it is. */
    if (!start || address - (uintptr_t)start >= size || map->start != start) {
        return false;
    }
    map->faulted = true;
    return mmap(start, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) == start;
}

static void on_bus_error(int number, siginfo_t *info, void *context) {
    (void)context;
    const int saved_errno = errno;
    bool covered = false;
    for (size_t i = 0; i < MOST_MAPPINGS && !covered && info->si_code > 0; i++) {
        covered = cover_with_zeros(&mappings[i], (uintptr_t)info->si_addr);
    }
    if (!covered) {
        sigaction(number, &earlier_action, NULL);
        raise(number);
    }
    errno = saved_errno;
}

static void catch_bus_errors(void) {
    const struct sigaction action = {.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, &earlier_action);
}

mapping *mapping_open(int descriptor, size_t size) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_bus_errors);
    for (mapping *map = mappings; map < mappings + MOST_MAPPINGS; map++) {
        if (atomic_exchange(&map->taken, true)) {
            continue;
        }
        void *start = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (start == MAP_FAILED) {
            map->taken = false;
            return NULL;
        }
        map->faulted = false;
        map->size = size;
        map->start = start;
        return map;
    }
    return NULL;
}

static int64_t nanoseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

bool mapping_is_quick(const mapping *map) {
    enum { PAGE = 4096, SAMPLE_PAGES = 32, COPY_NANOSECONDS = 900 /* for a page */ };
    const volatile uint8_t *sample = (const uint8_t *)map->start + map->size / 2;
    if (map->size / 2 <= (size_t)SAMPLE_PAGES * PAGE) {
        return false;
    }
    (void)sample[0]; /* the first also pays for page tables */
    const int64_t start = nanoseconds();
    for (size_t page = 1; page <= SAMPLE_PAGES; page++) {
        (void)sample[page * PAGE];
    }
    return nanoseconds() - start < (int64_t)SAMPLE_PAGES * COPY_NANOSECONDS;
}

void mapping_load(const mapping *map) {
#ifdef MADV_POPULATE_READ
    madvise(map->start, map->size, MADV_POPULATE_READ);
#endif
    (void)map;
}

span mapping_bytes(const mapping *map) {
    return span_of(map->start, map->size);
}

bool mapping_faulted(const mapping *map) {
    return map->faulted;
}

void mapping_close(mapping *map) {
    munmap(atomic_exchange(&map->start, NULL), map->size);
    map->taken = false;
}
