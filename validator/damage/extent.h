/* What a file says of its own kind and length. It may be damaged, so nothing here is a finding. */
#ifndef CFFGUARD_DAMAGE_EXTENT_H
#define CFFGUARD_DAMAGE_EXTENT_H

#include "core/span.h"

typedef enum {
    KIND_OTHER,
    KIND_SFNT,
    KIND_WOFF,
    KIND_WOFF2,
    KIND_CFF,
    KIND_PFB,
    KIND_PDF,
} file_kind;

/* kind_of() reads no more than this. */
enum { KIND_HEAD_SIZE = 48 };

/* Tells it from bytes that survive being handled as text. */
file_kind kind_of(span file);

/* The length that the file declares, without and with its last padding; zeros if it has none. */
typedef struct {
    uint64_t bare, padded;
} extent;

extent extent_of(span file, file_kind kind);
bool extent_fits(span file, file_kind kind);

/* Walks the table records of an sfnt or a collection. Start from (record_walk){.file = file}. */
typedef struct {
    span file;
    cursor records;
    size_t members, taken;
} record_walk;

typedef struct {
    uint32_t tag, checksum, offset, length;
} table_record;

/* Gives no more records than the file has room for, however its directories overlap. */
MUST_USE bool records_next(record_walk *walk, table_record *out);

/* The first segment of a PFB that no other follows where it says; false if there is none. */
typedef struct {
    size_t start;    /* of its data */
    uint64_t length; /* as declared */
    bool text;
} pfb_break;

MUST_USE bool pfb_find_break(span file, pfb_break *out);
bool pfb_marker_at(span file, uint64_t at);

#endif
