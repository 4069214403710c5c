#include "cli/commands.h"

#include "check.h"
#include "cli/console.h"
#include "cli/destination.h"
#include "cli/input.h"
#include "cli/pipeline.h"
#include "cli/progress.h"
#include "cli/system.h"

#include <errno.h>
#include <inttypes.h>

typedef struct {
    const check_options *options;
    evidence_level evidence;
    walk inputs;
    destination to;
    progress *bar;
    uint64_t skipped;
} batch;

typedef struct {
    entry source;
    input_report report; /* empty if it was skipped, or if memory ran out */
} task;

static bool take(void *context, void *item) {
    batch *b = context;
    return walk_next(&b->inputs, &((task *)item)->source);
}

/* Size alone fails an empty or oversized input, but a marker file or a video is still no font. */
static bool fails_by_size_but_is_no_font(const batch *b, const input *in) {
    const size_t size = in->content.len;
    if (size > 0 && size <= b->options->scan.limits.input_size) {
        return false;
    }
    if (size == 0) {
        return true;
    }
    uint8_t buffer[8192];
    const scan_config config = {.limits = scan_default_limits(), .threads = 1};
    check_result result;
    check_input(&config, input_peek(in, buffer, sizeof buffer), &result);
    const bool no_font = result.not_a_font;
    result_free(&result);
    return no_font;
}

/* Returns NULL, or why the file has no report. */
static const char *check_file(const batch *b, task *t) {
    const char *path = t->source.path;
    const bool found = t->source.kind == ENTRY_FOUND;
    input in;
    const scan_config *config = &b->options->scan;
    const char *cause = input_open(&in, path, config->limits.input_size, found);
    if (cause) {
        return cause;
    }
    const bool may_skip = found && !path_promises_font(path);
    bool skip = may_skip && fails_by_size_but_is_no_font(b, &in);
    const bool checked =
        skip || report_check(b->options, in.content, path, b->evidence, &t->report);
    skip |= may_skip && t->report.not_a_font;
    cause = input_close(&in);
    /* That a log beside the fonts is growing is no error. */
    if (skip) {
        t->source.kind = ENTRY_SKIPPED;
        return NULL;
    }
    return cause || (checked && t->report.verdict != VERDICT_ERROR) ? cause : "out of memory";
}

static void work(void *context, void *item) {
    const batch *b = context;
    task *t = item;
    entry *source = &t->source;
    if (source->kind == ENTRY_NAMED || source->kind == ENTRY_FOUND) {
        const char *cause = check_file(b, t);
        source->kind = cause ? ENTRY_FAILED : source->kind;
        source->note = cause ? cause : source->note;
    }
    if (source->kind == ENTRY_FAILED) {
        report_free(&t->report);
        if (!report_error(b->options, source->path, source->note, &t->report)) {
            source->note = "out of memory";
        }
    }
}

static bool deliver(void *context, void *item) {
    batch *b = context;
    task *t = item;
    const bool skipped = t->source.kind == ENTRY_SKIPPED;
    const bool reported = !skipped && t->report.line;
    const bool report_is_seen = reported && b->to.on_terminal && b->to.format == FORMAT_TEXT;
    const bool speaks = t->source.note && !report_is_seen && !b->to.error;
    progress *in_the_way = speaks || (reported && b->to.on_terminal) ? b->bar : NULL;
    progress_hide(in_the_way);
    if (speaks) {
        say_about(t->source.path, t->source.note);
    }
    if (reported) {
        destination_add(&b->to, &t->report);
    } else if (!skipped) {
        b->to.worst = VERDICT_ERROR;
    }
    progress_show(in_the_way);
    progress_count(b->bar, skipped ? VERDICT_PASS : t->report.verdict);
    b->skipped += skipped;
    report_free(&t->report);
    return !b->to.error;
}

static unsigned available_cores(void) {
    const unsigned count = system_cores();
    return count < MOST_JOBS ? count : MOST_JOBS;
}

static void sum_up(const batch *b) {
    const bool overview_is_seen = b->to.format == FORMAT_TEXT && b->to.out.stream == stdout;
    if (b->skipped && !overview_is_seen) {
        say("skipped %" PRIu64 " %s", b->skipped,
            b->skipped == 1 ? "file that is no font" : "files that are no fonts");
    }
    if (!b->to.reports && b->to.worst != VERDICT_ERROR) {
        say("no fonts were found, so nothing was checked");
    }
}

static void run(batch *b, arguments *given) {
    const unsigned jobs = given->jobs ? given->jobs : available_cores();
    const bool single =
        given->operand_count == 1 && !given->files_from && !path_is_directory(given->operands[0]);
    given->options.scan.threads = single ? jobs : 1;
    b->evidence = given->evidence ? EVIDENCE_FULL : render_evidence_needed(b->to.format);
    b->bar = single || given->no_progress ? NULL : progress_start(&b->inputs.plan);
    const pipeline_steps steps = {
        .context = b, .item_size = sizeof(task), .take = take, .work = work, .deliver = deliver};
    const bool ran = pipeline_run(&steps, single ? 1 : jobs);
    progress_end(b->bar);
    if (!ran) {
        say("out of memory");
        b->to.worst = VERDICT_ERROR;
    }
    render_skipped(b->to.renderer, b->skipped);
    sum_up(b);
}

verdict command_check(arguments *given) {
    if (given->operand_count == 0 && !given->files_from) {
        say("check needs a font, a directory, or - for standard input; see 'cffguard check "
            "--help'");
        return VERDICT_ERROR;
    }
    if (given->null_separated && !given->files_from) {
        say("--null describes a list, and needs --files-from");
        return VERDICT_ERROR;
    }
    batch b = {.options = &given->options};
    const walk_plan plan = {.operands = given->operands,
                            .operand_count = given->operand_count,
                            .list_path = given->files_from,
                            .null_separated = given->null_separated,
                            .own_output = &b.to.out.written};
    if (!walk_begin(&b.inputs, &plan)) {
        say_about(given->files_from, strerror(errno));
        return VERDICT_ERROR;
    }
    const bool opened = destination_open(&b.to, given);
    if (opened) {
        run(&b, given);
    }
    walk_end(&b.inputs);
    return opened ? destination_close(&b.to) : VERDICT_ERROR;
}
