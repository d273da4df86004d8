/* What can be said about a scenario's model with its parameters held, and without its perturbations. It is
 * immutable and may be shared between threads. */
#pragma once

#include "analysis/equilibria/equilibria.h"
#include "analysis/invariant.h"
#include "analysis/long-run.h"
#include "analysis/separatrix.h"

typedef struct {
    const TrScenario *scenario; /* as given */
    TrRun *run;                 /* without perturbations */
    gboolean was_perturbed;
    gboolean is_overridden; /* a window has changed the values */
    GPtrArray *equilibria;
    TrSearch search;
    GArray *separatrices;
    TrInvariant *invariant; /* or NULL */
    TrDrift drift;
    TrLongRun long_run;
    gboolean provisional; /* the long run is open, but a longer look may close it */
} TrAnalysis;

/* With the parameters in force at `time`. `run` must be finished. It takes only a brief look at the long run.
 * NULL if interrupted. */
TrAnalysis *tr_analysis_begin(const TrRun *run, double time, TrInterrupt interrupt);

/* A provisional analysis with the longer look, or any other as it is. NULL if interrupted. */
TrAnalysis *tr_analysis_complete(const TrAnalysis *analysis, TrInterrupt interrupt);

/* Both at once, at the run's end. */
TrAnalysis *tr_analysis_new(const TrRun *run);

TrAnalysis *tr_analysis_ref(const TrAnalysis *analysis);
void tr_analysis_unref(TrAnalysis *analysis);

/* The equilibrium that `earlier`, from before an edit, has become; NULL if it is gone. */
const TrEquilibrium *tr_analysis_find_successor(const TrAnalysis *analysis, const TrEquilibrium *earlier);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrAnalysis, tr_analysis_unref)
