/* A stream that hands what is written to it to a function, at once. */
#ifndef CFFGUARD_REPORTS_RELAY_H
#define CFFGUARD_REPORTS_RELAY_H

#include <stdio.h>
#include <sys/types.h>

/* Returns the length that it was given, or 0 on failure. */
typedef ssize_t relay_writer(void *context, const char *text, size_t len);

/* NULL without memory. */
FILE *relay_open(void *context, relay_writer *write);

#endif
