/* Untrusted bytes and numbers as text that is safe to show: valid UTF-8 without control
 * characters, the same in every locale. Policy errors and reports both use it; parsers do not. */
#ifndef CFFGUARD_DISPLAY_DISPLAY_H
#define CFFGUARD_DISPLAY_DISPLAY_H

#include "core/result.h"

/* Room for any kept_text, any table's tag and any number. */
enum { TEXT_ROOM = MAX_KEPT_TEXT * 4 + 4, TAG_ROOM = 4 * 4 + 1, NUMBER_ROOM = 32 };

/* The length of the UTF-8 character at `at`, which lies inside `in`; 0 if it is invalid. */
size_t display_read_utf8(span in, size_t at, uint32_t *code);

/* False for controls, text-direction marks and what XML cannot hold. */
bool display_can_show(uint32_t code);

/* Bytes that are invalid UTF-8, controls or text-direction marks become \xNN, as does a backslash
 * before an x, so the original can be recovered. `out` needs 4 * in.len + 1 bytes. */
void display_bytes(span in, char *out);

void display_text(kept_text text, char out[TEXT_ROOM]);
void display_tag(uint32_t tag, char out[TAG_ROOM]);

/* A JSON number, whatever the locale. */
void display_number(double value, char out[NUMBER_ROOM]);

/* For people: a 16.16 number is shown with four decimals or fewer, if those round to it. */
void display_fixed(double value, char out[NUMBER_ROOM]);

#endif
