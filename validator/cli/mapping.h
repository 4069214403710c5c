/* Files mapped into memory. Touching a page that the file has lost raises SIGBUS; here it reads
 * as zeros and marks the mapping, whichever thread touched it. */
#ifndef CFFGUARD_CLI_MAPPING_H
#define CFFGUARD_CLI_MAPPING_H

#include "core/span.h"

typedef struct mapping mapping;

/* NULL if the file cannot be mapped; it may still be read. */
mapping *mapping_open(int descriptor, size_t size);
/* Times a sample of its pages: true if they come faster than they could be copied. That depends on
 * how the file lies in the page cache, and in a virtual machine it differs by a factor of five. */
bool mapping_is_quick(const mapping *map);

/* Asks for all pages at once. */
void mapping_load(const mapping *map);

span mapping_bytes(const mapping *map);
bool mapping_faulted(const mapping *map);
void mapping_close(mapping *map);

#endif
