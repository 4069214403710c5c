/* Turns a result's data into text that is safe to show: valid UTF-8 without control characters. */
#ifndef CFFGUARD_REPORTS_WORDING_H
#define CFFGUARD_REPORTS_WORDING_H

#include "core/result.h"

/* Room for any kept_text, any number, and any message or stream name. */
enum { TEXT_ROOM = MAX_KEPT_TEXT * 4 + 4, NUMBER_ROOM = 32, MESSAGE_ROOM = TEXT_ROOM + 512 };

/* The length of the UTF-8 character at `at`, which lies inside `in`; 0 if it is invalid. */
size_t word_decode(span in, size_t at, uint32_t *code);

/* False for controls, text-direction marks and what XML cannot hold. */
bool word_is_showable(uint32_t code);

/* Bytes that are invalid UTF-8, controls or text-direction marks become \xNN, as does a backslash
 * before an x, so the original can be recovered. `out` needs 4 * in.len + 1 bytes. */
void word_bytes(span in, char *out);

void word_text(kept_text text, char out[TEXT_ROOM]);

/* A JSON number, whatever the locale. */
void word_number(double value, char out[NUMBER_ROOM]);

/* For people: a 16.16 number is shown with four decimals or fewer, if those round to it. */
void word_fixed(double value, char out[NUMBER_ROOM]);

void word_message(const finding *found, char out[MESSAGE_ROOM]);
void word_stream(const check_result *result, uint32_t stream, char out[MESSAGE_ROOM]);

#endif
