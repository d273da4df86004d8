/* The jobs of a window's threads. They are apart so that slow orbits or a slow analysis never delay the
 * run. */
#pragma once

#include "analysis/analysis.h"
#include "analysis/web/web.h"
#include "app/state/worker.h"
#include "fit/points.h"

/* A request or a result. Each job says which of the pointers it takes and gives; the rest are NULL. */
typedef struct {
    guint generation; /* the requester's own, handed back with each result */
    const TrScenario *scenario;
    TrRun *run;
    GPtrArray *orbits;
    TrAnalysis *analysis;
    TrRun *baseline;
    GPtrArray *pinned;
    GStrv comparisons;
    TrWeb *web;
    TrMisfit misfit;

    TrRange focus;
    double time;         /* at which to analyse */
    gboolean whole_only; /* a finished run is on show, and a part would be a step back */
    gboolean brief;      /* a drag is under way, so no long look at the long run is worth starting */
} TrParcel;

/* Takes over the parcel's references. */
TrParcel *tr_parcel_new(TrParcel contents);

/* From a scenario to its run, which if long is published several times as it grows. */
void tr_simulation_solve(TrWorker *worker, gpointer parcel);

/* From a scenario, and a run for its model, to the further orbits and the baseline. */
void tr_simulation_solve_orbits(TrWorker *worker, gpointer parcel);

/* From a finished run to its analysis, perhaps a provisional one first. */
void tr_simulation_analyse(TrWorker *worker, gpointer parcel);

/* From a scenario, and any pinned runs solved before, to its pinned runs; and then, given a finished run, to
 * them again with their comparisons. */
void tr_simulation_compare(TrWorker *worker, gpointer parcel);

/* From a run, and a scenario for its declared links, to its food web. */
void tr_simulation_derive_web(TrWorker *worker, gpointer parcel);

/* From a run, and a scenario for its observations, to that scenario and the misfit. */
void tr_simulation_measure_misfit(TrWorker *worker, gpointer parcel);

void tr_parcel_free(gpointer parcel);
