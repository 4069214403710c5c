/* The cipher of eexec and of charstrings (Type 1 Font Format 7.1). */
#ifndef CFFGUARD_TYPE1_CIPHER_H
#define CFFGUARD_TYPE1_CIPHER_H

#include "core/span.h"

enum { EEXEC_KEY = 55665, CHARSTRING_KEY = 4330, EEXEC_RANDOM_BYTES = 4 };

/* Writes cipher.len bytes, the random ones included. `plain` may be the cipher text itself. */
void type1_decrypt(span cipher, uint16_t key, uint8_t *plain);

#endif
