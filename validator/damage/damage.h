/* Names what happened to a font that was handled as text, and what a file that is no font is. */
#ifndef CFFGUARD_DAMAGE_DAMAGE_H
#define CFFGUARD_DAMAGE_DAMAGE_H

#include "core/scan.h"

typedef struct {
    fault raised; /* RULE_NONE if the input shows no sign of damage */
    bool proved;  /* otherwise it is only likely, and the finding says so */
    bool out_of_memory;
} damage;

/* Reads only the bytes, within limits of its own that equal the check's, and tells no observer.
 * Each test gives up at the first byte that speaks against it, so a sound font is hardly read. */
damage damage_suspect(const scan_config *config, span input);

/* True if a whole check of the input found it broken in a way that the damage can account for. */
bool damage_explains(const damage *suspected, const check_result *result);

/* The finding that names the damage, which is then the result's only one, or NULL. Nothing of such
 * an input was checked and it cannot be mended, whether or not the policy allows the finding. */
const finding *damage_finding(const check_result *result);

/* Why an input in no font format is left unchecked, with the usual cure. A string constant. */
const char *damage_describe_other(span input);

#endif
