/* The way in: tells the format from the content and runs its parser. */
#ifndef CFFGUARD_CHECK_H
#define CFFGUARD_CHECK_H

#include "core/scan.h"

/* Always fills `out`; release it with result_free(). The result does not refer to `input`.
 * An input over the size limit is refused unread, so its `bytes` may be NULL.
 * A font that was handled as text gets one finding in place of all others: see damage_finding(). */
void check_input(const scan_config *config, span input, check_result *out);

#endif
