/* Builds JSON with cJSON. A failed allocation is remembered, so that code reads as the document
 * does. Keys are string constants; a NULL key appends to an array. */
#ifndef CFFGUARD_REPORTS_JSON_PUT_H
#define CFFGUARD_REPORTS_JSON_PUT_H

#include "core/result.h"

#include <cjson/cJSON.h>

typedef struct {
    bool failed;
} json_writer;

/* Takes over `item` and returns it. Returns NULL if it or `parent` is NULL. */
cJSON *json_put(json_writer *w, cJSON *parent, const char *key, cJSON *item);

cJSON *json_put_object(json_writer *w, cJSON *parent, const char *key);
cJSON *json_put_array(json_writer *w, cJSON *parent, const char *key);
void json_put_bool(json_writer *w, cJSON *parent, const char *key, bool value);

/* A raw item, which prints the same in every locale. */
void json_put_number(json_writer *w, cJSON *parent, const char *key, double value);

/* For text that is known to be safe to show. */
void json_put_string(json_writer *w, cJSON *parent, const char *key, const char *text);

/* For untrusted bytes; see display_bytes(). */
void json_put_text(json_writer *w, cJSON *parent, const char *key, kept_text text);
void json_put_tag(json_writer *w, cJSON *parent, const char *key, uint32_t tag);
void json_put_bytes(json_writer *w, cJSON *parent, const char *key, span bytes);

/* Puts "refused_by", unless the set is empty. */
void json_put_readers(json_writer *w, cJSON *parent, reader_set readers);

#endif
