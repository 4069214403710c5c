#include "policy/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool problem_set(problem *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses va_start in a batch */
    vsnprintf(out->text, sizeof out->text, format, values);
    va_end(values);
    return false;
}

shown_text shown(const char *untrusted) {
    const size_t len = strnlen(untrusted, MAX_KEPT_TEXT + 1);
    uint8_t head[MAX_KEPT_TEXT];
    const kept_text kept = {.bytes = head,
                            .len = (uint16_t)(len < sizeof head ? len : sizeof head),
                            .cut = len > sizeof head};
    memcpy(head, untrusted, kept.len);
    shown_text out;
    display_text(kept, out.text);
    return out;
}
