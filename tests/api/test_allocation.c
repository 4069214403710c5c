/* Fails the library's allocations one by one. LeakSanitizer watches the paths that unwind. */
#include "cffguard.h"
#include "tests/support/expect.h"
#include "tests/support/failing_malloc.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

/* A policy that names a container asks for a clean copy. */
static cffguard_result *result_of(const cffguard_options *options, bytes font, const char *policy) {
    const bool copies = policy && strstr(policy, "\"to\"");
    return (copies ? cffguard_sanitize : cffguard_check)(options, font.data, font.len);
}

/* The report, or NULL if a step said that memory ran out. */
static char *report_of(bytes font, const char *policy) {
    cffguard_options *options = cffguard_options_new();
    if (policy && !cffguard_options_load_policy(options, policy, strlen(policy))) {
        assert_string_equal(cffguard_options_error(options), "out of memory");
        cffguard_options_free(options);
        return NULL;
    }
    cffguard_result *result = options ? result_of(options, font, policy) : NULL;
    char *json = cffguard_result_json(result, "font");
    cffguard_result_free(result);
    cffguard_options_free(options);
    return json;
}

/* Returns how many failures gave an error. One that the C library absorbs, as in qsort(), must
 * leave the report as it was. */
static size_t sweep(const char *path, const char *policy, malloc_failure failure) {
    bytes font = bytes_read_file(path);
    char *wanted = report_of(font, policy);
    assert_non_null(wanted);
    size_t errors = 0;
    for (bool struck = true; struck;) {
        failure.nth++;
        failing_malloc_arm(failure);
        char *json = report_of(font, policy);
        struck = failing_malloc_disarm();
        if (json ? strcmp(json, wanted) != 0 : !struck) {
            fail_msg("%s, allocation %zu: %s", path, failure.nth, json ? json : "no report");
        }
        errors += !json;
        cffguard_json_free(json);
    }
    cffguard_json_free(wanted);
    bytes_free(&font);
    return errors;
}

static void sweep_files(const char *root_variable, const char *pattern, const char *policy,
                        malloc_failure failure) {
    char full[4096];
    snprintf(full, sizeof full, "%s/%s", root_variable ? getenv(root_variable) : "", pattern);
    glob_t found;
    assert_int_equal(glob(full, GLOB_BRACE, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        assert_true(sweep(found.gl_pathv[i], policy, failure) > 5);
    }
    globfree(&found);
}

static void test_every_allocation_for_every_sample(void **state) {
    (void)state;
    sweep_files("CFFGUARD_SOURCE", "corpus/cases/*", "{\"limits\": {\"max-glyph-work\": \"128K\"}}",
                (malloc_failure){0});
}

/* Each of these takes a path that allocates, and that no other sample takes. */
static void test_rare_sites(void **state) {
    (void)state;
    sweep_files("CFFGUARD_SOURCE", "tests/api/samples/*", NULL, (malloc_failure){0});
}

static void test_memory_that_stays_exhausted(void **state) {
    (void)state;
    sweep_files("CFFGUARD_SOURCE", "corpus/cases/{minimal.*,fontset*,cid-*}", NULL,
                (malloc_failure){.lasting = true});
}

/* Real fonts reach the sites that only grow an array. */
static void test_every_site_for_real_fonts(void **state) {
    (void)state;
    const malloc_failure by_site = {.callers = 4};
    sweep_files(NULL, "usr/share/fonts/*/urw-base35/StandardSymbolsPS.{otf,t1}", NULL, by_site);
    sweep_files("CFFGUARD_DOWNLOADS", "source-sans/WOFF2/VF/*Italic.otf.woff2", NULL, by_site);
}

static void test_clean_copies(void **state) {
    (void)state;
    const malloc_failure by_site = {.callers = 4};
    sweep_files("CFFGUARD_SOURCE", "corpus/{cases,faults}/*.{otf,woff,woff2}",
                "{\"to\": \"woff\", \"limits\": {\"max-work\": \"1M\"}}", by_site);
    sweep_files("CFFGUARD_SOURCE", "tests/api/samples/collection.woff2", "{\"to\": \"woff2\"}",
                (malloc_failure){0});
    sweep_files(NULL, "usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",
                "{\"to\": \"sfnt\", \"drop-hints\": true, \"drop\": [\"name\", \"OS/2\"]}",
                by_site);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_allocation_for_every_sample),
        cmocka_unit_test(test_rare_sites),
        cmocka_unit_test(test_clean_copies),
        cmocka_unit_test(test_memory_that_stays_exhausted),
        cmocka_unit_test(test_every_site_for_real_fonts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
