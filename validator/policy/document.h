/* A small JSON file, however an editor saved it, as a cJSON tree. */
#ifndef CFFGUARD_POLICY_DOCUMENT_H
#define CFFGUARD_POLICY_DOCUMENT_H

#include "policy/problem.h"

#include <cjson/cJSON.h>

enum { LARGEST_DOCUMENT = 1 << 20 };

/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Release with cJSON_Delete(). */
cJSON *document_parse(span saved, problem *why);

#endif
