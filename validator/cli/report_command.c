#include "cli/commands.h"

#include "cli/console.h"
#include "cli/destination.h"
#include "cli/walk.h"
#include "reports/stored.h"

#include <errno.h>
#include <inttypes.h>

/* A file that is no report at all would otherwise fill the screen. */
enum { MOST_DAMAGE_NAMED = 20 };

/* Returns how many lines were damaged, counting a file that breaks off as one more. */
static uint64_t merge_lines(destination *to, stored_reader *reader, const char *path) {
    const shown_text name = shown(strcmp(path, "-") == 0 ? "standard input" : path);
    uint64_t damaged = 0;
    stored_status status = STORED_REPORT;
    while (status != STORED_END && status != STORED_FAILED && !to->error) {
        input_report report;
        stored_problem damage;
        status = stored_next(reader, &report, &damage);
        if (status == STORED_REPORT) {
            destination_add(to, &report);
            report_free(&report);
        } else if (status == STORED_FAILED) {
            say_about(path, damage.text);
        } else if (status == STORED_DAMAGED && ++damaged <= MOST_DAMAGE_NAMED) {
            say("%s:%" PRIu64 ": %s", name.text, damage.line, damage.text);
        }
    }
    if (damaged > MOST_DAMAGE_NAMED) {
        say("%s: %" PRIu64 " damaged lines in all", name.text, damaged);
    }
    return damaged + (status == STORED_FAILED);
}

static uint64_t merge_file(destination *to, const char *path) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "re");
    if (!file) {
        say_about(path, strerror(errno));
        return 1;
    }
    uint64_t damaged = 1;
    stored_reader *reader = stored_open(file);
    if (reader) {
        damaged = merge_lines(to, reader, path);
        stored_close(reader);
    } else {
        say_about(path, "out of memory");
    }
    fclose(file);
    return damaged;
}

verdict command_report(arguments *given) {
    if (given->operand_count == 0) {
        say("report needs a file that 'check' wrote as JSON, or - for standard input");
        return VERDICT_ERROR;
    }
    for (size_t i = 0; i < given->operand_count; i++) {
        if (path_promises_font(given->operands[i])) {
            say_about(given->operands[i], "'report' reads stored JSON; give fonts to 'check'");
            return VERDICT_ERROR;
        }
    }
    destination to;
    if (!destination_open(&to, given)) {
        return VERDICT_ERROR;
    }
    uint64_t damaged = 0;
    for (size_t i = 0; i < given->operand_count && !to.error; i++) {
        damaged += merge_file(&to, given->operands[i]);
    }
    if (damaged) {
        render_damaged(to.renderer, damaged);
        to.worst = VERDICT_ERROR;
    } else if (!to.reports) {
        say("there are no stored reports to merge");
    }
    return destination_close(&to);
}
