/* What the checksums of an sfnt tell of converted line ends. Sums are kept modulo 2^32. */
#include "container/checksum.h"
#include "container/sfnt_table.h"
#include "damage/signs.h"

static uint32_t plus(uint32_t a, uint32_t b) {
    return (uint32_t)(((uint64_t)a + b) & UINT32_MAX);
}

static uint32_t minus(uint32_t a, uint32_t b) {
    return (uint32_t)(((uint64_t)a + UINT32_MAX + 1 - b) & UINT32_MAX);
}

/* What a byte at this position of a table adds to the table's sum. */
static uint32_t weighed(uint32_t byte, size_t position) {
    return byte << (24 - 8 * (position % 4));
}

static uint32_t sum_of(const scan *s, span data) {
    return checksum_of(data, 0, s->config->engine);
}

/* The next table whose sum is wrong, with as much of its data as the file has. It leaves out head,
 * whose sum is taken differently. Tables may overlap, so `budget` bounds the bytes that are read.
 */
typedef struct {
    record_walk walk;
    uint64_t budget;
    table_record record;
    span data;
    uint32_t sum;
} wrong_tables;

static wrong_tables wrong_tables_of(span file) {
    return (wrong_tables){.walk = {.file = file}, .budget = 2 * (uint64_t)file.len};
}

static bool spend(scan *s, wrong_tables *w, uint64_t bytes) {
    if (bytes > w->budget) {
        return false;
    }
    w->budget -= bytes;
    return scan_charge(s, bytes, 0);
}

static bool next_wrong(scan *s, wrong_tables *w) {
    while (records_next(&w->walk, &w->record)) {
        if (w->record.tag == SFNT_TAG('h', 'e', 'a', 'd') || w->record.checksum == 0) {
            continue;
        }
        w->data = (span){0};
        if (span_from(w->walk.file, w->record.offset, &w->data)) {
            w->data = span_head(w->data, w->record.length);
        }
        if (!spend(s, w, w->data.len)) {
            return false;
        }
        w->sum = sum_of(s, w->data);
        if (w->sum != w->record.checksum) {
            return true;
        }
    }
    return false;
}

/* Tries a CR before each LF. The bytes before it keep their places and the others move by one. */
static bool one_cr_restores(const scan *s, span data, uint32_t wanted) {
    uint32_t sum = checksum_of(data, 1, s->config->engine);
    for (size_t at = 0; at < data.len; at++) {
        const uint32_t byte = span_be(data, at, 1);
        if (byte == '\n' && plus(sum, weighed('\r', at)) == wanted) {
            return true;
        }
        sum = plus(minus(sum, weighed(byte, at + 1)), weighed(byte, at));
    }
    return false;
}

bool sums_return_with_one_cr(scan *s, span file) {
    for (wrong_tables w = wrong_tables_of(file); next_wrong(s, &w);) {
        if (w.record.length > 0 && scan_charge(s, w.data.len, 0) &&
            one_cr_restores(s, span_head(w.data, w.record.length - 1), w.record.checksum)) {
            return true;
        }
    }
    return false;
}

/* Slides a window of the table's padded length towards the start of the file, a word at a time. */
static bool lies_earlier(const scan *s, span file, const table_record *table, uint64_t nearest,
                         uint64_t farthest) {
    const uint64_t size = padded_to_4(table->length);
    span window;
    if (nearest > table->offset || !span_slice(file, table->offset - nearest, size, &window)) {
        return false;
    }
    size_t start = window.origin - file.origin;
    uint32_t sum = sum_of(s, window);
    for (uint64_t shift = nearest; shift <= farthest; shift += 4, start -= 4) {
        if (sum == table->checksum || start < 4) {
            return sum == table->checksum;
        }
        sum =
            plus(minus(sum, span_be(file, start + window.len - 4, 4)), span_be(file, start - 4, 4));
    }
    return false;
}

bool sums_show_moved_table(scan *s, span file, uint64_t farthest) {
    for (wrong_tables w = wrong_tables_of(file); next_wrong(s, &w);) {
        const uint64_t end = w.record.offset + padded_to_4(w.record.length);
        const uint64_t nearest = end > file.len ? end - file.len : 1;
        if (!spend(s, &w, farthest) || !scan_charge(s, 4 * (uint64_t)w.data.len, 0)) {
            return false;
        }
        for (uint64_t shift = nearest; shift < nearest + 4 && shift <= farthest; shift++) {
            if (lies_earlier(s, file, &w.record, shift, farthest)) {
                return true;
            }
        }
    }
    return false;
}

/* An LF is three less than a CR, so a third of what the sum lacks counts the CRs in each byte of a
 * word. One changed byte could look like that too, but not in two places of the word. */
static bool lfs_make_up(span data, uint32_t lacking) {
    const uint64_t inverse_of_3 = 0xAAAAAAAB;
    const uint64_t counts = lacking * inverse_of_3 & UINT32_MAX;
    uint64_t lfs[4] = {0};
    for (size_t at = 0; at < data.len; at++) {
        lfs[at % 4] += span_be(data, at, 1) == '\n';
    }
    size_t places = 0;
    for (size_t i = 0; i < COUNT_OF(lfs); i++) {
        const uint64_t crs = counts >> (24 - 8 * i) & 0xFF;
        if (crs > lfs[i]) {
            return false;
        }
        places += crs > 0;
    }
    return places > 1;
}

bool sums_show_cr_as_lf(scan *s, span file) {
    for (wrong_tables w = wrong_tables_of(file); next_wrong(s, &w);) {
        if (w.data.len == w.record.length && scan_charge(s, w.data.len, 0) &&
            lfs_make_up(w.data, minus(w.record.checksum, w.sum))) {
            return true;
        }
    }
    return false;
}
