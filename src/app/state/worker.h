/* A thread with a mailbox that keeps only the newest request, and hands back only the newest result. */
#pragma once

#include "base/interrupt.h"

typedef struct TrWorker TrWorker;

typedef struct {
    const char *name;
    /* On the worker's thread. It must soon return once the worker is stopping. */
    void (*work)(TrWorker *worker, gpointer request);
    /* On the maker's thread. */
    void (*deliver)(gpointer result, gpointer data);
    GDestroyNotify free_request;
    GDestroyNotify free_result;
    gboolean yields; /* to the other threads, on a machine with few cores */
} TrWorkerJob;

TrWorker *tr_worker_new(const TrWorkerJob *job, gpointer data);
void tr_worker_free(TrWorker *worker);

/* Takes the request, in place of any that still waits. */
void tr_worker_request(TrWorker *worker, gpointer request);

/* Delivers the newest request's first result now, if it comes by `deadline` (monotonic time). Does not wait
 * if the last job was too slow for that. */
void tr_worker_await(TrWorker *worker, gint64 deadline);

/* The rest are for the job. This takes a result; one request may have several. */
void tr_worker_publish(TrWorker *worker, gpointer result);

/* Whether to abandon the request. A short one is always finished, so that a fast drag cannot starve the
 * picture. */
gboolean tr_worker_should_abandon(TrWorker *worker);

/* The same question, for work that asks it now and then. */
TrInterrupt tr_worker_interrupt(TrWorker *worker);
