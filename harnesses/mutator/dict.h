/* DICT data: its entries, and edits to them. */
#ifndef CFFGUARD_HARNESSES_DICT_H
#define CFFGUARD_HARNESSES_DICT_H

#include "harnesses/mutator/edit_state.h"

#define ESCAPED(code) (0x0C00U | (code))

typedef enum { KEYS_TOP, KEYS_PRIVATE, KEYS_ANY } key_family;

typedef struct {
    uint32_t key;
    size_t count;
    int32_t last, before_last; /* operands; a real counts as -1 */
} entry_view;

/* Each piece is some operands and their operator; the last may lack the operator. */
list split_entries(edit_state *e, span dict);
entry_view view_entry(span entry);

span edit_dict(edit_state *e, span dict, key_family family);

/* The shortest of the spellings that DICTs and Type 2 charstrings share; `value` fits 16 bits. */
void put_short_number(bytes *out, int32_t value);
void put_operator(bytes *out, uint32_t code);

/* The value and the size of a number in one of those spellings. */
int32_t short_number_value(span token);
size_t short_number_size(uint32_t lead);

#endif
