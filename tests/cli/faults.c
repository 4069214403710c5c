/* Linked into a copy of the command, this injects the faults that its environment names.
 *
 *   FAIL_ALLOCATION=N   the Nth allocation site fails; "injected" on standard error says it came
 *   SITE_CALLERS=N      how many callers tell one site from another
 *   SHRINK=FILE         the file loses its second half once the command has asked its size
 *   HIDE_SHRINKING=1    and fstat() goes on giving the old status, as after a read error
 */
#include "tests/support/failing_malloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The names that the linker's --wrap gives. */
int real_main(int argc, char **argv) __asm__("__real_main");
int wrapped_main(int argc, char **argv) __asm__("__wrap_main");
int real_fstat(int descriptor, struct stat *status) __asm__("__real_fstat");
int wrapped_fstat(int descriptor, struct stat *status) __asm__("__wrap_fstat");

static struct stat victim;

int wrapped_fstat(int descriptor, struct stat *status) {
    const int result = real_fstat(descriptor, status);
    const char *path = getenv("SHRINK");
    if (result != 0 || !path || status->st_ino != victim.st_ino ||
        status->st_dev != victim.st_dev) {
        return result;
    }
    if (status->st_size == victim.st_size) {
        return truncate(path, victim.st_size / 2);
    }
    if (getenv("HIDE_SHRINKING")) {
        *status = victim;
    }
    return 0;
}

int wrapped_main(int argc, char **argv) {
    const char *shrinking = getenv("SHRINK");
    const char *nth = getenv("FAIL_ALLOCATION");
    if (shrinking && stat(shrinking, &victim) != 0) {
        abort();
    }
    const char *callers = getenv("SITE_CALLERS");
    if (nth && callers) {
        failing_malloc_arm((malloc_failure){.nth = strtoul(nth, NULL, 10),
                                            .callers = (int)strtol(callers, NULL, 10)});
    }
    const int status = real_main(argc, argv);
    if (nth && failing_malloc_disarm()) {
        fputs("injected\n", stderr);
    }
    return status;
}
