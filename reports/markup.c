#include "reports/markup.h"

#include <stdarg.h>
#include <string.h>

static void escape(FILE *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (;; text++) {
        text += fwrite(text, 1, strcspn(text, special), out);
        const char *which = *text ? strchr(special, *text) : NULL;
        if (!which) {
            return;
        }
        fputs(entities[which - special], out);
    }
}

void markup(FILE *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    for (const char *percent = NULL; (percent = strchr(format, '%')); format = percent + 2) {
        fwrite(format, 1, (size_t)(percent - format), out);
        /* NOLINTNEXTLINE(clang-analyzer-valist.*): clang-tidy 14 can miss va_start */
        escape(out, percent[1] == 's' ? va_arg(values, const char *) : "%");
    }
    va_end(values);
    fputs(format, out);
}
