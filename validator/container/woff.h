/* WOFF 1.0 and WOFF 2.0. */
#ifndef CFFGUARD_CONTAINER_WOFF_H
#define CFFGUARD_CONTAINER_WOFF_H

#include "core/scan.h"

void woff_check(scan *s, span input);
void woff2_check(scan *s, span input);

#endif
