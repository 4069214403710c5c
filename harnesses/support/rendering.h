/* Properties of reports as they are written out. */
#ifndef CFFGUARD_HARNESSES_RENDERING_H
#define CFFGUARD_HARNESSES_RENDERING_H

#include "reports/report.h"

/* Renders it in the format that `choice` picks, or in all of them if fuzz_is_thorough(). */
void require_safe_rendering(const input_report *report, uint32_t choice);

/* Its line can be stored and read again, unchanged. */
void require_storable(const input_report *report);

#endif
