#include "check.h"
#include "reports/json.h"

#include <stdio.h>
#include <stdlib.h>

static verdict check_file(const check_options *options, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return VERDICT_ERROR;
    }
    const size_t room = options->scan.limits.input_size + 1;
    uint8_t *bytes = malloc(room);
    if (!bytes) {
        fclose(file);
        return VERDICT_ERROR;
    }
    check_result result;
    check_input(&options->scan, span_of(bytes, fread(bytes, 1, room, file)), &result);
    cJSON *report = json_report(&result, options, path);
    char *line = cJSON_PrintUnformatted(report);
    const verdict outcome = line && puts(line) >= 0 ? result_verdict(&result) : VERDICT_ERROR;
    cJSON_free(line);
    cJSON_Delete(report);
    result_free(&result);
    free(bytes);
    fclose(file);
    return outcome;
}

int main(int argc, char **argv) {
    check_options options;
    options_init(&options, PROFILE_STRICT);
    verdict worst = VERDICT_PASS;
    for (int i = 2; i < argc; i++) {
        if (strcmp(argv[i], "--profile") == 0 && ++i < argc) {
            options_init(&options, strcmp(argv[i], "gate") == 0 ? PROFILE_GATE : PROFILE_STRICT);
        } else if (i < argc) {
            const verdict outcome = check_file(&options, argv[i]);
            worst = outcome == VERDICT_PASS ? worst : outcome;
        }
    }
    return (int)worst;
}
