/* unwrap_woff2 FILE: prints the glyf, loca and hmtx that each font is handed, as "FONT TAG HEX". */
#include "container/woff.h"
#include "policy/options.h"
#include "tests/support/bytes.h"

#include <stdio.h>

static bool wants(uint32_t tag) {
    return tag == SFNT_TAG('g', 'l', 'y', 'f') || tag == SFNT_TAG('l', 'o', 'c', 'a') ||
           tag == SFNT_TAG('h', 'm', 't', 'x');
}

static uint32_t print_tables(scan *s, const sfnt_face *face, void *context) {
    (void)s;
    unsigned *font = context;
    for (size_t i = 0; i < face->count; i++) {
        const sfnt_table *table = face->tables[i];
        if (table->readable && wants(table_tag(table))) {
            printf("%u %.4s ", *font, (const char *)table->tag);
            for (size_t at = 0; at < table->data.len; at++) {
                putchar("0123456789abcdef"[table->data.bytes[at] >> 4]);
                putchar("0123456789abcdef"[table->data.bytes[at] & 15]);
            }
            putchar('\n');
        }
    }
    ++*font;
    return NO_ID;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: unwrap_woff2 FILE\n");
        return 2;
    }
    bytes file = bytes_read_file(argv[1]);
    check_options options;
    options_init(&options, PROFILE_STRICT);
    unsigned font = 0;
    scan s;
    scan_begin(&s, &options.scan, file.len);
    woff2_unwrap(&s, bytes_span(file),
                 &(face_reader){.wants = wants, .check_face = print_tables, .context = &font});
    scan_finish(&s);
    const bool failed = s.result.failed;
    result_free(&s.result);
    bytes_free(&file);
    return failed;
}
