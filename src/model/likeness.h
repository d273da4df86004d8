/* What an edit has left alone. Each compares a scenario with a changed copy of it, and may take a text that
 * was typed again for a change. */
#pragma once

#include "model/scenario.h"

/* The same names in the same places, so that an index into one means the same in the other. */
gboolean tr_scenario_same_names(const TrScenario *first, const TrScenario *second);

/* The same names and formulas, so that one compiled model serves both. */
gboolean tr_scenario_same_equations(const TrScenario *first, const TrScenario *second);

/* The same equations, drafts, links, labels, colours, title, notes and unit. */
gboolean tr_scenario_same_wording(const TrScenario *first, const TrScenario *second);

/* Whether a run of one, with its labels and colours, is a run of the other. */
gboolean tr_scenario_solves_alike(const TrScenario *first, const TrScenario *second);

/* The same, but their perturbations may differ. */
gboolean tr_scenario_solves_alike_unperturbed(const TrScenario *first, const TrScenario *second);

gboolean tr_scenario_same_values(const TrScenario *first, const TrScenario *second);
gboolean tr_scenario_same_orbits(const TrScenario *first, const TrScenario *second);

/* The same pinned runs, under whatever names. */
gboolean tr_scenario_same_pins(const TrScenario *first, const TrScenario *second);

/* The same observations of the same species, with the same residuals. */
gboolean tr_scenario_same_observations(const TrScenario *first, const TrScenario *second);

/* Whether a fit of one is a fit of the other, whatever their free values are now. */
gboolean tr_scenario_fits_alike(const TrScenario *first, const TrScenario *second);

/* Whether their individuals have the same history, labels and colours. */
gboolean tr_scenario_lives_alike(const TrScenario *first, const TrScenario *second);
