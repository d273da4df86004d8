/* The jobs of the threads that run the individuals. */
#pragma once

#include "agents/census.h"
#include "app/state/worker.h"

enum {
    TR_ENSEMBLE_RUNS = 50,
};

/* A world that the arena's thread keeps from one request to the next. */
typedef struct {
    const TrScenario *scenario;
    TrWorld *world;
} TrSeat;

void tr_seat_clear(TrSeat *seat);

/* A request or a result. It owns all but the last two. */
typedef struct {
    const TrScenario *scenario;
    TrCensus *census;
    TrHerd *herd;
    char *problem;
    double time;
    TrSeat *seat;
    gint *done;
} TrErrand;

TrErrand *tr_errand_new(TrErrand contents);
void tr_errand_free(gpointer errand);

/* From a scenario to its census, published as it grows, or to a problem; with the scenario. A request without
 * one only stops the one before, here and in the next. */
void tr_jobs_take_census(TrWorker *worker, gpointer errand);

/* From a scenario to the census of many runs, which `done` counts. */
void tr_jobs_run_ensemble(TrWorker *worker, gpointer errand);

/* From a census, a time and a seat to the census, the time and the herd then. */
void tr_jobs_find_herd(TrWorker *worker, gpointer errand);
