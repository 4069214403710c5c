#include "core/span.h"

bool span_find(span in, span needle, size_t *position) {
    if (needle.len == 0 || needle.len > in.len) {
        return false;
    }
    const size_t starts = in.len - needle.len + 1;
    for (size_t at = 0; at < starts; at++) {
        const uint8_t *first = memchr(in.bytes + at, needle.bytes[0], starts - at);
        if (!first) {
            return false;
        }
        at = (size_t)(first - in.bytes);
        if (memcmp(first, needle.bytes, needle.len) == 0) {
            *position = at;
            return true;
        }
    }
    return false;
}
