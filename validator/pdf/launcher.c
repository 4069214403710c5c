#include "pdf/launcher.h"

#include "pdf/child/invocation.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_SECONDS = 1000000 };

typedef struct {
    pid_t pid;
    int socket; /* unlike a pipe, it can be written without the risk of SIGPIPE */
    int64_t deadline;
} child;

typedef enum { TALK_GOES_ON, TALK_ENDED, TALK_REFUSED, TALK_LATE, TALK_BROKEN } talk_state;

static int64_t milliseconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static pdf_read_outcome outcome(pdf_read_status status, const char *reason) {
    return (pdf_read_outcome){.status = status, .reason = reason};
}

/* Never by PATH or the working directory, which may be where the uploads lie. */
static bool find_program(char path[PATH_MAX]) {
    static const char *const places[] = {"/cffguard-pdf",
                                         "/" CFFGUARD_PDF_FROM_BIN "/cffguard-pdf"};
    char folder[PATH_MAX] = {0};
    const ssize_t len = readlink("/proc/self/exe", folder, sizeof folder - 1);
    char *slash = len > 0 ? strrchr(folder, '/') : NULL;
    if (!slash) {
        return false;
    }
    *slash = '\0';
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (snprintf(path, PATH_MAX, "%s%s", folder, places[i]) < PATH_MAX &&
            access(path, X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/* The child gets no other variable: they may hold secrets, or change how qpdf behaves. */
static char *library_path_variable(void) {
    for (char **variable = environ; variable && *variable; variable++) {
        if (span_starts_with(span_text(*variable), span_text("LD_LIBRARY_PATH="))) {
            return *variable;
        }
    }
    return NULL;
}

/* This and start() return 0 or an errno value. */
static int spawn(const char *program, const uint64_t values[CHILD_ARGUMENTS], int socket,
                 pid_t *pid) {
    char name[] = "cffguard-pdf";
    char numbers[CHILD_ARGUMENTS][24];
    char *arguments[CHILD_ARGUMENTS + 2] = {name};
    for (size_t i = 0; i < CHILD_ARGUMENTS; i++) {
        snprintf(numbers[i], sizeof numbers[i], "%" PRIu64, values[i]);
        arguments[i + 1] = numbers[i];
    }
    char *environment[] = {library_path_variable(), NULL};
    posix_spawn_file_actions_t files;
    int error = posix_spawn_file_actions_init(&files);
    if (error) {
        return error;
    }
    error = posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
    error = error ? error : posix_spawn_file_actions_adddup2(&files, socket, STDOUT_FILENO);
    error = error
                ? error
                : posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    error = error ? error : posix_spawn(pid, program, &files, NULL, arguments, environment);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

/* The share of a small document is in processor time, which a busy machine does not use up. */
static uint64_t processor_seconds(uint64_t seconds, span document) {
    return document.len < PDF_SMALL_DOCUMENT ? (seconds + 9) / 10 : seconds;
}

static int start(const char *program, const pdf_request *request, uint64_t seconds, child *out) {
    const uint64_t values[CHILD_ARGUMENTS] = {[CHILD_DOCUMENT_SIZE] = request->document.len,
                                              [CHILD_DECODED_SIZE] = request->decoded_size,
                                              [CHILD_MEMORY] = request->memory,
                                              [CHILD_HEADER_AT] = request->header_at,
                                              [CHILD_SECONDS] =
                                                  processor_seconds(seconds, request->document)};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return errno;
    }
    *out = (child){.socket = ends[0], .deadline = milliseconds_now() + (int64_t)seconds * 1000};
    const int error = spawn(program, values, ends[1], &out->pid);
    close(ends[1]);
    if (error) {
        close(ends[0]);
    }
    return error;
}

static bool worth_retrying(void) {
    return errno == EINTR || errno == EAGAIN;
}

/* If the child stops listening, its exit status says why. */
static void send_more(const child *c, span *unsent) {
    const ssize_t sent = send(c->socket, unsent->bytes, unsent->len, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && worth_retrying()) {
        return;
    }
    if (sent < 0 || !span_from(*unsent, (uint64_t)sent, unsent) || unsent->len == 0) {
        unsent->len = 0;
        shutdown(c->socket, SHUT_WR);
    }
}

static talk_state receive_more(const child *c, const pdf_request *request) {
    uint8_t chunk[PDF_PIECE_SIZE];
    const ssize_t got = recv(c->socket, chunk, sizeof chunk, MSG_DONTWAIT);
    if (got <= 0) {
        return got < 0 && worth_retrying() ? TALK_GOES_ON : TALK_ENDED;
    }
    return request->deliver(request->sink, span_of(chunk, (size_t)got)) ? TALK_GOES_ON
                                                                        : TALK_REFUSED;
}

/* Sends and receives at once, so that no order of the child's reads and writes can block us. */
static talk_state talk(const child *c, const pdf_request *request) {
    span unsent = request->document;
    talk_state state = TALK_GOES_ON;
    while (state == TALK_GOES_ON) {
        const int64_t left = c->deadline - milliseconds_now();
        if (left <= 0) {
            return TALK_LATE;
        }
        struct pollfd watch = {.fd = c->socket, .events = unsent.len ? POLLIN | POLLOUT : POLLIN};
        if (poll(&watch, 1, (int)left) < 0 && !worth_retrying()) {
            return TALK_BROKEN;
        }
        if (watch.revents & POLLOUT) {
            send_more(c, &unsent);
        }
        if (watch.revents & ~POLLOUT) {
            state = receive_more(c, request);
        }
    }
    return state;
}

/* A child may close the channel and live on. Where SIGCHLD is ignored no status is kept: `status`
 * then stays as it is, and the channel alone shows whether the child finished. */
static bool ends_in_time(const child *c, int *status) {
    enum { FIRST_NAP = 50 * 1000, LONGEST_NAP = 10 * 1000 * 1000 };
    struct timespec nap = {.tv_nsec = FIRST_NAP};
    while (waitpid(c->pid, status, WNOHANG) == 0) {
        if (milliseconds_now() >= c->deadline) {
            return false;
        }
        nanosleep(&nap, NULL);
        nap.tv_nsec = nap.tv_nsec < LONGEST_NAP ? nap.tv_nsec * 2 : nap.tv_nsec;
    }
    return true;
}

static void put_down(const child *c) {
    if (waitpid(c->pid, NULL, WNOHANG) != 0) {
        return;
    }
    kill(c->pid, SIGKILL);
    while (waitpid(c->pid, NULL, 0) < 0 && errno == EINTR) {
    }
}

static pdf_read_outcome explain_start(int error) {
    switch (error) {
    case ENOMEM:
    case ENOBUFS:
        return outcome(PDF_READ_NO_MEMORY, NULL);
    case EAGAIN:
    case EMFILE:
    case ENFILE:
        return outcome(PDF_READ_UNAVAILABLE, "the PDF was not read: there are too many processes "
                                             "or open files to start cffguard-pdf");
    default:
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: the program cffguard-pdf could not be started");
    }
}

static pdf_read_outcome explain_signal(int number) {
    switch (number) {
    case SIGXCPU:
        return outcome(PDF_READ_TIMED_OUT, NULL);
    case SIGSYS:
        return outcome(PDF_READ_CRASHED, "it made a forbidden system call");
    case SIGSEGV:
    case SIGBUS:
        return outcome(PDF_READ_CRASHED, "it made an invalid memory access");
    case SIGABRT:
        return outcome(PDF_READ_CRASHED, "it aborted");
    default:
        return outcome(PDF_READ_CRASHED, "a signal ended it");
    }
}

static pdf_read_outcome explain_status(int status) {
    if (WIFSIGNALED(status)) {
        return explain_signal(WTERMSIG(status));
    }
    switch (WEXITSTATUS(status)) {
    case 0:
        return outcome(PDF_READ_FINISHED, NULL);
    case CHILD_EXIT_OVER_MEMORY:
        return outcome(PDF_READ_OVER_MEMORY, NULL);
    case CHILD_EXIT_NO_SANDBOX:
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: this system refuses the seccomp filter or the "
                       "resource limits that confine cffguard-pdf");
    case CHILD_EXIT_NOT_LOADED:
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: cffguard-pdf could not load libqpdf or libseccomp");
    default:
        return outcome(PDF_READ_CRASHED, "it exited with an error");
    }
}

static pdf_read_outcome see_through(const child *c, const pdf_request *request) {
    const talk_state state = talk(c, request);
    int status = 0;
    if (state == TALK_ENDED && ends_in_time(c, &status)) {
        return explain_status(status);
    }
    put_down(c);
    if (state == TALK_BROKEN) {
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: the connection to cffguard-pdf failed");
    }
    return outcome(state == TALK_REFUSED ? PDF_READ_FINISHED : PDF_READ_TIMED_OUT, NULL);
}

static pdf_read_outcome read_in_child(const void *context, const pdf_request *request) {
    const pdf_launcher *launcher = context;
    char found[PATH_MAX];
    if (!launcher->program && !CFFGUARD_PDF_BUILT) {
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: this cffguard was built without libqpdf");
    }
    if (!launcher->program && !find_program(found)) {
        return outcome(PDF_READ_UNAVAILABLE,
                       "the PDF was not read: the program cffguard-pdf is neither beside cffguard "
                       "nor in " CFFGUARD_PDF_FROM_BIN " from there");
    }
    const uint64_t seconds =
        launcher->seconds < LONGEST_SECONDS ? launcher->seconds : LONGEST_SECONDS;
    child c = {0};
    const int error = start(launcher->program ? launcher->program : found, request, seconds, &c);
    if (error) {
        return explain_start(error);
    }
    pdf_read_outcome result = see_through(&c, request);
    close(c.socket);
    const bool late = milliseconds_now() >= c.deadline;
    result.seconds = late ? seconds : processor_seconds(seconds, request->document);
    return result;
}

const pdf_reader *pdf_launcher_init(pdf_launcher *launcher, uint64_t seconds) {
    *launcher =
        (pdf_launcher){.reader = {.read = read_in_child, .context = launcher}, .seconds = seconds};
    return &launcher->reader;
}
