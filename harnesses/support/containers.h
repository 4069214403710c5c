/* What must hold between the containers of one font. */
#ifndef CFFGUARD_HARNESSES_CONTAINERS_H
#define CFFGUARD_HARNESSES_CONTAINERS_H

#include "policy/options.h"

/* Wraps the file's tables as sfnt, WOFF and WOFF2, and aborts unless they get the same findings. */
void require_same_in_every_container(span file, const check_options *options);

#endif
