#pragma once

#include "model/scenario.h"

/* The last step in reading a scenario from any format: gives each quantity and definition its id, and checks
 * the whole. */
gboolean tr_scenario_admit(TrScenario *scenario, GError **error);
