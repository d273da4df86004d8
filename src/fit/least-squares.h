/* Fits a scenario's run to its observations, with the values that are not held and the residuals of its view.
 */
#pragma once

#include "fit/estimate.h"
#include "fit/search.h"

/* NULL, with no error, if interrupted. */
TrEstimate *tr_least_squares(const TrScenario *scenario, TrFitWatch watch, GError **error);
