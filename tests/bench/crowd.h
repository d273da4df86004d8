#pragma once

#include "io/scenario/examples.h"
#include "model/scenario.h"

#include <math.h>

/* Rabbits and foxes at their equilibrium, `count` of them, always equally dense. */
static inline TrScenario *make_crowd(guint count)
{
    TrScenario *scenario = tr_example_load("rabbits-and-foxes-agents");
    char **box = scenario->agents.formulas;
    tr_scenario_edit_quantity(scenario, 0)->value = 20;
    tr_scenario_edit_quantity(scenario, 1)->value = 10;
    tr_scenario_set_string(&box[TR_BOX_SCALE], tr_number_for_file(count / 30.0).text);
    tr_scenario_set_string(&box[TR_BOX_WIDTH], tr_number_for_file(20 * sqrt(count / 600.0)).text);
    tr_scenario_set_string(&box[TR_BOX_HEIGHT], box[TR_BOX_WIDTH]);
    return scenario;
}
