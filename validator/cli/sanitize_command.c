#include "cli/commands.h"

#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "policy/settings.h"
#include "reports/sanitized.h"
#include "reports/text.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

static bool is_standard_output(const char *path) {
    struct stat named;
    struct stat standard;
    return strcmp(path, "-") == 0 ||
           (stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
            same_file(&named, &standard));
}

static bool is_usable(const arguments *given) {
    if (given->operand_count != 1 || !given->output) {
        say("sanitize takes one font and -o for its copy, as in 'cffguard sanitize -o clean.woff2 "
            "upload.woff2'");
        return false;
    }
    if (is_standard_output(given->output) && isatty(STDOUT_FILENO)) {
        say("a font is not written to a terminal; give -o a file");
        return false;
    }
    return true;
}

static bool choose_text(const arguments *given, FILE *stream, bool *text) {
    static const char *const formats[] = {"json", "text", NULL};
    size_t format = (size_t)isatty(fileno(stream));
    problem why;
    if (given->format && !setting_choose("format", formats, given->format, &format, &why)) {
        say("%s", why.text);
        return false;
    }
    *text = format != 0;
    return true;
}

/* A file's name never chooses the container, which surprises whoever asks for "clean.woff2". */
static void mention_extension(const char *path, const char *format) {
    const char *dot = strrchr(path, '.');
    const char *named = NULL;
    if (dot && (strcasecmp(dot, ".woff") == 0 || strcasecmp(dot, ".woff2") == 0)) {
        named = dot[strlen(".woff")] ? "woff2" : "woff";
    } else if (dot && (strcasecmp(dot, ".ttf") == 0 || strcasecmp(dot, ".otf") == 0)) {
        named = "sfnt";
    }
    const char *written = strncmp(format, "woff", strlen("woff")) == 0 ? format : "sfnt";
    if (named && strcmp(named, written) != 0) {
        say("%s holds %s, whatever its name says; add --to %s to convert it", shown(path).text,
            format_title(format), named);
    }
}

static bool print_report(const input_report *report, FILE *stream, bool text) {
    report_view view;
    if (!text) {
        fprintf(stream, "%s\n", report->line);
    } else if (view_open(report, &view)) {
        text_sanitized((terminal){stream, console_wants_colour(stream)}, &view);
        view_close(&view);
    } else {
        errno = ENOMEM;
        return false;
    }
    return fflush(stream) == 0 && !ferror(stream);
}

/* The report is made first and shown last, so that it never tells of a copy that is not there. */
static verdict deliver(const arguments *given, const sanitized *result, FILE *stream, bool text) {
    input_report report = {.json = json_sanitized(result, given->operands[0]),
                           .verdict = result->verdict};
    report.line = report.json ? cJSON_PrintUnformatted(report.json) : NULL;
    verdict status = result->verdict;
    if (!report.line || status == VERDICT_ERROR) {
        say_about(given->operands[0],
                  report.line ? field_text(report.json, "error") : "out of memory");
        status = VERDICT_ERROR;
    } else if (status == VERDICT_PASS &&
               !output_whole(given->output, span_of(result->output.bytes, result->output.len))) {
        status = VERDICT_ERROR;
    } else if (!print_report(&report, stream, text)) {
        say_about("the report", strerror(errno));
        status = VERDICT_ERROR;
    } else if (status == VERDICT_PASS && given->options.copy.container == CONTAINER_SAME &&
               stream == stdout) {
        mention_extension(given->output, result->checked.format);
    }
    report_free(&report);
    return status;
}

verdict command_sanitize(arguments *given) {
    bool text = false;
    FILE *stream = given->output && is_standard_output(given->output) ? stderr : stdout;
    if (!is_usable(given) || !choose_text(given, stream, &text)) {
        return VERDICT_ERROR;
    }
    const char *path = given->operands[0];
    input in;
    const char *trouble = input_open(&in, path, given->options.scan.limits.input_size, false);
    if (trouble) {
        say_about(path, trouble);
        return VERDICT_ERROR;
    }
    sanitized result;
    sanitize_input(&given->options, in.content, &result);
    trouble = input_close(&in);
    if (trouble) {
        say_about(path, trouble);
    }
    const verdict status = trouble ? VERDICT_ERROR : deliver(given, &result, stream, text);
    sanitized_free(&result);
    return status;
}
