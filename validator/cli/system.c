#include "cli/system.h"

#include <sched.h>
#include <unistd.h>

unsigned system_cores(void) {
#if defined(CPU_COUNT)
    cpu_set_t cores;
    const long count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
#elif defined(_SC_NPROCESSORS_ONLN)
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
#else
    const long count = 1;
#endif
    return count > 1 ? (unsigned)count : 1;
}

mode_t system_entry_type(const struct dirent *entry) {
#ifdef DTTOIF
    return (mode_t)DTTOIF(entry->d_type);
#else
    (void)entry;
    return 0;
#endif
}
