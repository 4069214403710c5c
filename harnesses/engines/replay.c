/* Runs a target on saved inputs, with no fuzzing engine and any compiler. */
#include "core/cpu.h"
#include "harnesses/support/harness.h"
#include "harnesses/support/reach.h"
#include "tests/support/bytes.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static void replay_file(const char *path) {
    /* If the target aborts, the last line names the input. */
    fprintf(stderr, "replaying %s\n", path);
    bytes input = bytes_read_file(path);
    LLVMFuzzerTestOneInput(input.data ? input.data : (const uint8_t *)"", input.len);
    bytes_free(&input);
}

static int is_input(const struct dirent *entry) {
    return entry->d_name[0] != '.' && entry->d_type != DT_DIR;
}

static int replay(const char *path) {
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_input, alphasort);
    /* Git keeps no empty folders, so "FOLDER/" need not exist. */
    if (count < 0 && errno == ENOENT && *path && path[strlen(path) - 1] == '/') {
        return 0;
    }
    if (count < 0) {
        replay_file(path);
        return 1;
    }
    for (int i = 0; i < count; i++) {
        char *file = NULL;
        REQUIRE(asprintf(&file, "%s/%s", path, entries[i]->d_name) > 0, "the harness has memory");
        replay_file(file);
        free(file);
        free(entries[i]);
    }
    free(entries);
    return count;
}

/* For the coverage figures, which leave out what cannot run. */
static void print_lacking_vectors(void) {
    const vector_set widest = cpu_vectors(ENGINE_FASTEST);
    printf("%s%s", widest < VECTORS_AVX2 ? "avx2\n" : "",
           widest < VECTORS_AVX512 ? "avx512\n" : "");
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--lacking") == 0) {
        print_lacking_vectors();
        return 0;
    }
    const bool lists_rules = argc > 1 && strcmp(argv[1], "--rules") == 0;
    setenv("CFFGUARD_FUZZ_THOROUGH", "1", 1);
    int inputs = 0;
    for (int i = lists_rules ? 2 : 1; i < argc; i++) {
        inputs += replay(argv[i]);
    }
    if (!inputs) {
        fprintf(stderr, "no inputs\nusage: %s [--rules] FILE|FOLDER...\n", argv[0]);
        return 2;
    }
    /* The engines try this too, and never save it. */
    LLVMFuzzerTestOneInput((const uint8_t *)"", 0);
    for (rule_id rule = RULE_NONE + 1; lists_rules && rule < RULE_COUNT; rule++) {
        printf("%s %s\n", rule_get(rule).id, reach_has(rule) ? "reached" : "unreached");
    }
    fflush(stdout);
    fprintf(stderr, "%d inputs kept every property\n", inputs);
    return 0;
}
