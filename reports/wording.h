/* Puts a finding's message and the name of its stream in words that are safe to show. */
#ifndef CFFGUARD_REPORTS_WORDING_H
#define CFFGUARD_REPORTS_WORDING_H

#include "display/display.h"

/* Room for any message or stream name. */
enum { MESSAGE_ROOM = TEXT_ROOM + 512 };

void word_message(const finding *found, char out[MESSAGE_ROOM]);

/* The same for any text with a rule's placeholders. */
void word_template(const char *text, const finding *found, char out[MESSAGE_ROOM]);

void word_stream(const check_result *result, uint32_t stream, char out[MESSAGE_ROOM]);

#endif
