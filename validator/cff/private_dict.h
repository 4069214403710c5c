/* Private DICTs and their local subroutines (TN 5176 sections 15 and 16, CFF2 5.4.3.10). */
#ifndef CFFGUARD_CFF_PRIVATE_DICT_H
#define CFFGUARD_CFF_PRIVATE_DICT_H

#include "cff/cff_reader.h"

/* The bytes that the Private entry of a Top or Font DICT gives. False if there are none to read. */
MUST_USE bool private_locate(cff_reader *r, const cff_dict *owner, span *out);

/* Checks the Private DICT in `bytes`, which lie inside the table. */
cs_private private_read(cff_reader *r, span bytes, cs_design design);

/* Both of the above, for the Private entry of `owner`. With a map, a DICT that an earlier call with
 * that map has read is not read again; `out` must then last as long as the map. */
void private_of(cff_reader *r, const cff_dict *owner, const char *owner_name, offset_map *seen,
                cs_private *out);

#endif
