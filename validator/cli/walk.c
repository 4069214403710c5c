#include "cli/walk.h"

#include "cli/listing.h"
#include "cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

struct walk_level {
    walk_level *parent;
    size_t path_length;
    listing names;
};

bool path_is_directory(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_promises_font(const char *path) {
    static const char *const suffixes[] = {".otf",  ".otc", ".ttf",   ".ttc", ".woff", ".woff2",
                                           ".sfnt", ".eot", ".dfont", ".cff", ".cff2", ".cid",
                                           ".pfa",  ".pfb", ".t1",    ".t42", ".pdf"};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < COUNT_OF(suffixes); i++) {
        if (strcasecmp(suffix, suffixes[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool walk_begin(walk *w, const walk_plan *plan) {
    *w = (walk){.plan = *plan};
    return !plan->list_path || name_list_open(&w->list, plan->list_path, plan->null_separated);
}

static void ascend(walk *w) {
    walk_level *level = w->level;
    w->level = level->parent;
    w->directory[w->level ? w->level->path_length : 0] = '\0';
    listing_free(&level->names);
    free(level);
}

void walk_end(walk *w) {
    while (w->level) {
        ascend(w);
    }
    name_list_close(&w->list);
}

/* The steps below return true when `out` holds an entry, and false to be called again. */
static bool yield(entry *out, entry_kind kind, const char *note) {
    out->kind = kind;
    out->note = note;
    return true;
}

static bool set_path(entry *out, const char *directory, const char *name) {
    const size_t len = strlen(directory);
    const char *joint = len == 0 || directory[len - 1] == '/' ? "" : "/";
    return snprintf(out->path, sizeof out->path, "%s%s%s", directory, joint, name) < PATH_MAX;
}

static bool descend(walk *w, entry *out) {
    walk_level *level = malloc(sizeof *level);
    if (!level) {
        return yield(out, ENTRY_FAILED, "out of memory");
    }
    *level = (walk_level){.parent = w->level, .path_length = strlen(out->path)};
    memcpy(w->directory, out->path, level->path_length + 1);
    w->level = level;
    return false;
}

/* A pipe, socket or device is never opened, since that could wait for ever. */
static bool take_file(entry *out, bool regular) {
    if (!regular && path_promises_font(out->path)) {
        return yield(out, ENTRY_FAILED, "it is named like a font, but is no regular file");
    }
    return yield(out, regular ? ENTRY_FOUND : ENTRY_SKIPPED, NULL);
}

/* Links to directories are never followed, so no arrangement of them can loop or multiply. */
static bool take_link(entry *out) {
    struct stat target;
    if (stat(out->path, &target) != 0) {
        const bool dangles = errno == ENOENT || errno == ENOTDIR || errno == ELOOP;
        return dangles && !path_promises_font(out->path)
                   ? yield(out, ENTRY_SKIPPED, "skipped: the link leads to no file")
                   : yield(out, ENTRY_FAILED, strerror(errno));
    }
    if (S_ISDIR(target.st_mode)) {
        return yield(out, ENTRY_SKIPPED,
                     "skipped: a link to a directory is followed only if named");
    }
    return take_file(out, S_ISREG(target.st_mode));
}

static bool take_listed(walk *w, const listed_name *listed, entry *out) {
    if (!set_path(out, w->directory, listed->name)) {
        return yield(out, ENTRY_FAILED, strerror(ENAMETOOLONG));
    }
    const struct stat *own = w->plan.own_output;
    mode_t type = listed->type;
    if (type == 0 || (own && listed->inode == own->st_ino)) {
        struct stat status;
        if (lstat(out->path, &status) != 0) {
            return yield(out, ENTRY_FAILED, strerror(errno));
        }
        if (own && same_file(&status, own)) {
            return false;
        }
        type = status.st_mode;
    }
    if (S_ISDIR(type)) {
        return descend(w, out);
    }
    return S_ISLNK(type) ? take_link(out) : take_file(out, S_ISREG(type));
}

static bool step_in_directory(walk *w, entry *out) {
    int error = 0;
    const listed_name *listed = listing_next(&w->level->names, w->directory, &error);
    if (listed) {
        return take_listed(w, listed, out);
    }
    set_path(out, "", w->directory);
    ascend(w);
    return error && yield(out, ENTRY_FAILED, strerror(error));
}

static bool take_named(walk *w, const char *name, entry *out) {
    if (!set_path(out, "", name)) {
        return yield(out, ENTRY_FAILED, strerror(ENAMETOOLONG));
    }
    return path_is_directory(name) ? descend(w, out) : yield(out, ENTRY_NAMED, NULL);
}

static bool step_in_list(walk *w, entry *out) {
    char name[PATH_MAX];
    const char *cause = NULL;
    if (name_list_next(&w->list, name, &cause)) {
        /* A list names files only: its "-" is not standard input. */
        return take_named(w, strcmp(name, "-") == 0 ? "./-" : name, out);
    }
    set_path(out, "", w->plan.list_path);
    return cause && yield(out, ENTRY_FAILED, cause);
}

bool walk_next(walk *w, entry *out) {
    for (bool found = false; !found;) {
        if (w->level) {
            found = step_in_directory(w, out);
        } else if (w->operands_done < w->plan.operand_count) {
            found = take_named(w, w->plan.operands[w->operands_done++], out);
        } else if (w->list.stream) {
            found = step_in_list(w, out);
        } else {
            return false;
        }
    }
    return true;
}
