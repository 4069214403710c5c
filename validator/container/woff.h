/* Unwraps WOFF 1.0 and WOFF 2.0. */
#ifndef CFFGUARD_CONTAINER_WOFF_H
#define CFFGUARD_CONTAINER_WOFF_H

#include "container/face.h"

void woff_unwrap(scan *s, span input, const face_reader *reader);
void woff2_unwrap(scan *s, span input, const face_reader *reader);

#endif
