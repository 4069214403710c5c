#include "tests/support/failing_malloc.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <unwind.h>

/* The loader allocates before the sanitizer is ready for instrumented code. */
#define EARLY __attribute__((visibility("default"), no_sanitize("address", "undefined")))

/* The real functions: the sanitizer's if there is one, or else the C library's. */
#define REAL(name, parameters)                                                                     \
    void *sanitizer_##name parameters __asm__("__interceptor_" #name) __attribute__((weak));       \
    void *libc_##name parameters __asm__("__libc_" #name);                                         \
    EARLY void *name parameters

REAL(malloc, (size_t size));
REAL(calloc, (size_t count, size_t size));
REAL(realloc, (void *block, size_t size));

enum { OWN_FRAMES = 3, MOST_SITES = 1 << 14 };

static _Thread_local bool armed;
static malloc_failure plan;
static size_t counted;
static uintptr_t sites[MOST_SITES];

typedef struct {
    uintptr_t hash;
    int frames_left;
} stack_digest;

static _Unwind_Reason_Code digest_frame(struct _Unwind_Context *frame, void *argument) {
    stack_digest *digest = argument;
    digest->hash = (digest->hash ^ _Unwind_GetIP(frame)) * 0x9E3779B1U;
    return --digest->frames_left ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/* backtrace() would allocate. */
__attribute__((noinline)) static bool is_new_site(void) {
    stack_digest digest = {.frames_left = OWN_FRAMES + plan.callers};
    _Unwind_Backtrace(digest_frame, &digest);
    const uintptr_t site = digest.hash | 1;
    size_t slot = (site >> 16) % MOST_SITES;
    while (sites[slot] && sites[slot] != site) {
        slot = (slot + 1) % MOST_SITES;
    }
    const bool is_new = !sites[slot];
    sites[slot] = site;
    return is_new;
}

__attribute__((noinline)) static bool must_fail(void) {
    if (counted >= plan.nth) {
        errno = plan.lasting ? ENOMEM : errno;
        return plan.lasting;
    }
    counted += !plan.callers || is_new_site();
    errno = counted == plan.nth ? ENOMEM : errno;
    return counted == plan.nth;
}

EARLY void *malloc(size_t size) {
    return armed && must_fail() ? NULL : (sanitizer_malloc ? sanitizer_malloc : libc_malloc)(size);
}

EARLY void *calloc(size_t count, size_t size) {
    return armed && must_fail() ? NULL
                                : (sanitizer_calloc ? sanitizer_calloc : libc_calloc)(count, size);
}

EARLY void *realloc(void *block, size_t size) {
    return armed && must_fail()
               ? NULL
               : (sanitizer_realloc ? sanitizer_realloc : libc_realloc)(block, size);
}

void failing_malloc_arm(malloc_failure failure) {
    plan = failure;
    counted = 0;
    if (failure.callers) {
        memset(sites, 0, sizeof sites);
    }
    armed = true;
}

bool failing_malloc_disarm(void) {
    armed = false;
    return counted >= plan.nth;
}
