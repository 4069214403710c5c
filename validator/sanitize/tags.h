/* Tags that are written as text. */
#ifndef CFFGUARD_SANITIZE_TAGS_H
#define CFFGUARD_SANITIZE_TAGS_H

#include "core/span.h"

static inline uint32_t tag_named(const char *name) {
    return span_be(span_of(name, 4), 0, 4);
}

/* `tags` has four characters for each. */
static inline bool tag_is_among(uint32_t tag, const char *tags) {
    for (; *tags; tags += 4) {
        if (tag_named(tags) == tag) {
            return true;
        }
    }
    return false;
}

#endif
