/* The search for the deepest of a fit's minima: several seeded starts, on all cores, most of which lengthen
 * the fitted span by stages. The result does not depend on the number of cores. */
#pragma once

#include "fit/unknowns.h"

typedef struct {
    double share;          /* of the search that is done, roughly */
    const TrProblem *best; /* NULL unless it is new; it lasts only for the call */
    double sum;            /* of its squares, to tell it from an older one that is reported later */
} TrFitProgress;

/* The interrupt and `progress` are called from any of the search's threads, several at once, with no lock
 * held. */
typedef struct {
    TrInterrupt interrupt;
    void (*progress)(gpointer data, TrFitProgress progress);
    gpointer data;
} TrFitWatch;

/* The best guess found for the problem, against the scenario's observations. `agreeing` is how many starts
 * ended as well as it. */
TrGuess tr_search_run(const TrScenario *scenario, const TrProblem *problem, const TrUnknowns *unknowns,
                      TrFitWatch watch, guint *agreeing);
