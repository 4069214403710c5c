/* The public entry point, used as a service would use it. */
#include "harnesses/support/harness.h"
#include "harnesses/support/properties.h"

#include <cffguard.h>
#include <stdlib.h>

static uint32_t allocations_left;

static void *allocate_until_told(size_t size) {
    return allocations_left && --allocations_left == 0 ? NULL : malloc(size);
}

static cffguard_result *check(const char *profile, span input) {
    cffguard_options *options = cffguard_options_new();
    REQUIRE(cffguard_options_set(options, "profile", profile) &&
                cffguard_options_set(options, "max-work", "24K") &&
                cffguard_options_set_limit(options, "max-decoded-size", 1 << 18),
            "the options are taken");
    cffguard_result *result = cffguard_check(options, input.bytes, input.len);
    cffguard_options_free(options);
    REQUIRE(cffguard_result_verdict(result) != CFFGUARD_ERROR, "no input gives error");
    return result;
}

static void require_findings_as_in_json(const cffguard_result *result, const char *line,
                                        size_t size) {
    require_showable(span_text(line), "");
    cJSON *report = cJSON_Parse(line);
    REQUIRE(report, "the JSON parses back");
    size_t count = 0;
    bool fails = false;
    for (const cJSON *item = cJSON_GetObjectItem(report, "findings")->child; item;
         item = item->next) {
        const cffguard_finding *found = cffguard_result_finding(result, count++);
        REQUIRE(found && !strcmp(found->message, cJSON_GetObjectItem(item, "message")->valuestring),
                "the API and the JSON list the same findings");
        REQUIRE(found->stream || found->offset < size || found->offset == 0,
                "an offset lies inside its stream");
        fails |= found->fails;
    }
    REQUIRE(!cffguard_result_finding(result, count), "the API and the JSON list the same findings");
    REQUIRE(fails == (cffguard_result_verdict(result) == CFFGUARD_FAIL),
            "an input fails exactly if one of its findings does");
    cJSON_Delete(report);
}

static void require_whole_json_or_none(const cffguard_result *result, const char *line,
                                       uint32_t failing) {
    cJSON_InitHooks(&(cJSON_Hooks){allocate_until_told, free});
    allocations_left = failing;
    char *again = cffguard_result_json(result, NULL);
    cJSON_InitHooks(NULL);
    REQUIRE(!again || strcmp(again, line) == 0, "without memory a report is absent, never partial");
    cffguard_json_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const span input = fuzz_isolate(span_of(data, size));
    const uint32_t choice = fuzz_hash(input);
    cffguard_result *strict = check("strict", input);
    cffguard_result *gate = check("gate", input);
    /* A result must not refer to its input. */
    fuzz_release(input);
    REQUIRE(cffguard_result_verdict(strict) != CFFGUARD_PASS ||
                cffguard_result_verdict(gate) == CFFGUARD_PASS,
            "what passes strict passes gate");

    char *line = cffguard_result_json(strict, NULL);
    REQUIRE(line, "a result has a JSON report");
    require_findings_as_in_json(strict, line, size);
    require_whole_json_or_none(strict, line, 1 + choice % (uint32_t)(strlen(line) / 6));
    cffguard_json_free(line);
    cffguard_result_free(strict);
    cffguard_result_free(gate);
    return 0;
}
