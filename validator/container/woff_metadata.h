/* The XML of the extended metadata block: WOFF 1.0, section 7, which WOFF 2.0 takes over. */
#ifndef CFFGUARD_CONTAINER_WOFF_METADATA_H
#define CFFGUARD_CONTAINER_WOFF_METADATA_H

#include "core/scan.h"

void woff_metadata_check(scan *s, span xml);

#endif
