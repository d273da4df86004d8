/* A scenario as a plain value. Once shared it is never changed: an edit changes a copy, so any thread may
 * read the one it holds. The types say so: only a new scenario or a copy is mutable, and a further reference
 * is const.
 */

#pragma once

#include "base/number.h"
#include "model/fields.h"

/* A scenario with nothing in it and every optional number absent. */
TrScenario *tr_scenario_new(void);
TrScenario *tr_scenario_copy(const TrScenario *scenario);

const TrScenario *tr_scenario_ref(const TrScenario *scenario);
void tr_scenario_unref(const TrScenario *scenario);

/* A copy of only those top-level fields that have a part in any of the `aspects`. */
TrScenario *tr_scenario_extract(const TrScenario *scenario, TrAspects aspects);

/* Whether the two agree in every field that affects any of the `aspects`. */
gboolean tr_scenario_same(const TrScenario *first, const TrScenario *second, TrAspects aspects);

/* Makes `holder` hold `scenario`, which may be NULL, and lets go of what it held. */
void tr_scenario_assign(const TrScenario **holder, const TrScenario *scenario);

/* Replaces one of a scenario's strings with a copy of `text`, which may be NULL. */
void tr_scenario_set_string(char **field, const char *text);

/* An id that nothing has had before. */
guint tr_scenario_new_id(void);

/* The quantities are the species followed by the parameters. */
guint tr_scenario_n_quantities(const TrScenario *scenario);
const TrQuantity *tr_scenario_quantity(const TrScenario *scenario, guint index);
TrQuantity *tr_scenario_edit_quantity(TrScenario *scenario, guint index);

/* The index of the quantity called `name`, or -1. */
int tr_scenario_find_quantity(const TrScenario *scenario, const char *name);

/* The index of the species called `name`, or -1. */
int tr_scenario_find_species(const TrScenario *scenario, const char *name);

/* The index of the quantity with this id, or -1. */
int tr_scenario_find_id(const TrScenario *scenario, guint id);

/* The parameters' values as a new array. */
double *tr_scenario_parameter_values(const TrScenario *scenario);

/* The label, or the name where there is none. */
const char *tr_quantity_label(const TrQuantity *quantity);

/* Label and name together, as a message refers to it: "Rabbits (u)". */
char *tr_quantity_describe(const TrQuantity *quantity);

/* The label for the middle of a sentence: "Coyotes" loses its capital; "N" and "HIV carriers" keep theirs. */
char *tr_quantity_within_sentence(const TrQuantity *quantity);

/* "Time (years)". */
char *tr_scenario_name_time(const TrScenario *scenario);

/* Writes `time` with enough digits to place it within the run, which may go from 1900 to 1920. */
TrNumberText tr_scenario_describe_time(const TrScenario *scenario, double time);

/* The seed of the scenario's random numbers: 1 unless it has one of its own. */
guint tr_scenario_seed(const TrScenario *scenario);

/* Whether any perturbation is switched on. */
gboolean tr_scenario_is_perturbed(const TrScenario *scenario);

/* For g_autoptr(), which cannot say const. */
typedef const TrScenario TrSharedScenario;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrScenario, tr_scenario_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrSharedScenario, tr_scenario_unref)
