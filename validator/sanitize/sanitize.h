/* Makes a clean copy of a font: one that holds only checked bytes, and passes the profile. */
#ifndef CFFGUARD_SANITIZE_SANITIZE_H
#define CFFGUARD_SANITIZE_SANITIZE_H

#include "policy/options.h"
#include "sanitize/changes.h"
#include "writer/draft.h"

/* It points into itself, so it stays in place. */
typedef struct {
    check_options options; /* as they were applied */
    verdict verdict;
    const char *input_format;
    uint64_t input_size;

    /* After a pass: the copy, and how it differs from the input. Otherwise the first two are empty.
     */
    byte_block output;
    change_list changes;
    tag_list kept; /* the tables of the copy that --keep names */

    cause refusal;        /* unless it passed, or memory ran out */
    check_result checked; /* the copy after a pass, and otherwise the input */

    scan owner; /* of the output and the changes */
} sanitized;

/* The profile is web unless one was chosen. Options that leave parts unchecked have no effect. */
void sanitize_input(const check_options *options, span input, sanitized *out);
void sanitized_free(sanitized *result);

#endif
