/* Resets a scenario to the values with which it was opened, even if its equations have changed since. */
#pragma once

#include "model/scenario.h"

/* What the quantity at `index` was in `original`. It is the quantity itself where there is nothing to return
 * to. */
const TrQuantity *tr_quantity_find_original(const TrQuantity *quantity, guint index,
                                            const TrScenario *original);

/* Resets the sliders, the end of the run, the method, the step and the extinction threshold. */
void tr_scenario_reset(TrScenario *scenario, const TrScenario *original);

/* Whether a reset would leave the run as it is. */
gboolean tr_scenario_is_reset(const TrScenario *scenario, const TrScenario *original);
