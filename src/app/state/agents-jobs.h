/* The jobs of the threads that count the individuals. Each takes a TrCountRequest and publishes
 * TrCountAnswer. */

#pragma once

#include "agents/census.h"
#include "app/state/worker.h"

enum {
    TR_ENSEMBLE_RUNS = 50,
};

typedef struct {
    const TrScenario *scenario; /* NULL just cancels the previous request */
    gint *done;                 /* counts an ensemble's runs, atomically */
} TrCountRequest;

TrCountRequest *tr_count_request_new(const TrScenario *scenario, gint *done);
void tr_count_request_free(gpointer request);

typedef struct {
    const TrScenario *scenario; /* the request's */
    TrCensus *census;           /* NULL if it was interrupted, or there is a problem */
    char *problem;
} TrCountAnswer;

void tr_count_answer_free(gpointer answer);

/* Takes the census of one run, and publishes it several times as it grows. */
void tr_agents_jobs_take_census(TrWorker *worker, gpointer request);

/* Takes the census of TR_ENSEMBLE_RUNS runs. */
void tr_agents_jobs_run_ensemble(TrWorker *worker, gpointer request);
