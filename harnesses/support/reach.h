/* Which rules the inputs of this process have raised. */
#ifndef CFFGUARD_HARNESSES_REACH_H
#define CFFGUARD_HARNESSES_REACH_H

#include "rules/rules.h"

void reach_note(rule_id rule);
bool reach_has(rule_id rule);

#endif
