#include "policy/nearest.h"

enum { LONGEST_NAME = 96, SHORTEST_FRAGMENT = 3 };

/* Case, and an underscore for a hyphen, are not counted as mistakes. */
static size_t fold(const char *name, char out[LONGEST_NAME + 1]) {
    const size_t len = strnlen(name, LONGEST_NAME);
    for (size_t i = 0; i < len; i++) {
        const int lower = name[i] >= 'A' && name[i] <= 'Z' ? name[i] - 'A' + 'a' : name[i];
        out[i] = (char)(lower == '_' ? '-' : lower);
    }
    out[len] = '\0';
    return len;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_len, const char *b, size_t b_len) {
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= a_len; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_len; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_len % 3][b_len];
}

/* SIZE_MAX if the candidate is not close. A fragment of it ranks between one typo and two. */
static size_t cost_of(const char *typed_name, const char *candidate_name) {
    enum { TYPO = 4 * LONGEST_NAME };
    char typed[LONGEST_NAME + 1];
    char candidate[LONGEST_NAME + 1];
    const size_t typed_len = fold(typed_name + strspn(typed_name, "-"), typed);
    const size_t len = fold(candidate_name + strspn(candidate_name, "-"), candidate);
    const size_t typos = edit_distance(typed, typed_len, candidate, len);
    const char *dot = strchr(candidate, '.');
    if (dot && strcmp(dot + 1, typed) == 0) {
        return TYPO;
    }
    if (typos > 1 && typed_len >= SHORTEST_FRAGMENT && strstr(candidate, typed)) {
        return TYPO + typos;
    }
    size_t cost = typos <= (typed_len + 1) / 3 ? typos * TYPO : SIZE_MAX;
    if (dot && !strchr(typed, '.')) {
        /* A rule id without its area. */
        const size_t in_tail = edit_distance(typed, typed_len, dot + 1, strlen(dot + 1));
        cost = least(cost, in_tail <= typed_len / 4 ? (in_tail + 1) * TYPO : SIZE_MAX);
    }
    return cost;
}

void nearest_offer(nearest *search, const char *candidate) {
    const size_t cost = cost_of(search->typed, candidate);
    if (cost != SIZE_MAX && (!search->best || cost < search->cost)) {
        search->best = candidate;
        search->rival = NULL;
        search->cost = cost;
    } else if (search->best && cost == search->cost && !search->rival) {
        search->rival = candidate;
    }
}

bool nearest_refuse(const nearest *search, const char *kind, const char *help, problem *out) {
    const shown_text typed = shown(search->typed);
    if (search->rival) {
        return problem_set(out, "unknown %s '%s'; did you mean '%s' or '%s'?", kind, typed.text,
                           search->best, search->rival);
    }
    if (search->best) {
        return problem_set(out, "unknown %s '%s'; did you mean '%s'?", kind, typed.text,
                           search->best);
    }
    return problem_set(out, "unknown %s '%s'; %s", kind, typed.text, help);
}
