/* Holds a fault against the cases of rules/refusals.def. */
#ifndef CFFGUARD_CORE_REFUSERS_H
#define CFFGUARD_CORE_REFUSERS_H

#include "core/observer.h"

reader_set refusers_of(const scan_place *place, const fault *raised);

#endif
