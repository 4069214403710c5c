/* DICT data (TN 5176 section 4, CFF2 5.4.3.7), read against the table of keys. */
#ifndef CFFGUARD_CFF_DICT_H
#define CFFGUARD_CFF_DICT_H

#include "cff/dict_keys.h"
#include "charstring/charstring.h"

/* Enough for the longest entry whose values are all used: MultipleMaster with 15 axes. */
enum { DICT_KEPT_VALUES = 19 };

typedef struct {
    size_t at;      /* its first byte */
    size_t last_at; /* its last operand */
    size_t count;
    bool valid; /* if not, a fault was reported or a program hides the values */
    double values[DICT_KEPT_VALUES]; /* at the default instance, with deltas summed */
} dict_entry;

typedef struct {
    span bytes;
    bool complete; /* it was read to its end */
    dict_key first;
    cs_design design; /* the caller's, or that of its own MultipleMaster entry */
    uint64_t present; /* a bit for each key; the other entries are not initialised */
    dict_entry entries[KEY_COUNT];
} cff_dict;

typedef struct {
    dict_kind kind;
    uint32_t number; /* of a Font DICT, for the observer; otherwise NO_ID */
    const string_table *strings;
    variation_store *store;
    cs_design design;
} dict_context;

/* Checks syntax, and each entry by itself. The entries before a fault that stops it are kept. */
void dict_read(scan *s, span bytes, const dict_context *context, cff_dict *out);

/* NULL unless the key was met, valid or not. */
static inline const dict_entry *dict_find(const cff_dict *dict, dict_key key) {
    return dict->present >> key & 1 ? &dict->entries[key] : NULL;
}

static inline const dict_entry *dict_valid(const cff_dict *dict, dict_key key) {
    const dict_entry *entry = dict_find(dict, key);
    return entry && entry->valid ? entry : NULL;
}

/* True only if it is certain that the key is not there, so that its default holds. */
static inline bool dict_lacks(const cff_dict *dict, dict_key key) {
    return dict->complete && !dict_find(dict, key);
}

/* The vertical scale of a FontMatrix, which may also turn the font on its side. */
static inline double dict_matrix_scale(const dict_entry *matrix) {
    return matrix->values[3] != 0 ? matrix->values[3] : matrix->values[1];
}

#endif
