#include "tests/support/expect.h"

#include "check.h"
#include "reports/wording.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void save_sample(bytes font) {
    const char *folder = getenv("CFFGUARD_SAMPLE_DIR");
    if (!folder) {
        return;
    }
    uint32_t hash = 5381;
    for (size_t i = 0; i < font.len; i++) {
        hash = (uint32_t)((uint64_t)hash * 33 + font.data[i]);
    }
    char path[4096];
    snprintf(path, sizeof path, "%s/%08" PRIx32 "-%zu", folder, hash, font.len);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(font.len ? fwrite(font.data, 1, font.len, file) : 0, font.len);
    fclose(file);
}

static void log_rule(rule_id rule) {
    const char *path = getenv("CFFGUARD_RULE_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        /* A variant shares its id with another rule, so it goes by its number. */
        if (rule < RULE_LISTED_END) {
            fprintf(log, "%s\n", rule_get(rule).id);
        } else {
            fprintf(log, "%u\n", (unsigned)rule);
        }
        fclose(log);
    }
}

check_result check_font(bytes font, const check_options *options) {
    check_options strict;
    options_init(&strict, PROFILE_STRICT);
    save_sample(font);
    uint8_t *exact = font.len ? malloc(font.len) : NULL;
    if (exact) {
        memcpy(exact, font.data, font.len);
    }
    check_result result;
    check_input(options ? &options->scan : &strict.scan, span_of(exact, font.len), &result);
    free(exact);
    return result;
}

static void fail_with_findings(const char *label, const check_result *result, const char *wanted,
                               rule_id rule, uint64_t offset) {
    print_error("%s: wanted %s %s at %" PRIu64 "; the verdict is %s\n", label, wanted,
                rule ? rule_get(rule).id : "(no rule)", offset,
                verdict_name(result_verdict(result)));
    for (size_t i = 0; i < result->finding_count; i++) {
        const finding *found = &result->findings[i];
        char message[MESSAGE_ROOM];
        word_message(found, message);
        print_error("  %s at %" PRIu64 ": %s\n", rule_get(found->rule).id, found->offset, message);
    }
    fail();
}

const finding *expect_among(const char *label, const check_result *result, rule_id rule,
                            uint64_t offset) {
    for (size_t i = 0; i < result->finding_count; i++) {
        const finding *found = &result->findings[i];
        if (found->rule == rule && found->offset == offset) {
            log_rule(rule);
            return found;
        }
    }
    fail_with_findings(label, result, "a finding of", rule, offset);
    abort();
}

const finding *expect_only(const char *label, const check_result *result, rule_id rule,
                           uint64_t offset) {
    for (rule_id other = RULE_NONE + 1; other < RULE_COUNT; other++) {
        if (other != rule && result->occurrences[other] &&
            rule_get(other).class <= CLASS_VIOLATION) {
            fail_with_findings(label, result, "only", rule, offset);
        }
    }
    if (rule != RULE_NONE) {
        return expect_among(label, result, rule, offset);
    }
    if (result_verdict(result) != VERDICT_PASS) {
        fail_with_findings(label, result, "a pass,", rule, offset);
    }
    return NULL;
}

size_t count_findings(const check_result *result) {
    return result->finding_count - (size_t)result->occurrences[RULE_COLLECTION_NOT_FOR_WEB];
}

void expect_absent(const char *label, const check_result *result, rule_id rule) {
    if (result->occurrences[rule]) {
        fail_with_findings(label, result, "no finding of", rule, 0);
    }
}

void expect_font_with(const char *label, bytes font, const check_options *options, rule_id rule) {
    if (rule != RULE_NONE && !font.marked) {
        fail_msg("%s: the font has no mark", label);
    }
    check_result result = check_font(font, options);
    expect_only(label, &result, rule, font.mark);
    result_free(&result);
    bytes_free(&font);
}

void expect_font(const char *label, bytes font, rule_id rule) {
    expect_font_with(label, font, NULL, rule);
}

void expect_font_without(const char *label, bytes font, rule_id rule) {
    check_result result = check_font(font, NULL);
    expect_only(label, &result, RULE_NONE, 0);
    expect_absent(label, &result, rule);
    result_free(&result);
    bytes_free(&font);
}

void expect_faulty_font_without(const char *label, bytes font, rule_id rule) {
    check_result result = check_font(font, NULL);
    expect_absent(label, &result, rule);
    result_free(&result);
    bytes_free(&font);
}

void expect_same_findings(const char *label, const check_result *a, const check_result *b) {
    bool same = a->work == b->work && a->finding_count == b->finding_count &&
                memcmp(a->occurrences, b->occurrences, sizeof a->occurrences) == 0;
    for (size_t i = 0; same && i < a->finding_count; i++) {
        const finding *f = &a->findings[i];
        const finding *g = &b->findings[i];
        same = f->rule == g->rule && f->offset == g->offset && f->glyph == g->glyph &&
               f->count == g->count;
    }
    if (!same) {
        fail_msg("%s: the findings or the work differ", label);
    }
}
