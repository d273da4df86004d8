#pragma once

#include "analysis/analysis.h"
#include "fit/estimate.h"

/* The analysis as the JSON that `analyze` prints. */
char *tr_report_analysis(const TrAnalysis *analysis);

/* The same for `fit`. */
char *tr_report_estimate(const TrEstimate *estimate);

/* As an object, by the species' names. */
void tr_report_append_state(GString *json, const TrScenario *scenario, const double *state);
