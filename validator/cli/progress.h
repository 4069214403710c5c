/* A progress bar on standard error. It appears only once a batch has taken a moment. */
#ifndef CFFGUARD_CLI_PROGRESS_H
#define CFFGUARD_CLI_PROGRESS_H

#include "cli/walk.h"
#include "core/result.h"

typedef struct progress progress;

/* NULL unless standard error is a terminal; the other functions accept that. */
progress *progress_start(const walk_plan *plan);

/* Between these two the bar is off the screen, and the caller may print. */
void progress_hide(progress *bar);
void progress_show(progress *bar);

void progress_count(progress *bar, verdict outcome);
void progress_end(progress *bar);

#endif
