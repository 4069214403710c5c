/* Puts the observer's events in words, and runs the parsers again to get them. */
#ifndef CFFGUARD_REPORTS_EVIDENCE_EVENTS_H
#define CFFGUARD_REPORTS_EVIDENCE_EVENTS_H

#include "core/scan.h"
#include "reports/phrase.h"

phrase describe_structure_event(const structure_event *event); /* table 'CFF ', Font DICT 3 */
phrase describe_entry_event(const entry_event *event);         /* BlueValues = -10 0 */
phrase describe_entry_value(const entry_event *event);         /* what follows the key there */

/* Checks the input for the sake of the events alone. False if memory ran out. */
MUST_USE bool replay(const scan_config *config, span input, const observer *listener);

#endif
