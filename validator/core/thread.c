#include "core/thread.h"

#if defined(__linux__) && defined(__GLIBC__)
#include <sched.h>
#include <sys/prctl.h>

static bool start_elsewhere(pthread_t *id, void *(*run)(void *), void *argument) {
    cpu_set_t allowed;
    pthread_attr_t attributes;
    /* A service's system call filter may kill the process for setting an affinity. */
    const int here = prctl(PR_GET_SECCOMP) == 0 ? sched_getcpu() : -1;
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0 ||
        CPU_COUNT(&allowed) < 2 || pthread_attr_init(&attributes) != 0) {
        return false;
    }
    cpu_set_t others = allowed;
    CPU_CLR((size_t)here, &others);
    const bool started = pthread_attr_setaffinity_np(&attributes, sizeof others, &others) == 0 &&
                         pthread_create(id, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_setaffinity_np(*id, sizeof allowed, &allowed);
    }
    return started;
}
#else
#define start_elsewhere(id, run, argument) false
#endif

bool thread_start(pthread_t *id, void *(*run)(void *), void *argument) {
    return start_elsewhere(id, run, argument) || pthread_create(id, NULL, run, argument) == 0;
}
