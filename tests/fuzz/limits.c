#include "tests/fuzz/limits.h"

#include "harnesses/trusting/file.h"
#include "tests/support/expect.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* The reports are not read, and naming their functions would take most of the time. */
// NOLINTBEGIN(*-reserved-identifier,cert-dcl*): the sanitizer's name
__attribute__((visibility("default"))) const char *__asan_default_options(void);
const char *__asan_default_options(void) {
    return "symbolize=0";
}
// NOLINTEND(*-reserved-identifier,cert-dcl*)

static void read_file(bytes file) {
    tr_heap heap = {0};
    tr_read_file(tr_copy_bytes(&heap, file.data, file.len), NULL);
}

static bool survives(bytes font) {
    fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        /* cmocka would catch these and go on to the next test. */
        signal(SIGSEGV, SIG_DFL);
        signal(SIGFPE, SIG_DFL);
        close(STDERR_FILENO);
        read_file(font);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS;
}

void expect_sound(const char *label, bytes font, bool sound) {
    check_options gate;
    options_init(&gate, PROFILE_GATE);
    check_result result = check_font(font, &gate);
    if ((result_verdict(&result) == VERDICT_PASS) != sound) {
        fail_msg("%s: the gate %s\n", label, sound ? "refuses the first" : "passes the second");
    }
    if (survives(font) != sound) {
        fail_msg("%s: the reader %s\n", label, sound ? "dies on the first" : "survives the second");
    }
    result_free(&result);
    bytes_free(&font);
}

void limit(const char *label, bytes at, bytes past) {
    expect_sound(label, at, true);
    expect_sound(label, past, false);
}

bytes in_container(int container, table_set set) {
    bytes file = {0};
    if (container == SFNT) {
        file = sfnt_build(&set);
    } else if (container == COLLECTION) {
        file = collection_build(&set, 1, 1);
    } else if (container == WOFF2_COLLECTION) {
        file = woff2_collection_build(&set, 1);
    } else {
        file = (container == WOFF ? woff_build : woff2_build)(&set, (web_blocks){0});
    }
    tables_release(&set);
    return file;
}
