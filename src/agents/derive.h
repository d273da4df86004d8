/* Rules for individuals that, on average, follow equations of Lotka-Volterra form. */
#pragma once

#include "solve/run/run.h"

/* Whether tr_derive_rules() would succeed, and if not, why. */
gboolean tr_derive_check(const TrRun *run, GError **error);

/* Gives `scenario`, which has the equations of `run` and no rules, the rules, with a scale and a speed that
 * suit the run. */
gboolean tr_derive_rules(const TrRun *run, TrScenario *scenario, GError **error);

/* Gives `scenario` a group for each species, a scale and a speed, but no births, deaths or meals. */
void tr_derive_blank(const TrRun *run, TrScenario *scenario);
