#include "cli/output.h"

#include "cli/console.h"
#include "policy/problem.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static char temporary[PATH_MAX];
static atomic_bool temporary_exists;

static void remove_temporary(void) {
    if (atomic_exchange(&temporary_exists, false)) {
        unlink(temporary);
    }
}

static void on_interruption(int number) {
    remove_temporary();
    raise(number);
}

static void catch_interruptions(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    const struct sigaction action = {.sa_handler = on_interruption, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction earlier;
        /* One that is ignored, as under nohup, stays so. */
        if (sigaction(numbers[i], NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN) {
            sigaction(numbers[i], &action, NULL);
        }
    }
}

static bool fits(int len) {
    errno = ENAMETOOLONG;
    return len < PATH_MAX;
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* A link stays a link: the file that it names is replaced, or made if it is not there yet. */
static bool find_target(const char *path, char target[PATH_MAX]) {
    enum { MOST_LINKS = 40 };
    bool found = fits(snprintf(target, PATH_MAX, "%s", path));
    for (int links = 0; found && links < MOST_LINKS; links++) {
        char link[PATH_MAX] = {0};
        if (readlink(target, link, sizeof link - 1) < 0) {
            return true;
        }
        const int kept = link[0] == '/' ? 0 : folder_length(target);
        found = fits(kept + snprintf(target + kept, (size_t)(PATH_MAX - kept), "%s", link));
    }
    errno = found ? ELOOP : errno;
    return false;
}

static mode_t usual_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(output *out, const char *path, const struct stat *earlier) {
    if (!find_target(path, out->target) || (earlier && access(path, W_OK) != 0) ||
        !fits(snprintf(temporary, sizeof temporary, "%.*s.cffguard-XXXXXX",
                       folder_length(out->target), out->target))) {
        return NULL;
    }
    catch_interruptions();
    const int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    temporary_exists = true;
    /* Only root may keep another's ownership, and some file systems keep no modes. */
    const bool same_owner = earlier && fchown(descriptor, earlier->st_uid, earlier->st_gid) == 0;
    const mode_t mode = earlier ? earlier->st_mode & 0777 : usual_mode();
    fchmod(descriptor, earlier && !same_owner ? mode & usual_mode() : mode);
    FILE *stream = fdopen(descriptor, "w");
    if (!stream) {
        close(descriptor);
    }
    return stream;
}

static FILE *open_stream(output *out, const char *path) {
    struct stat earlier;
    struct stat standard;
    if (stat(path, &earlier) != 0) {
        return errno == ENOENT && *path ? open_temporary(out, path, NULL) : NULL;
    }
    if (fstat(STDOUT_FILENO, &standard) == 0 && same_file(&earlier, &standard)) {
        return stdout;
    }
    return S_ISREG(earlier.st_mode) ? open_temporary(out, path, &earlier) : fopen(path, "we");
}

static bool complain(const output *out, int error) {
    say("cannot write %s: %s", shown(out->name).text, strerror(error));
    remove_temporary();
    return false;
}

bool output_open(output *out, const char *path) {
    const bool standard = !path || strcmp(path, "-") == 0;
    out->name = standard ? "standard output" : path;
    out->target[0] = '\0';
    out->stream = standard ? stdout : open_stream(out, path);
    if (!out->stream) {
        return complain(out, errno);
    }
    if (fstat(fileno(out->stream), &out->written) != 0) {
        out->written = (struct stat){0};
    }
    return true;
}

bool output_offer(output *out) {
    return S_ISREG(out->written.st_mode) || fflush(out->stream) == 0;
}

/* Returns an errno, or 0. */
static int finish_writing(const output *out) {
    if (fflush(out->stream) != 0 || ferror(out->stream)) {
        return errno ? errno : EIO;
    }
    return out->target[0] && fsync(fileno(out->stream)) != 0 && errno != EINVAL ? errno : 0;
}

bool output_close(output *out, int error) {
    error = error ? error : finish_writing(out);
    if (fclose(out->stream) != 0 && !error) {
        error = errno;
    }
    if (!error && out->target[0] && rename(temporary, out->target) != 0) {
        error = errno;
    }
    if (error) {
        return complain(out, error);
    }
    temporary_exists = false;
    return true;
}

void output_abandon(output *out) {
    fclose(out->stream);
    remove_temporary();
}

bool output_whole(const char *path, span content) {
    output out;
    if (!output_open(&out, path)) {
        return false;
    }
    const bool written = fwrite(content.bytes, 1, content.len, out.stream) == content.len;
    return output_close(&out, written ? 0 : errno);
}
