/* Unwraps OpenType fonts and collections. */
#ifndef CFFGUARD_CONTAINER_SFNT_H
#define CFFGUARD_CONTAINER_SFNT_H

#include "container/face.h"

void sfnt_unwrap(scan *s, span input, const face_reader *reader);

#endif
