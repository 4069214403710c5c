#include "reports/json_put.h"

#include "display/display.h"

#include <stdlib.h>

cJSON *json_put(json_writer *w, cJSON *parent, const char *key, cJSON *item) {
    if (!(key ? cJSON_AddItemToObjectCS(parent, key, item) : cJSON_AddItemToArray(parent, item))) {
        cJSON_Delete(item);
        w->failed = true;
        return NULL;
    }
    return item;
}

cJSON *json_put_object(json_writer *w, cJSON *parent, const char *key) {
    return json_put(w, parent, key, cJSON_CreateObject());
}

cJSON *json_put_array(json_writer *w, cJSON *parent, const char *key) {
    return json_put(w, parent, key, cJSON_CreateArray());
}

void json_put_bool(json_writer *w, cJSON *parent, const char *key, bool value) {
    json_put(w, parent, key, cJSON_CreateBool(value));
}

void json_put_number(json_writer *w, cJSON *parent, const char *key, double value) {
    char text[NUMBER_ROOM];
    display_number(value, text);
    json_put(w, parent, key, cJSON_CreateRaw(text));
}

void json_put_string(json_writer *w, cJSON *parent, const char *key, const char *text) {
    json_put(w, parent, key, cJSON_CreateString(text));
}

void json_put_text(json_writer *w, cJSON *parent, const char *key, kept_text text) {
    char shown[TEXT_ROOM];
    display_text(text, shown);
    json_put_string(w, parent, key, shown);
}

void json_put_bytes(json_writer *w, cJSON *parent, const char *key, span bytes) {
    char *shown = malloc(bytes.len * 4 + 1);
    if (!shown) {
        w->failed = true;
        return;
    }
    display_bytes(bytes, shown);
    json_put_string(w, parent, key, shown);
    free(shown);
}

void json_put_readers(json_writer *w, cJSON *parent, reader_set readers) {
    cJSON *names = readers ? json_put_array(w, parent, "refused_by") : NULL;
    for (unsigned i = 0; i < READER_COUNT; i++) {
        if (readers >> i & 1) {
            json_put_string(w, names, NULL, reader_name(i));
        }
    }
}

void json_put_tag(json_writer *w, cJSON *parent, const char *key, uint32_t tag) {
    char text[TAG_ROOM];
    display_tag(tag, text);
    json_put_string(w, parent, key, text);
}
