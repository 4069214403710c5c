/* The commands. Each returns its exit status, and has said why if that is an error. */
#ifndef CFFGUARD_CLI_COMMANDS_H
#define CFFGUARD_CLI_COMMANDS_H

#include "cli/arguments.h"

verdict command_check(arguments *given);
verdict command_sanitize(arguments *given);
verdict command_report(arguments *given);
verdict command_inspect(arguments *given);
verdict command_explain(arguments *given);
verdict command_rules(arguments *given);

#endif
