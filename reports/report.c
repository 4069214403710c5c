#include "reports/report.h"

#include "check.h"
#include "reports/evidence/evidence.h"
#include "reports/evidence/kept_answer.h"

static bool seal(input_report *report) {
    report->line = report->json ? cJSON_PrintUnformatted(report->json) : NULL;
    if (!report->line) {
        report_free(report);
    }
    return report->line != NULL;
}

bool report_check(const check_options *options, span input, const char *path,
                  evidence_level evidence, input_report *out) {
    scan_config config = options->scan;
    kept_answer pdf = {0};
    if (evidence != EVIDENCE_NONE) {
        kept_answer_attach(&pdf, &config);
    }
    check_result result;
    check_input(&config, input, &result);
    *out = (input_report){.json = json_report(&result, options, path),
                          .verdict = result_verdict(&result),
                          .not_a_font = result.not_a_font};
    const bool wanted = evidence != EVIDENCE_NONE && out->json && !result.out_of_memory;
    if (wanted && !evidence_add(out->json, &result, &config, input, evidence)) {
        report_free(out);
    }
    kept_answer_free(&pdf);
    result_free(&result);
    return seal(out);
}

bool report_error(const check_options *options, const char *path, const char *problem,
                  input_report *out) {
    *out =
        (input_report){.json = json_error_report(options, path, problem), .verdict = VERDICT_ERROR};
    return seal(out);
}

void report_free(input_report *report) {
    cJSON_Delete(report->json);
    cJSON_free(report->line);
    *report = (input_report){.verdict = VERDICT_ERROR};
}
