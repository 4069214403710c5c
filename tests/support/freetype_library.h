/* The one instance of FreeType that a test or a fuzz target uses. */
#ifndef CFFGUARD_TESTS_FREETYPE_LIBRARY_H
#define CFFGUARD_TESTS_FREETYPE_LIBRARY_H

#include <ft2build.h>
#include FT_FREETYPE_H

FT_Library freetype_library(void);

#endif
