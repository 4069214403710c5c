/* Files mapped into memory. Touching a page that the file has lost raises SIGBUS; here it reads
 * as zeros and marks the mapping, whichever thread touched it. */
#ifndef CFFGUARD_CLI_MAPPING_H
#define CFFGUARD_CLI_MAPPING_H

#include "core/span.h"

typedef struct mapping mapping;

/* NULL if the file cannot be mapped; it may still be read. */
mapping *mapping_open(int descriptor, size_t size);
span mapping_bytes(const mapping *map);
bool mapping_faulted(const mapping *map);
void mapping_close(mapping *map);

#endif
