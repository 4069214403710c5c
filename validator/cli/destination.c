#include "cli/destination.h"

#include "cli/console.h"
#include "cli/walk.h"
#include "policy/settings.h"

#include <errno.h>
#include <unistd.h>

static bool names_file(const char *path, const struct stat *file) {
    struct stat status;
    if (!path) {
        return false;
    }
    const int failed = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status);
    return !failed && same_file(&status, file);
}

static const char *reason_to_spare(const arguments *given) {
    struct stat earlier;
    if (!given->output || strcmp(given->output, "-") == 0 || stat(given->output, &earlier) != 0 ||
        !S_ISREG(earlier.st_mode)) {
        return NULL;
    }
    bool is_input = names_file(given->files_from, &earlier) || names_file(given->policy, &earlier);
    for (size_t i = 0; i < given->operand_count && !is_input; i++) {
        is_input = names_file(given->operands[i], &earlier);
    }
    if (is_input) {
        return "it is an input too; give -o another file";
    }
    /* As after "-o *.otf", where the report's name was forgotten. */
    return path_promises_font(given->output) ? "-o does not replace a font or a PDF" : NULL;
}

bool destination_open_output(output *out, const arguments *given) {
    const char *reason = reason_to_spare(given);
    if (reason) {
        say_about(given->output, reason);
        return false;
    }
    return output_open(out, given->output);
}

static bool find_format(const char *name, report_format *out) {
    const char *names[FORMAT_COUNT + 1] = {0};
    for (report_format format = FORMAT_JSON; format <= FORMAT_JUNIT; format++) {
        names[format] = render_format_name(format);
    }
    problem why;
    size_t index = 0;
    if (!setting_choose("format", names, name, &index, &why)) {
        say("%s", why.text);
        return false;
    }
    *out = (report_format)index;
    return true;
}

/* A file's name never chooses the format, which surprises whoever asks for "audit.html". */
static void hint_at_format(const char *path) {
    static const struct {
        const char *suffix, *format;
    } usual[] = {{".html", "html"}, {".sarif", "sarif"}, {".xml", "junit"}};
    const char *suffix = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; suffix && i < COUNT_OF(usual); i++) {
        if (strcmp(suffix, usual[i].suffix) == 0) {
            say("writing JSON to %s; did you mean to add --format %s?", shown(path).text,
                usual[i].format);
        }
    }
}

bool destination_open(destination *to, const arguments *given) {
    *to = (destination){.worst = VERDICT_PASS};
    if ((given->format && !find_format(given->format, &to->format)) ||
        !destination_open_output(&to->out, given)) {
        return false;
    }
    FILE *stream = to->out.stream;
    to->on_terminal = S_ISCHR(to->out.written.st_mode) && isatty(fileno(stream));
    if (!given->format) {
        to->format = to->on_terminal ? FORMAT_TEXT : FORMAT_JSON;
        hint_at_format(given->output);
    }
    to->renderer = render_open(to->format, stream, to->on_terminal && console_wants_colour(stream));
    return to->renderer || output_close(&to->out, errno ? errno : ENOMEM);
}

static void note_failure(destination *to) {
    if (!to->error) {
        to->error = errno ? errno : EIO;
        if (to->error != ENOMEM && !ferror(to->out.stream)) {
            to->out.name = "the report's temporary file in $TMPDIR (or /tmp)";
        }
    }
}

bool destination_add(destination *to, const input_report *report) {
    to->reports++;
    to->worst = verdict_worse(to->worst, report->verdict);
    if (!to->error && (!render_add(to->renderer, report) || !output_offer(&to->out))) {
        note_failure(to);
    }
    return !to->error;
}

verdict destination_close(destination *to) {
    if (!render_close(to->renderer)) {
        note_failure(to);
    }
    if (!to->reports && to->worst == VERDICT_ERROR && !to->error) {
        output_abandon(&to->out);
        return VERDICT_ERROR;
    }
    if (!output_close(&to->out, to->error)) {
        return VERDICT_ERROR;
    }
    return to->reports ? to->worst : VERDICT_UNCHECKED;
}
