/* Checks one font as an upload gate would, and prints what fails it.
 *
 *   cc check_font.c $(pkg-config --cflags --libs cffguard) -o check_font
 *   ./check_font Font.otf
 */
#include <cffguard.h>

#include <inttypes.h>
#include <stdio.h>

enum { LARGEST_FONT = 32 * 1024 * 1024 };

/* One byte more than the limit, so that a larger file is refused and not cut short. */
static unsigned char font[LARGEST_FONT + 1];

static bool read_font(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    *size = fread(font, 1, sizeof font, file);
    const bool failed = ferror(file);
    fclose(file);
    return !failed;
}

int main(int argc, char **argv) {
    static const char *const verdicts[] = {"pass", "fail", "error", "unchecked"};
    size_t size = 0;
    if (argc != 2) {
        fputs("usage: check_font FONT\n", stderr);
        return CFFGUARD_ERROR;
    }
    if (!read_font(argv[1], &size)) {
        perror(argv[1]);
        return CFFGUARD_ERROR;
    }

    cffguard_options *options = cffguard_options_new();
    if (!cffguard_options_set(options, "profile", "gate") ||
        !cffguard_options_set_limit(options, "max-input-size", LARGEST_FONT)) {
        fprintf(stderr, "%s\n", cffguard_options_error(options));
        cffguard_options_free(options);
        return CFFGUARD_ERROR;
    }
    cffguard_result *result = cffguard_check(options, font, size);
    cffguard_options_free(options);

    const cffguard_finding *finding = NULL;
    for (size_t i = 0; (finding = cffguard_result_finding(result, i)); i++) {
        if (finding->fails) {
            printf("%s at %" PRIu64 ": %s\n", finding->rule, finding->offset, finding->message);
        }
    }
    const cffguard_verdict verdict = cffguard_result_verdict(result);
    cffguard_result_free(result);
    puts(verdicts[verdict]);
    return (int)verdict;
}
