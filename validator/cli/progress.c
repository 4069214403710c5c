#include "cli/progress.h"

#include "cli/console.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_DELAY_MS = 250, REDRAW_MS = 100, COUNTED_PER_REDRAW = 20000, BAR_CELLS = 24 };

struct progress {
    pthread_t painter;
    atomic_uint_fast64_t done, failed, errors;

    /* The painter's own: a second walk runs ahead to learn how many files there are. */
    walk counter;
    bool counting, counted;
    uint64_t total;

    pthread_mutex_t screen;
    pthread_cond_t ending;
    bool drawn, ended;
};

static void draw(progress *bar) {
    static const char cells[] = "========================                        ";
    const uint64_t done = bar->done;
    char line[200];
    int len = 0;
    if (bar->counted && done <= bar->total && bar->total > 0) {
        const uint64_t filled = done * BAR_CELLS / bar->total;
        len = snprintf(line, sizeof line, "[%.*s] %3" PRIu64 "%% %" PRIu64 "/%" PRIu64 " files",
                       BAR_CELLS, cells + BAR_CELLS - filled, done * 100 / bar->total, done,
                       bar->total);
    } else {
        len = snprintf(line, sizeof line, "%" PRIu64 " files so far", done);
    }
    snprintf(line + len, sizeof line - (size_t)len, ", fail %" PRIu64 ", error %" PRIu64,
             (uint64_t)bar->failed, (uint64_t)bar->errors);
    /* One write leaves the cursor at the start of the line, so Ctrl-C leaves little behind. */
    fprintf(stderr, "%.*s\033[K\r", (int)console_width(STDERR_FILENO) - 1, line);
    bar->drawn = true;
}

static void count_ahead(progress *bar) {
    entry next;
    for (size_t i = 0; bar->counting && i < COUNTED_PER_REDRAW; i++) {
        bar->counting = walk_next(&bar->counter, &next);
        bar->counted = !bar->counting;
        bar->total += bar->counting;
    }
}

/* With the screen locked. False once the batch has ended. */
static bool rest(progress *bar, long milliseconds) {
    enum { MILLION = 1000 * 1000, BILLION = 1000 * MILLION };
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * MILLION;
    until.tv_sec += until.tv_nsec / BILLION;
    until.tv_nsec %= BILLION;
    while (!bar->ended && pthread_cond_timedwait(&bar->ending, &bar->screen, &until) == 0) {
    }
    return !bar->ended;
}

static void *paint(void *argument) {
    progress *bar = argument;
    pthread_mutex_lock(&bar->screen);
    for (long delay = FIRST_DELAY_MS; rest(bar, delay); delay = REDRAW_MS) {
        pthread_mutex_unlock(&bar->screen);
        count_ahead(bar);
        pthread_mutex_lock(&bar->screen);
        draw(bar);
    }
    pthread_mutex_unlock(&bar->screen);
    return NULL;
}

/* Reading a list from a pipe a second time would steal its names. */
static bool can_walk_twice(const walk_plan *plan) {
    struct stat list;
    return !plan->list_path || (strcmp(plan->list_path, "-") != 0 &&
                                stat(plan->list_path, &list) == 0 && S_ISREG(list.st_mode));
}

progress *progress_start(const walk_plan *plan) {
    progress *bar = console_is_capable(STDERR_FILENO) ? malloc(sizeof *bar) : NULL;
    if (!bar) {
        return NULL;
    }
    *bar = (progress){.screen = PTHREAD_MUTEX_INITIALIZER, .ending = PTHREAD_COND_INITIALIZER};
    bar->counting = can_walk_twice(plan) && walk_begin(&bar->counter, plan);
    if (pthread_create(&bar->painter, NULL, paint, bar) != 0) {
        walk_end(&bar->counter);
        free(bar);
        return NULL;
    }
    return bar;
}

static void erase(progress *bar) {
    if (bar->drawn) {
        fputs("\033[K", stderr);
        bar->drawn = false;
    }
}

void progress_hide(progress *bar) {
    if (bar) {
        pthread_mutex_lock(&bar->screen);
        erase(bar);
    }
}

void progress_show(progress *bar) {
    if (bar) {
        pthread_mutex_unlock(&bar->screen);
    }
}

void progress_count(progress *bar, verdict outcome) {
    if (bar) {
        bar->done++;
        bar->failed += outcome == VERDICT_FAIL;
        bar->errors += outcome == VERDICT_ERROR;
    }
}

void progress_end(progress *bar) {
    if (!bar) {
        return;
    }
    pthread_mutex_lock(&bar->screen);
    bar->ended = true;
    pthread_cond_signal(&bar->ending);
    pthread_mutex_unlock(&bar->screen);
    pthread_join(bar->painter, NULL);
    erase(bar);
    walk_end(&bar->counter);
    free(bar);
}
