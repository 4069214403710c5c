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

void phrase_list(phrase *p, const cJSON *array, size_t most) {
    const cJSON *item = first_item(array);
    for (size_t parts = 0; item && parts < most; item = item->next, parts++) {
        const figure first = plain(item_count(item));
        phrase_add(p, "%s%s", parts ? ", " : "",
                   cJSON_IsString(item) ? item_text(item) : first.text);
        const cJSON *start = item;
        while (item->next && item_count(item->next) == item_count(item) + 1) {
            item = item->next;
        }
        if (item != start) {
            phrase_add(p, "-%s", plain(item_count(item)).text);
        }
    }
    uint64_t left = 0;
    for (; item; item = item->next) {
        left++;
    }
    if (left) {
        phrase_add(p, " and %s more", grouped(left).text);
    }
}

void phrase_bytes(phrase *p, span bytes) {
    char shown[TEXT_ROOM];
    word_bytes(span_head(bytes, MAX_KEPT_TEXT), shown);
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
    word_number(rint(value * 1000) / 1000, out.text);
    return out;
}

int hex_value(int digit) {
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    const int lower = digit | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}
