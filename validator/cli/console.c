#include "cli/console.h"

#include "policy/problem.h"
#include "reports/ci_markers.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

void console_prepare(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* A file opened later must not take a closed stream's number. The stand-in is opened the
     * wrong way round, so that using it still fails. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void say(const char *format, ...) {
    char line[4 * PATH_MAX + PROBLEM_ROOM] = "cffguard: ";
    const size_t start = strlen(line);
    va_list values;
    va_start(values, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses va_start in a batch */
    vsnprintf(line + start, sizeof line - start, format, values);
    va_end(values);
    const size_t len = strlen(line);
    line[len] = '\n';
    marker_filter_write(&(marker_filter){.out = stderr, .escape = ESCAPE_TEXT}, line, len + 1);
}

void say_about(const char *path, const char *cause) {
    char name[4 * PATH_MAX + 1];
    display_bytes(span_head(span_text(path), PATH_MAX), name);
    say("%s: %s", strcmp(path, "-") == 0 ? "standard input" : name, cause);
}

bool console_is_capable(int descriptor) {
    const char *terminal = getenv("TERM");
    return !(terminal && strcmp(terminal, "dumb") == 0) && isatty(descriptor);
}

bool console_wants_colour(FILE *out) {
    const char *refusal = getenv("NO_COLOR");
    return !(refusal && *refusal) && console_is_capable(fileno(out));
}

size_t console_width(int descriptor) {
    struct winsize size = {0};
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

verdict verdict_worse(verdict a, verdict b) {
    static const int rank[] = {
        [VERDICT_PASS] = 0, [VERDICT_UNCHECKED] = 1, [VERDICT_FAIL] = 2, [VERDICT_ERROR] = 3};
    return rank[a] >= rank[b] ? a : b;
}
