/* Tests of the clean copy, one to a row. A row starts from the font of tables/rows.h, and uses its
 * notation for edits. Its font is given to sanitize as sfnt, WOFF and WOFF2. */
#ifndef CFFGUARD_TESTS_SANITIZE_COPIES_H
#define CFFGUARD_TESTS_SANITIZE_COPIES_H

#include "sanitize/sanitize.h"
#include "tests/tables/rows.h"

/* For `copy`: no copy is made, and `reason` is why. */
#define REFUSED "refused"

typedef struct {
    const char *input;   /* edits that make the input */
    const char *copy;    /* edits that make the copy, from the same start. It is compared in full */
    const char *reason;  /* "TAG rule-id" of a change that must be listed; NULL if there are none */
    const char *options; /* as "profile=strict keep=morx" */
} copy_row;

typedef enum { OF_CFF, OF_TRUETYPE } outline_kind;

/* The edits of `start` come before those of both fonts. */
void expect_copies(outline_kind kind, const char *start, const copy_row *rows, size_t count);

#define EXPECT(kind, start, rows) expect_copies(kind, start, rows, COUNT_OF(rows))

/* The same for fonts that were built otherwise, which it takes over. */
void expect_copy(table_set input, table_set copy, copy_row row);

/* Release it with release(). It also holds a copy to a second pass, which must change nothing. */
sanitized *sanitize_with(const char *options, bytes font);
void release(sanitized *result);

/* NULL if no change has this "TAG rule-id". The container's tag is "----". */
const change *change_for(const sanitized *result, const char *reason);

#endif
