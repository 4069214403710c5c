/* Threads for work of a few milliseconds. */
#ifndef CFFGUARD_CORE_THREAD_H
#define CFFGUARD_CORE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* As pthread_create(), but the thread begins on another of the caller's processors if it can. A
 * scheduler may otherwise leave it waiting behind the caller until the work is nearly done. */
bool thread_start(pthread_t *id, void *(*run)(void *), void *argument);

#endif
