#pragma once

#include "model/scenario.h"

/* Checks a scenario's sizes and numbers: everything but its names and formulas, which tr_model_new() checks.
 */
gboolean tr_scenario_check(const TrScenario *scenario, GError **error);
