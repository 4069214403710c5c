#include "reports/phrase.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void phrase_add(phrase *p, const char *format, ...) {
    const size_t room = sizeof p->text - p->len;
    if (room == 0) {
        return;
    }
    va_list values;
    va_start(values, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.*): clang-tidy 14 can miss va_start */
    const int added = vsnprintf(p->text + p->len, room, format, values);
    va_end(values);
    if (added >= 0 && (size_t)added < room) {
        p->len += (size_t)added;
        return;
    }
    size_t cut = sizeof p->text - sizeof "...";
    while (cut > 0 && (p->text[cut] & 0xC0) == 0x80) {
        cut--;
    }
    memcpy(p->text + cut, "...", sizeof "...");
    p->len = sizeof p->text;
}

void phrase_next(phrase *p, const char *separator) {
    if (p->len) {
        phrase_add(p, "%s", separator);
    }
}

static void add_left_out(phrase *p, uint64_t left) {
    if (left) {
        phrase_add(p, " and %s more", grouped(left).text);
    }
}

void phrase_list(phrase *p, const cJSON *array, size_t most) {
    uint64_t count = 0;
    FOR_EACH(item, array) {
        if (count++ < most) {
            phrase_add(p, "%s%s", count > 1 ? ", " : "", item_text(item));
        }
    }
    add_left_out(p, count > most ? count - most : 0);
}

uint64_t phrase_pages(phrase *p, const cJSON *pages, size_t most) {
    count_list list = count_list_of(pages);
    uint64_t count = 0;
    uint64_t shown = 0;
    uint64_t page = 0;
    bool more = count_list_next(&list, &page);
    for (size_t ranges = 0; more; ranges++) {
        const uint64_t first = page;
        uint64_t last = 0;
        do {
            last = page;
            count++;
            more = count_list_next(&list, &page);
        } while (more && page == last + 1);
        if (ranges < most) {
            phrase_add(p, "%s%s%s%s", ranges ? ", " : "", plain(first).text,
                       last > first ? "-" : "", last > first ? plain(last).text : "");
            shown = count;
        }
    }
    add_left_out(p, count - shown);
    return count;
}

void phrase_bytes(phrase *p, span bytes) {
    char shown[TEXT_ROOM];
    display_bytes(span_head(bytes, MAX_KEPT_TEXT), shown);
    phrase_add(p, "%s%s", shown, bytes.len > MAX_KEPT_TEXT ? "..." : "");
}

figure plain(uint64_t count) {
    figure out;
    snprintf(out.text, sizeof out.text, "%" PRIu64, count);
    return out;
}

figure grouped(uint64_t count) {
    const figure digits = plain(count);
    const size_t len = strlen(digits.text);
    figure out = {{0}};
    for (size_t i = 0, used = 0; i < len; i++) {
        if (i > 0 && (len - i) % 3 == 0) {
            out.text[used++] = ',';
        }
        out.text[used++] = digits.text[i];
    }
    return out;
}

figure counted(uint64_t count, const char *noun) {
    figure out = grouped(count);
    const size_t used = strlen(out.text);
    snprintf(out.text + used, sizeof out.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return out;
}

figure decimal(double value) {
    figure out;
    display_number(rint(value * 1000) / 1000, out.text);
    return out;
}

int hex_value(int digit) {
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    const int lower = digit | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

size_t unshow_bytes(const char *shown, char *out, size_t room) {
    size_t len = 0;
    for (; *shown && len < room; shown++) {
        out[len++] = *shown;
        if (strncmp(shown, "\\x", 2) == 0 && hex_value(shown[2]) >= 0 && hex_value(shown[3]) >= 0) {
            out[len - 1] = (char)(hex_value(shown[2]) * 16 + hex_value(shown[3]));
            shown += 3;
        }
    }
    return len;
}
