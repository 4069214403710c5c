#include "reports/fields.h"

#include "core/real.h"

#include <math.h>
#include <stdlib.h>

const char *item_text(const cJSON *item) {
    return cJSON_IsString(item) ? item->valuestring : "";
}

double item_number(const cJSON *item) {
    if (cJSON_IsRaw(item)) {
        return strtod(item->valuestring, NULL);
    }
    return cJSON_IsNumber(item) && isfinite(item->valuedouble) ? item->valuedouble : 0;
}

uint64_t item_count(const cJSON *item) {
    return (uint64_t)real_min(real_max(item_number(item), 0), 0x1p53);
}

const cJSON *field(const cJSON *object, const char *key) {
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}
