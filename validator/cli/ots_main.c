/* A stand-in for OTS's ots-sanitize, with its arguments, its verdict line and its exit statuses. */
#include "cli/console.h"
#include "cli/heap.h"
#include "cli/input.h"
#include "cli/output.h"
#include "policy/problem.h"
#include "reports/sanitized.h"

#include <stdlib.h>

enum { ACCEPTED = 0, REFUSED = 1 };
enum { FONT, DESTINATION, INDEX, MOST_OPERANDS };

static void print_cause(const char *level, uint32_t table, const char *deed, const cause *why) {
    char tag[TAG_ROOM] = "";
    char message[MESSAGE_ROOM];
    if (table) {
        display_tag(table, tag);
    }
    word_cause(why, message);
    fprintf(stderr, "%s: %s%s%s%s%s [%s]\n", level, tag, table ? ": " : "", deed, *deed ? ": " : "",
            message, cause_id(why));
}

static void print_diagnostics(const sanitized *result) {
    for (size_t i = 0; i < result->changes.count; i++) {
        const change *made = &result->changes.items[i];
        print_cause("WARNING", made->table, deed_get(made->deed).text, &made->why);
    }
    for (size_t i = 0; result->verdict != VERDICT_PASS && i < result->checked.reason_count; i++) {
        fprintf(stderr, "ERROR: %s\n", result->checked.reasons[i]);
    }
    if (result->checked.out_of_memory) {
        fputs("ERROR: out of memory\n", stderr);
    } else if (result->verdict != VERDICT_PASS) {
        print_cause("ERROR", result->refusal.table, "", &result->refusal);
    }
}

/* OTS reads the index with atoi(), and takes -1 for the whole collection. */
static uint32_t member_named(const char *index) {
    const long number = index ? strtol(index, NULL, 10) : -1;
    if (number == -1) {
        return NO_ID;
    }
    return number < 0 || number > INT32_MAX ? INT32_MAX : (uint32_t)number;
}

static int run(const char *const operands[MOST_OPERANDS], bool quiet) {
    check_options options;
    options_init(&options, PROFILE_WEB);
    options.copy.container = CONTAINER_SFNT;
    options.copy.member = member_named(operands[INDEX]);
    input in;
    sanitized result;
    const char *trouble = input_open(&in, operands[FONT], options.scan.limits.input_size, false);
    if (trouble) {
        if (!quiet) {
            fprintf(stderr, "Failed to open: %s\n", shown(operands[FONT]).text);
        }
        return REFUSED;
    }
    sanitize_input(&options, in.content, &result);
    const bool accepted =
        !input_close(&in) && result.verdict == VERDICT_PASS &&
        (!operands[DESTINATION] ||
         output_whole(operands[DESTINATION], span_of(result.output.bytes, result.output.len)));
    if (!quiet) {
        print_diagnostics(&result);
        puts(accepted ? "File sanitized successfully!" : "Failed to sanitize file!");
    }
    sanitized_free(&result);
    return accepted ? ACCEPTED : REFUSED;
}

int main(int argc, char **argv) {
    const char *operands[MOST_OPERANDS] = {0};
    size_t count = 0;
    bool quiet = false;
    heap_prepare();
    console_prepare();
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--version") == 0) {
            puts("cffguard " CFFGUARD_BUILD_VERSION);
            return ACCEPTED;
        }
        if (strcmp(argv[i], "--quiet") == 0) {
            quiet = true;
        } else if (argv[i][0] == '-' || count == MOST_OPERANDS) {
            fprintf(stderr, "Unrecognized %s: %s\n", argv[i][0] == '-' ? "option" : "argument",
                    shown(argv[i]).text);
            return REFUSED;
        } else {
            operands[count++] = argv[i];
        }
    }
    if (count == 0) {
        fputs("Usage: ots-sanitize [--quiet] [--version] FONT [DESTINATION] [INDEX]\n", stderr);
        return REFUSED;
    }
    return run(operands, quiet);
}
