#include "reports/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_IN_MEMORY = 256 * 1024 };

static FILE *open_temporary(void) {
    const char *folder = getenv("TMPDIR");
    char name[PATH_MAX];
    if (snprintf(name, sizeof name, "%s/cffguard-XXXXXX", folder && *folder ? folder : "/tmp") >=
        PATH_MAX) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    const int descriptor = mkostemp(name, O_CLOEXEC);
    FILE *file = NULL;
    if (descriptor >= 0) {
        unlink(name);
        file = fdopen(descriptor, "w+");
        if (!file) {
            close(descriptor);
        }
    }
    return file;
}

uint64_t spool_size(const spool *s) {
    const off_t size = s->file ? ftello(s->file) : 0;
    return size > 0 ? (uint64_t)size : 0;
}

static bool is_intact(const spool *s) {
    if (ferror(s->file)) {
        errno = s->on_disk ? ENOSPC : ENOMEM;
        return false;
    }
    return true;
}

FILE *spool_stream(spool *s) {
    if (!s->file) {
        s->file = open_memstream(&s->memory, &s->memory_len);
    } else if (!is_intact(s)) {
        return NULL;
    } else if (!s->on_disk && spool_size(s) > MOST_IN_MEMORY) {
        FILE *file = open_temporary();
        if (!file) {
            return NULL;
        }
        const bool moved = spool_drain(s, file);
        spool_free(s);
        *s = (spool){.file = file, .on_disk = true};
        return moved ? file : NULL;
    }
    return s->file;
}

bool spool_drain(spool *s, FILE *out) {
    if (!s->file) {
        return true;
    }
    if (fflush(s->file) != 0 || !is_intact(s)) {
        return false;
    }
    if (!s->on_disk) {
        return fwrite(s->memory, 1, s->memory_len, out) == s->memory_len;
    }
    if (fseeko(s->file, 0, SEEK_SET) != 0) {
        return false;
    }
    char block[16384];
    for (size_t len = 0; (len = fread(block, 1, sizeof block, s->file)) > 0;) {
        if (fwrite(block, 1, len, out) != len) {
            return false;
        }
    }
    return !ferror(s->file);
}

void spool_free(spool *s) {
    if (s->file) {
        fclose(s->file);
    }
    free(s->memory);
    *s = (spool){0};
}
