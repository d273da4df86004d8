#pragma once

#include "model/scenario.h"

/* Checks the sizes and numbers that every kind of model shares. tr_model_new() checks the rest. */
gboolean tr_scenario_check(const TrScenario *scenario, GError **error);
