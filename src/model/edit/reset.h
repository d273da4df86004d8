/* Back to the values with which a scenario was opened, whatever has become of its equations since. */
#pragma once

#include "model/scenario.h"

/* What the quantity at `index` was in `original`. It is the quantity itself where there is nothing to return
 * to. */
const TrQuantity *tr_quantity_find_original(const TrQuantity *quantity, guint index,
                                            const TrScenario *original);

/* The sliders, the duration, the method, the step and the extinction threshold. */
void tr_scenario_reset(TrScenario *scenario, const TrScenario *original);

/* Whether a reset would leave the run as it is. */
gboolean tr_scenario_is_reset(const TrScenario *scenario, const TrScenario *original);
