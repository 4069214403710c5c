/* Memory for the result. It outlives the scan and is bounded by caps, so it is not metered. */
#ifndef CFFGUARD_CORE_STORAGE_H
#define CFFGUARD_CORE_STORAGE_H

#include "core/scan.h"

/* All three put the scan out of memory when they fail. */
MUST_USE void *storage_resize(scan *s, void *block, size_t size);
MUST_USE void *storage_grow(scan *s, void *array, size_t used, size_t *room, size_t size);
kept_text storage_keep(scan *s, span text);

/* Stops the scan: nothing that applied to the input has now seen all of it. */
void scan_halt(scan *s);

#endif
