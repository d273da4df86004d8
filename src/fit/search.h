/* The search for the deepest of a fit's minima: several seeded starts, on all cores, most of which lengthen
 * the fitted span by stages. The result does not depend on the number of cores. */
#pragma once

#include "fit/unknowns.h"

/* Both are called from any of the search's threads, but `progress` from only one at a time. */
typedef struct {
    TrInterrupt interrupt;
    /* `best` is NULL unless it is new, and lasts only for the call. */
    void (*progress)(gpointer data, double share, const TrScenario *best);
    gpointer data;
} TrFitWatch;

/* The best guess found. `agreeing` is how many starts ended as well as it. */
TrGuess tr_search_run(const TrScenario *scenario, const TrModel *model, const TrUnknowns *unknowns,
                      TrFitWatch watch, guint *agreeing);
