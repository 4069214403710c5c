/* The PostScript name of a font whose outlines carry none. */
#ifndef CFFGUARD_CONTAINER_NAMING_H
#define CFFGUARD_CONTAINER_NAMING_H

#include "container/table.h"

/* Gives the current font name ID 6 of `table`, which may be NULL or damaged: it is not checked. */
void naming_name_font(scan *s, const sfnt_table *table);

#endif
