/* The most expensive inputs that we know. Each builder aims just under `size` bytes, and pads where
 * the format lets it, since size earns work. */
#ifndef CFFGUARD_TESTS_WORST_CASES_H
#define CFFGUARD_TESTS_WORST_CASES_H

#include "tests/support/sfnt_builder.h"

typedef struct worst_case {
    const char *name;
    /* Under `gate`: "pass", a rule that fails, or "reader" where the cost is the PDF library's, so
     * that the verdict depends on the limits on its time and memory. */
    const char *outcome;
    bytes (*build)(const struct worst_case *self, size_t size);
    const char *first, *repeated; /* for builders that several cases share */
} worst_case;

/* Each list ends with a case without a name. */
extern const worst_case charstring_cases[], structure_cases[], type1_cases[], container_cases[],
    table_cases[], truetype_cases[], layout_cases[], variation_cases[], transform_cases[],
    pdf_cases[];
extern const worst_case colour_cases[], xml_cases[], bitmap_cases[], design_space_cases[],
    typesetting_cases[];

/* Builds the case of this name, from any list. */
bytes worst_build(const char *name, size_t size);

/* As printf(). The text lasts until texts_release(). */
__attribute__((format(printf, 1, 2))) const char *text(const char *format, ...);

/* `count` copies of `format`, each given its own number, counted from `first`, for one %zu. */
const char *text_series(const char *format, size_t first, size_t count);

/* `count` of the |-separated `choices`, in an order that no branch predictor learns. */
const char *text_shuffled(const char *choices, size_t count);

/* Ends the bytes with a NUL, and takes them over. */
const char *text_keep(bytes made);
void texts_release(void);

/* Appends zeros up to `size`. */
bytes padded(bytes font, size_t size);

/* Makes a web font `size` bytes long with private data, if it is shorter. */
bytes with_private_data(bytes font, size_t size);

/* The tables as a file of at least `size` bytes. Both release them. */
bytes sfnt_of_size(table_set set, size_t size);
bytes woff2_of_size(table_set set, size_t size);

static inline size_t at_most(size_t value, size_t most) {
    return value < most ? value : most;
}

enum { MOST_ITEMS = 65535 };

#endif
