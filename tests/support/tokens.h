/* Turns readable tokens, separated by spaces, into bytes. It aborts on a token it does not know.
 *
 * In every notation:
 *   ^            marks the next byte as the place of the expected finding
 *   #0c26        raw bytes
 *   'Abc'        raw text, without spaces
 *   7*48         a token, repeated
 *   (1 2 add)*9  a group, repeated; groups do not nest
 * In DICTs and charstrings:
 *   -107 1131    an integer in its shortest form
 *   0.5 1e-3     a real in a DICT, a 16.16 number in a charstring
 *   1..96        each integer in turn
 *   short:5      the three-byte form
 *   long:5       the five-byte form
 *   hstem ROS    an operator or key, spelt as in the specifications
 *   @name        whatever the resolver puts
 * In hex:
 *   00 01ff      bytes
 *   0001..0100   each value in turn, as wide as the first */
#ifndef CFFGUARD_TESTS_TOKENS_H
#define CFFGUARD_TESTS_TOKENS_H

#include "tests/support/bytes.h"

/* TOKENS_TEXT takes every character but ^ as it stands. */
typedef enum { TOKENS_HEX, TOKENS_DICT, TOKENS_CHARSTRING, TOKENS_TEXT } token_notation;

typedef struct {
    void (*put)(const void *context, bytes *out, const char *name);
    const void *context;
} token_resolver;

/* `resolver` may be NULL. */
void tokens_put(bytes *out, token_notation notation, const char *text,
                const token_resolver *resolver);

bytes tokens_charstring(const char *text);
bytes tokens_dict(const char *text);
bytes tokens_hex(const char *text);

#endif
