/* A thread with a mailbox that keeps only the newest request, and hands back only the newest result. */
#pragma once

#include "base/interrupt.h"

typedef struct TrWorker TrWorker;

typedef struct {
    const char *name;
    /* Called on the worker's thread. It must return soon once the worker is stopping. */
    void (*work)(TrWorker *worker, gpointer request);
    /* Called on the thread that made the worker. */
    void (*deliver)(gpointer result, gpointer data);
    GDestroyNotify free_request;
    GDestroyNotify free_result;
    gboolean yields; /* runs at a lower priority, for machines with few cores */
} TrWorkerJob;

TrWorker *tr_worker_new(const TrWorkerJob *job, gpointer data);
void tr_worker_free(TrWorker *worker);

/* Takes ownership of `request`, which replaces any request that is still waiting. */
void tr_worker_request(TrWorker *worker, gpointer request);

/* Delivers the newest request's first result now, if it comes by `deadline` (monotonic time). Does not wait
 * if the last job was too slow for that. */
void tr_worker_await(TrWorker *worker, gint64 deadline);

/* The rest are called by the job. This one takes ownership of `result`; a request may have several
 * results. */
void tr_worker_publish(TrWorker *worker, gpointer result);

/* Whether to abandon the request. A short job is always finished, so that the picture keeps moving during a
 * fast drag. */
gboolean tr_worker_should_abandon(TrWorker *worker);

/* tr_worker_should_abandon() as a TrInterrupt. */
TrInterrupt tr_worker_interrupt(TrWorker *worker);
