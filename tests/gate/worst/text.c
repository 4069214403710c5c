#include "tests/gate/worst/cases.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static bytes kept[64];
static size_t kept_count;

const char *text_keep(bytes made) {
    if (kept_count == COUNT_OF(kept)) {
        abort();
    }
    bytes_fill(&made, 0, 1);
    kept[kept_count++] = made;
    return (const char *)made.data;
}

void texts_release(void) {
    while (kept_count > 0) {
        bytes_free(&kept[--kept_count]);
    }
}

const char *text(const char *format, ...) {
    char *made = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int len = vasprintf(&made, format, arguments);
    va_end(arguments);
    if (len < 0) {
        abort();
    }
    return text_keep((bytes){.data = (uint8_t *)made, .len = (size_t)len, .room = (size_t)len + 1});
}

const char *text_series(const char *format, size_t first, size_t count) {
    const char *place = strstr(format, "%zu");
    bytes made = {0};
    for (size_t number = first; number < first + count; number++) {
        bytes_put(&made, format, place ? (size_t)(place - format) : strlen(format));
        if (place) {
            char digits[24];
            snprintf(digits, sizeof digits, "%zu", number);
            bytes_put_text(&made, digits);
            bytes_put_text(&made, place + strlen("%zu"));
        }
    }
    return text_keep(made);
}

const char *text_shuffled(const char *choices, size_t count) {
    span items[16];
    size_t kinds = 0;
    const char *rest = choices;
    do {
        items[kinds] = span_of(rest, strcspn(rest, "|"));
        rest += items[kinds++].len;
    } while (*rest++ == '|' && kinds < COUNT_OF(items));
    bytes made = {0};
    uint64_t state = 1;
    for (size_t i = 0; i < count; i++) {
        state = state * 48271 % INT32_MAX;
        const span item = items[state % kinds];
        bytes_put(&made, item.bytes, item.len);
        bytes_put_text(&made, " ");
    }
    return text_keep(made);
}

bytes padded(bytes font, size_t size) {
    bytes_fill(&font, 0, size > font.len ? size - font.len : 0);
    return font;
}
