/* Runs kept beside the live one, for comparison. */
#pragma once

#include "model/scenario.h"

static inline const TrPin *tr_pins_get(const TrViewSettings *view, guint index)
{
    return &g_array_index(view->pins, TrPin, index);
}

static inline TrPin *tr_pins_edit(TrViewSettings *view, guint index)
{
    return &g_array_index(view->pins, TrPin, index);
}

/* Pins the scenario as it is, but solved by `method`. Without a `name` it gets a number. */
void tr_pins_add(TrScenario *scenario, const TrMethod *method, const char *name);

/* Pins the scenario as the automatic method solves it, unless that is pinned already. It replaces an older
 * one of its name, or else the last pin if there is no room. */
void tr_pins_add_accurate(TrScenario *scenario);

/* Whether the two pose the same problem, whatever their methods and wherever they end. */
gboolean tr_pins_same_problem(const TrScenario *pinned, const TrScenario *scenario);

/* How the pinned run is set apart, in a few words: "a = 1, Euler at 0.1". "" if it is not. */
char *tr_pins_describe_setting(const TrScenario *pinned, const TrScenario *scenario);
