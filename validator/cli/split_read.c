#include "cli/split_read.h"

#include "core/thread.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <unistd.h>

/* A piece is a huge page of the buffer, so that no two threads wait for the same one. */
enum { PIECE = 2 << 20, MOST_HELPERS = 3 };

typedef struct {
    int descriptor;
    uint8_t *buffer;
    size_t size;
    atomic_size_t next_piece;
    atomic_bool fell_short;
} shared_read;

static void *read_pieces(void *argument) {
    shared_read *job = argument;
    const size_t lead = (uintptr_t)job->buffer % PIECE;
    for (;;) {
        const size_t piece = atomic_fetch_add(&job->next_piece, 1);
        const size_t start = piece ? piece * PIECE - lead : 0;
        const size_t end = (piece + 1) * PIECE - lead;
        if (start >= job->size) {
            return NULL;
        }
        const size_t len = (end < job->size ? end : job->size) - start;
        if (pread(job->descriptor, job->buffer + start, len, (off_t)start) != (ssize_t)len) {
            job->fell_short = true;
        }
    }
}

size_t split_read(int descriptor, uint8_t *buffer, size_t size, unsigned threads) {
    shared_read job = {.descriptor = descriptor, .size = size};
    job.buffer = buffer;
    pthread_t helpers[MOST_HELPERS];
    size_t count = 0;
    while (count < MOST_HELPERS && count + 1 < threads && count + 1 < size / PIECE &&
           thread_start(&helpers[count], read_pieces, &job)) {
        count++;
    }
    if (count == 0) {
        return 0;
    }
    read_pieces(&job);
    while (count > 0) {
        pthread_join(helpers[--count], NULL);
    }
    return !job.fell_short && lseek(descriptor, (off_t)size, SEEK_SET) >= 0 ? size : 0;
}
