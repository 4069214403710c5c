/* Copying a large file into memory takes a good part of the time that checking it does. */
#ifndef CFFGUARD_CLI_SPLIT_READ_H
#define CFFGUARD_CLI_SPLIT_READ_H

#include <stddef.h>
#include <stdint.h>

/* Reads up to `size` bytes from the start of a regular file, on several threads if that pays, and
 * leaves the descriptor after them. Returns how many; plain reads will find what stopped it. */
size_t split_read(int descriptor, uint8_t *buffer, size_t size, unsigned threads);

#endif
