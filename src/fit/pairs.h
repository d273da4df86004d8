/* Pairs of states a short time apart, each of which gives a slope. */
#pragma once

#include "solve/run/run.h"

typedef struct {
    double times[2];
    double states[2][TR_MAX_SPECIES];
} TrSlopePair;

/* The scenario's own pairs or, if it has none, the consecutive observations whose gap is the smallest, within
 * 1%. Only observations of every species count. */
GArray *tr_pairs_list(const TrScenario *scenario, GError **error);

/* The observation nearest to `time`, with the next. FALSE if there are not two of every species. */
gboolean tr_pairs_pick_observed(const TrScenario *scenario, double time, TrSlopePair *pair);

/* The run at `time` and `gap` later. FALSE if it does not get that far. */
gboolean tr_pairs_pick_solved(const TrRun *run, double time, double gap, TrSlopePair *pair);

/* Appends `pair` to the scenario's own pairs. */
void tr_pairs_add(TrScenario *scenario, const TrSlopePair *pair);
