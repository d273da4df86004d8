#pragma once

#include "model/scenario.h"

/* Reads a scenario file and checks all of it. Sentences about what was not understood are added to
 * `warnings`. */
TrScenario *tr_scenario_read(GBytes *bytes, GPtrArray *warnings, GError **error);
