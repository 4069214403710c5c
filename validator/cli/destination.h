/* The output that the command line asks for, and the document that is written to it. */
#ifndef CFFGUARD_CLI_DESTINATION_H
#define CFFGUARD_CLI_DESTINATION_H

#include "cli/arguments.h"
#include "cli/output.h"
#include "reports/render.h"

/* As output_open(), but refuses a file that is an input of the command or is named like a font. */
MUST_USE bool destination_open_output(output *out, const arguments *given);

typedef struct {
    output out;
    report_format format;
    bool on_terminal;
    renderer *renderer;
    uint64_t reports;
    verdict worst;
    int error; /* the errno of the first failed write */
} destination;

/* Says why it fails. */
MUST_USE bool destination_open(destination *to, const arguments *given);

/* False once writing has failed. */
bool destination_add(destination *to, const input_report *report);

/* The exit status. Without a single report it is no pass, and if an error is the reason, an
 * earlier file stays as it was. */
verdict destination_close(destination *to);

#endif
