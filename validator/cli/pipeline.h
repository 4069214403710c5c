/* Works on items with several threads, and hands the results over in the order of the items.
 * Only a fixed window of items exists at any time. */
#ifndef CFFGUARD_CLI_PIPELINE_H
#define CFFGUARD_CLI_PIPELINE_H

#include "core/span.h"

typedef struct {
    void *context;
    size_t item_size;
    /* Fills the next item; false at the end. Calls never overlap. */
    bool (*take)(void *context, void *item);
    void (*work)(void *context, void *item);
    /* Gets every item that was taken, in order; calls never overlap. False: take no more. */
    bool (*deliver)(void *context, void *item);
} pipeline_steps;

/* The caller's thread is one of `threads`; the others start only as items turn up for them.
 * False, with nothing done, if memory ran out. */
MUST_USE bool pipeline_run(const pipeline_steps *steps, unsigned threads);

#endif
