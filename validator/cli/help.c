#include "cli/help.h"

enum { LINE_WIDTH = 79, FLAG_WIDTH = 27 };

void help_wrap(FILE *out, int indent, const char *text) {
    for (int column = indent; *text; text += strspn(text, " ")) {
        const int len = (int)strcspn(text, " ");
        if (column > indent && column + 1 + len > LINE_WIDTH) {
            fprintf(out, "\n%*s", indent, "");
            column = indent;
        }
        fprintf(out, "%s%.*s", column > indent ? " " : "", len, text);
        column += len + (column > indent);
        text += len;
    }
    fputc('\n', out);
}

void help_overview(FILE *out) {
    fputs("cffguard validates CFF, CFF2, Type 1 and TrueType fonts, bare or in OpenType,\n"
          "WOFF, WOFF2 and PDF, and the OpenType tables that every font has.\n\n"
          "Usage: cffguard COMMAND [OPTION...] [ARGUMENT...]\n\nCommands:\n",
          out);
    for (command_id command = 0; command < COMMAND_COUNT; command++) {
        fprintf(out, "  %-9s %s\n", syntax_command(command)->name,
                syntax_command(command)->summary);
    }
    fputs("\nExamples:\n"
          "  cffguard check Font.otf                             every finding in a font\n"
          "  cffguard check --profile gate upload.woff2          is it safe to accept?\n"
          "  cffguard check --format html -o audit.html fonts/   a conformance report\n"
          "  cffguard inspect --glyph A Font.otf                 one glyph, disassembled\n"
          "  cffguard explain charstring.stack-overflow          what a rule means\n\n"
          "Exit status: 0 pass, 1 fail, 2 error, 3 unchecked.\n"
          "'cffguard COMMAND --help' lists a command's options; 'cffguard --version'\n"
          "prints the version.\n",
          out);
}

static void put_flag(FILE *out, const flag_syntax *flag) {
    char spelling[2 * FLAG_WIDTH];
    snprintf(spelling, sizeof spelling, "  %s%s%s %s", flag->letter ? flag->letter : "",
             flag->letter ? ", " : "", flag->name, flag->value ? flag->value : "");
    fprintf(out, "%-*s", FLAG_WIDTH, spelling);
    help_wrap(out, FLAG_WIDTH, flag->help);
}

void help_command(FILE *out, command_id command) {
    const command_syntax *syntax = syntax_command(command);
    fprintf(out, "Usage: cffguard %s [OPTION...]%s%s\n", syntax->name, *syntax->operands ? " " : "",
            syntax->operands);
    fprintf(out, "%c%s.\n", syntax->summary[0] - 'a' + 'A', syntax->summary + 1);
    const char *heading = NULL;
    for (size_t i = 0; syntax_flag(i); i++) {
        const flag_syntax *flag = syntax_flag(i);
        if (!syntax_accepts(command, flag)) {
            continue;
        }
        if (flag->heading != heading) {
            heading = flag->heading;
            fprintf(out, "\n%s:\n", heading);
        }
        put_flag(out, flag);
    }
    fprintf(out, "\n%s", syntax->details);
}
