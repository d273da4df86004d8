/* The table of the kinds of model, and the way from a scenario to its compiled model. */

#pragma once

#include "model/model.h"

const TrModelKind *tr_kind_of(const TrScenario *scenario);

/* Whether the scenario's kind has all of `features`. If not, the error says so. */
gboolean tr_kind_supports(const TrScenario *scenario, TrFeatures features, GError **error);

/* Checks the whole scenario and compiles it. */
TrModel *tr_model_new(const TrScenario *scenario, GError **error);
