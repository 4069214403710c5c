/* Standard error, terminals and exit statuses. */
#ifndef CFFGUARD_CLI_CONSOLE_H
#define CFFGUARD_CLI_CONSOLE_H

#include "core/result.h"

#include <stdio.h>

/* Makes a closed pipe or a file size limit a failed write instead of a signal. */
void console_prepare(void);

/* One line on standard error. Pass untrusted text through shown(). */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* "PATH: CAUSE" on standard error. */
void say_about(const char *path, const char *cause);

bool console_is_capable(int descriptor);
bool console_wants_colour(FILE *out);

/* The terminal's width, or 80 for anything else. */
size_t console_width(int descriptor);

/* The first of error, fail, unchecked and pass. A verdict is also an exit status. */
verdict verdict_worse(verdict a, verdict b);

#endif
