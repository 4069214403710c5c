/* The draft that the container code finds in a file. */
#ifndef CFFGUARD_TESTS_WRITER_READ_BACK_H
#define CFFGUARD_TESTS_WRITER_READ_BACK_H

#include "tests/support/bytes.h"
#include "writer/writer.h"

enum { MOST_READ_FONTS = 64, MOST_READ_RECORDS = 1024 };

typedef struct {
    draft whole;
    size_t findings; /* of the container, in any class */

    draft_font fonts[MOST_READ_FONTS];
    const draft_table *records[MOST_READ_RECORDS];
    draft_table tables[MOST_READ_RECORDS]; /* each in a block of exactly its size */
    const void *sources[MOST_READ_RECORDS];
    size_t record_count, table_count;
} read_draft;

/* Leaves out tables that are empty or cannot be read. It aborts if the file has too many. */
read_draft *read_back(span file);
void read_draft_free(read_draft *read);

/* Under the default limits. It aborts if the writer fails, or keeps any memory. */
bytes wrapped(const draft *fonts, wrapping_id wrapping);

#endif
