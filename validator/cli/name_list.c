#include "cli/name_list.h"

#include <errno.h>

bool name_list_open(name_list *list, const char *path, bool null_separated) {
    *list = (name_list){.stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "re"),
                        .null_separated = null_separated};
    return list->stream != NULL;
}

void name_list_close(name_list *list) {
    if (list->stream && list->stream != stdin) {
        fclose(list->stream);
    }
    list->stream = NULL;
}

/* Whether `byte` ends a name. A lone CR does too, so CRLF gives a blank line, which is ignored. */
static bool is_separator(const name_list *list, int byte) {
    return byte == EOF || (list->null_separated ? byte == '\0' : byte == '\n' || byte == '\r');
}

static const char *read_name(name_list *list, char name[PATH_MAX]) {
    size_t len = 0;
    for (int byte = getc(list->stream); !is_separator(list, byte); byte = getc(list->stream)) {
        if (byte == '\0') {
            return "the list holds a NUL byte; give --null if that is what separates its names";
        }
        if (len == PATH_MAX - 1) {
            return "a name in the list is longer than any path";
        }
        name[len++] = (char)byte;
        const span head = span_of(name, list->started ? 0 : len);
        if (span_equal(head, span_text("\xff\xfe")) || span_equal(head, span_text("\xfe\xff"))) {
            return "the list is UTF-16; save it as UTF-8";
        }
        len = span_equal(head, span_text("\xef\xbb\xbf")) ? 0 : len;
    }
    list->started = true;
    name[len] = '\0';
    return ferror(list->stream) ? strerror(errno) : NULL;
}

bool name_list_next(name_list *list, char name[PATH_MAX], const char **cause) {
    *cause = NULL;
    while (list->stream && !feof(list->stream) && !*cause) {
        *cause = read_name(list, name);
        if (!*cause && name[0]) {
            return true;
        }
    }
    name_list_close(list);
    return false;
}
