/* --help, and the wrapping of its paragraphs. */
#ifndef CFFGUARD_CLI_HELP_H
#define CFFGUARD_CLI_HELP_H

#include "cli/syntax.h"

#include <stdio.h>

void help_overview(FILE *out);
void help_command(FILE *out, command_id command);

/* Ends a line that is `indent` columns long so far with `text`, wrapped under its first word. */
void help_wrap(FILE *out, int indent, const char *text);

#endif
