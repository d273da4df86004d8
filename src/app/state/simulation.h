/* The job of the simulation thread: it compiles and solves scenarios. */
#pragma once

#include "app/state/worker.h"
#include "solve/run.h"

typedef struct {
    TrScenario *scenario;
    TrRange focus;
    gboolean whole_only; /* a finished run is on show, and a part would be a step back */
    guint generation;    /* the requester's own, handed back with each run */
} TrSimulationRequest;

typedef struct {
    TrRun *run;
    guint generation;
} TrSimulationResult;

/* A long run is published several times as it grows. */
void tr_simulation_work(TrWorker *worker, gpointer request);
void tr_simulation_free_request(gpointer request);
void tr_simulation_free_result(gpointer result);
