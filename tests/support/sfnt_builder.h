/* Builds a font's tables, and wraps them as OpenType, a collection, WOFF or WOFF2. */
#ifndef CFFGUARD_TESTS_SFNT_BUILDER_H
#define CFFGUARD_TESTS_SFNT_BUILDER_H

#include "tests/support/bytes.h"

enum { MOST_TEST_TABLES = 24 };

typedef struct {
    char tag[5];
    bytes data;

    /* For WOFF2. A table with a transformLength declares `original_length`. */
    uint8_t transform;
    uint32_t original_length;
    bool spell_out;

    /* Where the last wrapping put it. If it is `packed`, data_at counts in the decoded stream. */
    size_t tag_at, length_at, data_at;
    bool packed;
} test_table;

typedef struct {
    char version[5];
    test_table tables[MOST_TEST_TABLES]; /* in the order of the directory and of the data */
    size_t count;
    size_t version_at, count_at; /* in the last wrapping */
} table_set;

/* Every required table around a CFF or CFF2 program, which it takes over. The em is 1000. */
table_set tables_around(bytes program, uint32_t glyphs);

/* A TrueType font named Sample with two empty glyphs. */
table_set tables_truetype(void);

/* If the font has an fvar, adds names 256 to 258, and whichever of STAT, HVAR and VVAR it lacks. */
void tables_complete_variable(table_set *set);

/* `key` is the record's four IDs in hex. The text is stored in bytes for platform 0001, and in
 * 16-bit units otherwise. A ^ in either marks the byte after it. */
typedef struct {
    const char *key, *text;
} test_name;
bytes name_table(const test_name *names, size_t count);

/* Replaces the table, or adds it in sorted order. Takes over `data`. */
test_table *tables_put(table_set *set, const char *tag, bytes data);
test_table *tables_put_hex(table_set *set, const char *tag, const char *hex);
test_table *tables_find(table_set *set, const char *tag);
void tables_drop(table_set *set, const char *tag);
void tables_release(table_set *set);

/* The blocks that follow the tables of a web font. NULL for one that is absent. */
typedef struct {
    const char *metadata, *private_data;
} web_blocks;

bytes sfnt_build(table_set *set);
bytes woff_build(table_set *set, web_blocks blocks);
bytes woff2_build(table_set *set, web_blocks blocks);

/* Equal tables are stored once. `major` is the collection's version. */
bytes collection_build(table_set *sets, size_t count, uint32_t major);
bytes woff2_collection_build(table_set *sets, size_t count);

/* Brings the checksums of a single font up to date after an edit. */
void sfnt_seal(bytes *font);

/* The same for the length in a WOFF or WOFF2 header. */
void woff_seal(bytes *font);

#endif
