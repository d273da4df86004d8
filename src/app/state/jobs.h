/* The jobs of a lab's threads. They are apart so that slow orbits or a slow analysis never delay the run.
 * Each takes a TrRequest and publishes TrAnswer. */

#pragma once

#include "app/state/worker.h"
#include "results/results.h"

typedef struct {
    guint generation; /* the requester's own, handed back with each answer */
    const TrScenario *scenario;
    const TrResults *known; /* what the requester has */
    TrRange focus;
    double time;         /* at which to analyse */
    gboolean whole_only; /* a finished run is on show, and a part would be a step back */
    gboolean is_brief;   /* the values are still changing, so nothing slow is worth starting */
} TrRequest;

/* A copy that holds references of its own. */
TrRequest *tr_request_new(TrRequest contents);
void tr_request_free(gpointer request);

typedef struct {
    guint generation;
    TrResultSet parts; /* those that it settles, even as NULL */
    const TrResults *results;
} TrAnswer;

void tr_answer_free(gpointer answer);

/* The run, which if long is published several times as it grows. */
void tr_jobs_solve(TrWorker *worker, gpointer request);

/* The further orbits and the baseline. */
void tr_jobs_solve_orbits(TrWorker *worker, gpointer request);

/* The analysis of the known run, which must be finished; perhaps a provisional one first. */
void tr_jobs_analyse(TrWorker *worker, gpointer request);

/* The pinned runs; and then, unless it is brief, their comparisons with the known run too. */
void tr_jobs_compare(TrWorker *worker, gpointer request);

/* The food web of the known run, with the scenario's declared links. */
void tr_jobs_derive_web(TrWorker *worker, gpointer request);

/* For any job: the model of a document's scenario. A document holds only those that compile, so NULL is a
 * fault in the program, and is logged as one. */
TrModel *tr_jobs_compile(const TrScenario *scenario);
