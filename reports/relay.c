/* POSIX has no such stream. fopencookie() is an extension of the C library, not of the kernel. */
#include "reports/relay.h"

FILE *relay_open(void *context, relay_writer *write) {
    FILE *stream = fopencookie(context, "w", (cookie_io_functions_t){.write = write});
    if (stream) {
        setvbuf(stream, NULL, _IONBF, 0);
    }
    return stream;
}
