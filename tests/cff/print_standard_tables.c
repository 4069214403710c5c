/* Prints each predefined table on a line: its name, then the strings that it holds. */
#include "cff_base/standard.h"

#include <stdio.h>

static void print_string(uint32_t sid) {
    const span text = standard_string(sid);
    printf(" %.*s", (int)text.len, (const char *)text.bytes);
}

static void print_encoding(const char *name, uint16_t (*sid_at)(uint8_t code)) {
    printf("\n%s", name);
    for (uint32_t code = 0; code <= UINT8_MAX; code++) {
        print_string(sid_at((uint8_t)code));
    }
}

int main(void) {
    printf("strings");
    for (uint32_t sid = 0; sid < STANDARD_STRING_COUNT; sid++) {
        print_string(sid);
    }
    print_encoding("standard-encoding", standard_encoding_sid);
    print_encoding("expert-encoding", expert_encoding_sid);
    for (uint32_t charset = 0; charset < PREDEFINED_CHARSET_COUNT; charset++) {
        printf("\ncharset-%u", (unsigned)charset);
        for (uint32_t glyph = 0; glyph < predefined_charset_size(charset); glyph++) {
            print_string(predefined_charset_sid(charset, glyph));
        }
    }
    printf("\n");
    return 0;
}
