/* Short pieces of text, passed by value. */
#ifndef CFFGUARD_REPORTS_PHRASE_H
#define CFFGUARD_REPORTS_PHRASE_H

#include "reports/fields.h"
#include "reports/wording.h"

/* What does not fit is cut between characters, and ends in "...". */
typedef struct {
    char text[2048];
    size_t len;
} phrase;

__attribute__((format(printf, 2, 3))) void phrase_add(phrase *p, const char *format, ...);

/* Adds `separator` unless the phrase is empty. */
void phrase_next(phrase *p, const char *separator);

/* Adds the first `most` of an array's strings, then how many are left. */
void phrase_list(phrase *p, const cJSON *array, size_t most);

/* The same for page numbers, in ranges as in "1, 4-9". Returns how many pages there are. */
uint64_t phrase_pages(phrase *p, const cJSON *pages, size_t most);

/* Adds untrusted bytes, as display_bytes() shows them. */
void phrase_bytes(phrase *p, span bytes);

typedef struct {
    char text[NUMBER_ROOM + 32];
} figure;

figure plain(uint64_t count);
figure grouped(uint64_t count); /* 1,200 */
figure counted(uint64_t count, const char *noun);
figure decimal(double value); /* to the nearest thousandth */

/* The value of a hexadecimal digit, or -1. */
int hex_value(int digit);

/* Undoes the \xNN of shown text, for up to `room` bytes. Returns how many; it adds no NUL. */
size_t unshow_bytes(const char *shown, char *out, size_t room);

#endif
