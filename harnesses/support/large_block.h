/* AddressSanitizer maps and unmaps each block of over 128 KiB, which takes longer than checking a
 * small font, and the fast path asks for one every time. This keeps one such block for reuse.
 * Whatever links it is linked with --wrap=free. */
#ifndef CFFGUARD_HARNESSES_LARGE_BLOCK_H
#define CFFGUARD_HARNESSES_LARGE_BLOCK_H

#include "core/scan.h"

/* The block comes filled with `filler`: new pages would be zero, and hide a read of what was never
 * written. */
void large_block_install(scan_config *config, uint8_t filler);

#endif
