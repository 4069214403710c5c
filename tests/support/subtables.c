#include "tests/support/subtables.h"

#include "tests/support/tokens.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t offset_at, width, base;
} waiting_subtable;

static const char *past_brackets(const char *at) {
    size_t depth = 0;
    do {
        at += strcspn(at, "{}[]");
        if (!*at) {
            abort();
        }
        depth = strchr("{[", *at++) ? depth + 1 : depth - 1;
    } while (depth > 0);
    return at;
}

bytes subtables_build(const char *text) {
    waiting_subtable *queue = calloc(strlen(text) / 2 + 1, sizeof *queue);
    size_t count = 1;
    bytes out = {0};
    queue[0].text = text;
    for (size_t i = 0; i < count; i++) {
        const size_t start = out.len;
        if (i > 0) {
            bytes_set_be(&out, queue[i].offset_at, (uint32_t)(start - queue[i].base),
                         queue[i].width);
        }
        for (const char *at = queue[i].text;; at = past_brackets(at)) {
            char *fields = strndup(at, strcspn(at, "{}[]"));
            tokens_put(&out, TOKENS_HEX, fields, NULL);
            at += strlen(fields);
            free(fields);
            if (*at != '{' && *at != '[') {
                break;
            }
            const size_t width = *at == '{' ? 2 : 4;
            queue[count++] = (waiting_subtable){at + 1, out.len, width, start};
            bytes_fill(&out, 0, width);
        }
    }
    free(queue);
    return out;
}
