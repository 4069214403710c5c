/* What WOFF 1.0 and WOFF 2.0 have in common: the header, metadata and private data. */
#ifndef CFFGUARD_CONTAINER_WOFF_FILE_H
#define CFFGUARD_CONTAINER_WOFF_FILE_H

#include "container/blocks.h"
#include "container/face.h"
#include "container/unpack.h"

enum { WOFF_FLAVOR_AT = 4, WOFF_COUNT_AT = 12, WOFF_SFNT_SIZE_AT = 16 };

typedef struct {
    size_t header_size;
    size_t least_entry_size;
    codec_id codec;
    stage_id stage;
    rule_id unpadded;
} woff_format;

typedef struct {
    scan *s;
    span file;
    const woff_format *format;
    const face_reader *reader;
    block_rules rules;
    block_list list;
    sfnt_face face; /* of a single font */
    sfnt_table *tables;
    size_t count;
    file_block metadata, private_data;
    bool metadata_readable, private_readable;
} woff_file;

/* Reads the header and makes room for the tables. Whatever it returns, end with woff_close(). */
MUST_USE bool woff_open(woff_file *w, scan *s, span file, const woff_format *format,
                        const face_reader *reader);

/* After a fault that leaves the directory unreadable. Both return false. */
bool woff_lose(woff_file *w, fault raised);
bool woff_truncated(woff_file *w, const char *part, size_t offset);

/* Once the table data is among the blocks. The directory ends at byte `directory_end`. */
void woff_check_blocks(woff_file *w, size_t directory_end);

/* Marks the tables to keep: the reader's, and head and hmtx, in which the wrapping has fields. */
void woff_choose_tables(woff_file *w);

/* Enters a stage that --scope postscript leaves out, or skips it there and returns false. */
bool woff_enter_if_all(const woff_file *w, stage_id stage);

/* The first table with the tag, or NULL. */
const sfnt_table *woff_table(const woff_file *w, const char *tag);

/* For a single font. */
void woff_check_flavor(const woff_file *w);

/* The size of the sfnt file that holds all the tables. */
uint64_t woff_sfnt_size(const woff_file *w);

/* Reports what went wrong, blaming `length_at` for a wrong size. True if the data can be used. */
bool woff_judge(scan *s, unpack_outcome outcome, span packed, span label, size_t length_at);

/* Checks the metadata, and releases everything. */
void woff_close(woff_file *w);

#endif
