/* The rules of the individual-based simulation, as the scenario writes them: formulas in its parameters. */
#pragma once

#include "model/scenario.h"

static inline const TrGroup *tr_rules_group(const TrScenario *scenario, guint index)
{
    return &g_array_index(scenario->agents.groups, TrGroup, index);
}

static inline TrGroup *tr_rules_edit_group(TrScenario *scenario, guint index)
{
    return &g_array_index(scenario->agents.groups, TrGroup, index);
}

static inline const TrMeal *tr_rules_meal(const TrScenario *scenario, guint index)
{
    return &g_array_index(scenario->agents.meals, TrMeal, index);
}

static inline TrMeal *tr_rules_edit_meal(TrScenario *scenario, guint index)
{
    return &g_array_index(scenario->agents.meals, TrMeal, index);
}

static inline gboolean tr_rules_exist(const TrScenario *scenario)
{
    return scenario->agents.groups->len > 0;
}

/* The index of the group of the species `name`, or -1. */
int tr_rules_find_group(const TrScenario *scenario, const char *name);

/* Where each formula that is not NULL is kept, as char *const *. Only the editor of a copy may write there.
 */
GPtrArray *tr_rules_list_formulas(const TrScenario *scenario);

/* Where each name of a species is kept in the groups and the meals, as char *const *. */
GPtrArray *tr_rules_list_species(const TrScenario *scenario);

/* Whether the names are known and the formulas parse. Their values are checked only when a run starts. */
gboolean tr_rules_check(const TrScenario *scenario, GError **error);

/* These add a group or a meal whose rules all have their defaults. */
void tr_rules_add_group(TrScenario *scenario, guint species);
void tr_rules_add_meal(TrScenario *scenario, guint prey, guint predator);

/* Removes the group of the species `name`, and the meals that it has a part in. */
void tr_rules_remove_species(TrScenario *scenario, const char *name);

/* If the species `name` has no group, restores the one from `earlier`, and its meals with species that still
 * have a group. */
void tr_rules_restore_species(TrScenario *scenario, const TrScenario *earlier, const char *name);
