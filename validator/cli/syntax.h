/* The commands and their flags, as tables that both the parser and the help read. */
#ifndef CFFGUARD_CLI_SYNTAX_H
#define CFFGUARD_CLI_SYNTAX_H

#include "core/span.h"

typedef enum {
    COMMAND_CHECK,
    COMMAND_SANITIZE,
    COMMAND_REPORT,
    COMMAND_INSPECT,
    COMMAND_EXPLAIN,
    COMMAND_RULES,
    COMMAND_COUNT
} command_id;

typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *details; /* paragraphs after the flags */
} command_syntax;

typedef enum {
    FLAG_SETTING, /* one of policy/settings.h, by the same name */
    FLAG_POLICY,
    FLAG_FORMAT,
    FLAG_OUTPUT,
    FLAG_EVIDENCE,
    FLAG_JOBS,
    FLAG_FILES_FROM,
    FLAG_NULL,
    FLAG_NO_PROGRESS,
    FLAG_GLYPH,
    FLAG_HELP,
} flag_id;

typedef struct {
    const char *name;   /* with its dashes */
    const char *letter; /* the short form, with its dash; may be NULL */
    const char *value;  /* what it takes; NULL if nothing */
    flag_id id;
    unsigned commands; /* a bit for each command that takes it */
    const char *heading;
    const char *help;
} flag_syntax;

const command_syntax *syntax_command(command_id command);

/* NULL past the last one. */
const flag_syntax *syntax_flag(size_t index);

static inline bool syntax_accepts(command_id command, const flag_syntax *flag) {
    return flag->commands >> command & 1U;
}

#endif
