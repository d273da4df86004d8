#pragma once

#include "analysis/analysis.h"
#include "fit/estimate.h"

/* The analysis as the JSON that `analyze` prints. */
char *tr_analysis_write_json(const TrAnalysis *analysis);

/* The estimate as the JSON that `fit` prints. */
char *tr_estimate_write_json(const TrEstimate *estimate);

/* Appends `state` as an object whose keys are the species' names. */
void tr_json_append_state(GString *json, const TrScenario *scenario, const double *state);

/* Appends the members "outcome" and "survivors". */
void tr_json_append_verdict(GString *json, const TrScenario *scenario, TrVerdict verdict);
