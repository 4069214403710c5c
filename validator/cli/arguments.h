/* Turns the words of a command line into what a command needs. */
#ifndef CFFGUARD_CLI_ARGUMENTS_H
#define CFFGUARD_CLI_ARGUMENTS_H

#include "cli/syntax.h"
#include "pdf/launcher.h"
#include "policy/options.h"
#include "policy/problem.h"

enum { MOST_JOBS = 256 };

/* `options` points into it, so it stays in place. */
typedef struct {
    check_options options;
    pdf_launcher launcher;
    const char *policy, *format, *output, *files_from, *glyph; /* NULL unless given */
    unsigned jobs;                                             /* 0 unless given */
    bool evidence, null_separated, no_progress, help;
    bool reads_standard_input;
    char **operands;
    size_t operand_count;
} arguments;

/* `words` follow the command's name and end with NULL. The operands are moved to its front. */
MUST_USE bool arguments_parse(command_id command, char **words, arguments *out, problem *why);

/* The word as a command; COMMAND_COUNT if it is none, with the nearest one in `why`. */
command_id arguments_command(const char *word, problem *why);

#endif
