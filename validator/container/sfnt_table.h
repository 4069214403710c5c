/* A table as the font-level checks see it, whichever wrapping it came in. */
#ifndef CFFGUARD_CONTAINER_SFNT_TABLE_H
#define CFFGUARD_CONTAINER_SFNT_TABLE_H

#include "core/scan.h"

#define SFNT_TAG(a, b, c, d) ((a) << 24 | (b) << 16 | (c) << 8 | (d))

enum {
    SFNT_TRUETYPE = 0x00010000,
    SFNT_OTTO = SFNT_TAG('O', 'T', 'T', 'O'),
    SFNT_TTCF = SFNT_TAG('t', 't', 'c', 'f'),
    SFNT_HEADER_SIZE = 12,
    SFNT_RECORD_SIZE = 16,
    HEAD_ADJUSTMENT_AT = 8,
};

typedef struct sfnt_table {
    uint8_t tag[4];
    size_t tag_at, length_at;  /* the fields of its directory entry */
    uint32_t directory_stream; /* in which those lie */
    uint32_t length;           /* once unpacked */
    uint64_t offset;           /* where it lies in the wrapping */
    uint32_t stored;           /* and its size there */
    uint32_t checksum, sum;    /* as declared, and of its bytes */

    bool readable;    /* if not, a finding has said why */
    bool transformed; /* by WOFF 2.0 and not yet rebuilt, so it is not `readable` */
    bool wanted;      /* it is kept when it is unpacked */
    bool unread;      /* a check has left some of it out */
    uint32_t stream;  /* in which `data` lies */
    span data;        /* all of it, or nothing if it was packed and not wanted */
    uint8_t *unpacked;

    usage_map *usage; /* if set, its check marks the bytes that count; its data has origin 0 */

    struct sfnt_table *same_as; /* the first record of the same tag over the same bytes */
    void *checked_data;         /* a block that the note points into */
    void *checked; /* the reader's note for the next font that has it; from scan_alloc() */
} sfnt_table;

static inline uint64_t padded_to_4(uint64_t size) {
    return (size + 3) & ~(uint64_t)3;
}

/* Of a directory with at least one table. */
static inline uint32_t sfnt_entry_selector(size_t count) {
    uint32_t selector = 0;
    while (count >> (selector + 1)) {
        selector++;
    }
    return selector;
}

static inline span table_label(const sfnt_table *table) {
    return span_of(table->tag, sizeof table->tag);
}

static inline uint32_t table_tag(const sfnt_table *table) {
    return span_be(table_label(table), 0, 4);
}

static inline bool table_is(const sfnt_table *table, const char *tag) {
    return memcmp(table->tag, tag, sizeof table->tag) == 0;
}

/* Charges for `count` directory entries, each of which is kept and sorted. */
MUST_USE bool tables_charge(scan *s, uint64_t count, size_t count_at);
void tables_free(scan *s, sfnt_table *tables, size_t count);

/* One to four printable characters, and then spaces. */
bool tag_is_valid(span tag);

/* Sets the tag, and checks its characters. */
void table_set_tag(scan *s, sfnt_table *table, span tag, size_t tag_at);
void table_set_length(scan *s, sfnt_table *table, uint32_t length, size_t length_at);

/* What its record should hold: the sum of its bytes, without head's checksumAdjustment. */
uint32_t table_own_sum(const sfnt_table *table);

/* For the wrappings that sort and sum their records. */
void table_check_order(scan *s, const sfnt_table *previous, const sfnt_table *table);
void table_check_sum(scan *s, const sfnt_table *table, size_t checksum_at);

/* Reports a fault whose offset lies in the table's data. */
void table_report(scan *s, const sfnt_table *table, fault raised);

/* Announces the table's data, and an entry of its directory, to the observer. */
void table_observe(scan *s, const sfnt_table *table, const char *kind, size_t len);
void table_observe_record(scan *s, const sfnt_table *table);

#endif
