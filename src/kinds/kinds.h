/* The table of the kinds of model, and the way from a scenario to its compiled model. */

#pragma once

#include "model/compiled/model.h"

const TrModelKind *tr_kind_of(const TrScenario *scenario);

/* Whether the scenario's kind has all of `features`. If not, the error says so. */
gboolean tr_kind_supports(const TrScenario *scenario, TrFeatures features, GError **error);

/* What stands before the = of a species' equation. `symbol` and the result are Pango markup. */
char *tr_kind_write_left_side(const TrScenario *scenario, const char *symbol);

/* Checks everything but the names and the formulas. */
gboolean tr_kind_check(const TrScenario *scenario, GError **error);

/* Checks the whole scenario and compiles it. */
TrModel *tr_model_new(const TrScenario *scenario, GError **error);
