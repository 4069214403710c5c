#include "reports/stored.h"

#include <stdlib.h>

struct stored_reader {
    FILE *in;
    uint64_t line;
};

stored_status stored_parse_line(span line, input_report *out, stored_problem *problem) {
    *out = (input_report){.json = cJSON_ParseWithLength((const char *)line.bytes, line.len)};
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(out->json, "verdict"));
    for (verdict each = VERDICT_PASS; name && each <= VERDICT_UNCHECKED; each++) {
        if (strcmp(name, verdict_name(each)) == 0) {
            out->verdict = each;
            out->line = cJSON_PrintUnformatted(out->json);
        }
    }
    if (out->line) {
        return STORED_REPORT;
    }
    report_free(out);
    snprintf(problem->text, sizeof problem->text, "not a report");
    return STORED_DAMAGED;
}

stored_reader *stored_open(FILE *in) {
    stored_reader *reader = calloc(1, sizeof *reader);
    if (reader) {
        reader->in = in;
    }
    return reader;
}

stored_status stored_next(stored_reader *reader, input_report *out, stored_problem *problem) {
    char *line = NULL;
    size_t room = 0;
    const ssize_t len = getline(&line, &room, reader->in);
    problem->line = ++reader->line;
    const stored_status status =
        len < 0 ? STORED_END : stored_parse_line(span_of(line, (size_t)len), out, problem);
    free(line);
    return status;
}

void stored_close(stored_reader *reader) {
    free(reader);
}
