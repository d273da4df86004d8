#pragma once

#include "model/scenario.h"

/* The scenario's file: UTF-8, in a stable order, one line for each species, parameter and perturbation. */
GBytes *tr_scenario_write(const TrScenario *scenario);
