/* Writes HTML and XML. */
#ifndef CFFGUARD_REPORTS_MARKUP_H
#define CFFGUARD_REPORTS_MARKUP_H

#include <stdio.h>

/* Knows only %s and %%. Every %s is escaped, for element content and quoted attributes alike, so
 * markup can come from nowhere but the format. */
__attribute__((format(printf, 2, 3))) void markup(FILE *out, const char *format, ...);

#endif
