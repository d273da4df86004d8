/* The census of an ensemble of runs of the individuals. */
#pragma once

#include "agents/census.h"

/* Makes `n_runs` runs, with seeds that count up from the scenario's. The census ends where the shortest run
 * does. `done` counts the rows of all runs, atomically, and may be NULL. The result is NULL, with no error,
 * if it is interrupted. */
TrCensus *tr_repeats_count(const TrScenario *scenario, guint n_runs, gint *done, TrInterrupt interrupt,
                           GError **error);

/* How often each species died out, in sentences. */
char *tr_repeats_describe(const TrCensus *census);
