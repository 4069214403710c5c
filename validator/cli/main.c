#include "cli/commands.h"
#include "cli/console.h"
#include "cli/heap.h"
#include "cli/help.h"
#include "cli/output.h"

#include <unistd.h>

static verdict (*const commands[COMMAND_COUNT])(arguments *given) = {
    [COMMAND_CHECK] = command_check,     [COMMAND_SANITIZE] = command_sanitize,
    [COMMAND_REPORT] = command_report,   [COMMAND_INSPECT] = command_inspect,
    [COMMAND_EXPLAIN] = command_explain, [COMMAND_RULES] = command_rules,
};

/* For text that went straight to standard output. */
static verdict finish_printing(void) {
    output out;
    return output_open(&out, NULL) && output_close(&out, 0) ? VERDICT_PASS : VERDICT_ERROR;
}

static bool is_one_of(const char *word, const char *plain, const char *flag, const char *letter) {
    return strcmp(word, plain) == 0 || strcmp(word, flag) == 0 || strcmp(word, letter) == 0;
}

static verdict run(char **words) {
    const bool wants_help = is_one_of(words[0], "help", "--help", "-h");
    if (is_one_of(words[0], "version", "--version", "-V")) {
        puts("cffguard " CFFGUARD_BUILD_VERSION);
        return finish_printing();
    }
    if (wants_help && !words[1]) {
        help_overview(stdout);
        return finish_printing();
    }
    problem why;
    arguments given;
    const command_id command = arguments_command(words[wants_help], &why);
    if (command == COMMAND_COUNT ||
        (!wants_help && !arguments_parse(command, words + 1, &given, &why))) {
        say("%s", why.text);
        return VERDICT_ERROR;
    }
    if (wants_help || given.help) {
        help_command(stdout, command);
        return finish_printing();
    }
    if (given.reads_standard_input && isatty(STDIN_FILENO)) {
        say("reading from the terminal; end with Ctrl-D, or redirect a file with <");
    }
    return commands[command](&given);
}

int main(int argc, char **argv) {
    heap_prepare();
    console_prepare();
    if (argc < 2) {
        help_overview(stderr);
        return VERDICT_ERROR;
    }
    return (int)run(argv + 1);
}
