/* Copies share their strings, so equal pointers mean equal texts. */
#include "model/likeness.h"

/* Unequal padding costs only needless work. */
static gboolean same_bytes(gconstpointer first, gconstpointer second, gsize size)
{
    return size == 0 || memcmp(first, second, size) == 0;
}

static gboolean same_list(GArray *first, GArray *second)
{
    return first->len == second->len &&
           same_bytes(first->data, second->data, (gsize)first->len * g_array_get_element_size(first));
}

/* Each takes in those before it. */
typedef enum {
    NAMES,
    FORMULAS,
    LOOKS,
    DRAFTS,
} Depth;

static gboolean same_quantity(const TrQuantity *a, const TrQuantity *b, Depth depth)
{
    return a->name == b->name && (depth < FORMULAS || (a->rate == b->rate && a->is_signed == b->is_signed)) &&
           (depth < LOOKS || (a->label == b->label && a->hue == b->hue)) &&
           (depth < DRAFTS || a->draft == b->draft);
}

static gboolean same_definition(const TrDefinition *a, const TrDefinition *b, Depth depth)
{
    return a->name == b->name && a->plot == b->plot && (depth < FORMULAS || a->expression == b->expression) &&
           (depth < LOOKS || (a->label == b->label && a->hue == b->hue)) &&
           (depth < DRAFTS || a->draft == b->draft);
}

static gboolean same_declarations(const TrScenario *first, const TrScenario *second, Depth depth)
{
    gboolean same = first->species->len == second->species->len &&
                    first->parameters->len == second->parameters->len &&
                    first->definitions->len == second->definitions->len &&
                    (depth < FORMULAS || first->invariant == second->invariant) &&
                    (depth < DRAFTS || first->invariant_draft == second->invariant_draft);
    for (guint i = 0; same && i < tr_scenario_n_quantities(first); i++)
        same = same_quantity(tr_scenario_quantity(first, i), tr_scenario_quantity(second, i), depth);
    for (guint i = 0; same && i < first->definitions->len; i++)
        same = same_definition(&g_array_index(first->definitions, TrDefinition, i),
                               &g_array_index(second->definitions, TrDefinition, i), depth);
    return same;
}

gboolean tr_scenario_same_names(const TrScenario *first, const TrScenario *second)
{
    return same_declarations(first, second, NAMES);
}

gboolean tr_scenario_same_equations(const TrScenario *first, const TrScenario *second)
{
    return same_declarations(first, second, FORMULAS);
}

gboolean tr_scenario_same_wording(const TrScenario *first, const TrScenario *second)
{
    return same_declarations(first, second, DRAFTS) && first->title == second->title &&
           first->notes == second->notes && first->time.unit == second->time.unit &&
           same_list(first->links, second->links);
}

gboolean tr_scenario_solves_alike_unperturbed(const TrScenario *first, const TrScenario *second)
{
    return same_declarations(first, second, LOOKS) && tr_scenario_same_values(first, second) &&
           same_bytes(&first->time, &second->time, sizeof first->time) &&
           same_bytes(&first->solver, &second->solver, sizeof first->solver);
}

gboolean tr_scenario_solves_alike(const TrScenario *first, const TrScenario *second)
{
    return tr_scenario_solves_alike_unperturbed(first, second) &&
           same_list(first->perturbations, second->perturbations);
}

gboolean tr_scenario_same_values(const TrScenario *first, const TrScenario *second)
{
    gboolean same = tr_scenario_n_quantities(first) == tr_scenario_n_quantities(second);
    for (guint i = 0; same && i < tr_scenario_n_quantities(first); i++)
        same = tr_scenario_quantity(first, i)->value == tr_scenario_quantity(second, i)->value;
    return same;
}

gboolean tr_scenario_same_orbits(const TrScenario *first, const TrScenario *second)
{
    return same_list(first->view.orbits, second->view.orbits);
}

gboolean tr_scenario_same_pins(const TrScenario *first, const TrScenario *second)
{
    gboolean same = first->view.pins->len == second->view.pins->len;
    for (guint i = 0; same && i < first->view.pins->len; i++)
        same = g_array_index(first->view.pins, TrPin, i).scenario ==
               g_array_index(second->view.pins, TrPin, i).scenario;
    return same;
}

gboolean tr_scenario_same_observations(const TrScenario *first, const TrScenario *second)
{
    return first->observations.cells == second->observations.cells && tr_scenario_same_names(first, second) &&
           first->view.log_residuals == second->view.log_residuals;
}

gboolean tr_scenario_fits_alike(const TrScenario *first, const TrScenario *second)
{
    gboolean same = tr_scenario_same_observations(first, second) &&
                    tr_scenario_same_equations(first, second) &&
                    same_list(first->perturbations, second->perturbations) &&
                    same_bytes(&first->solver, &second->solver, sizeof first->solver);
    for (guint i = 0; same && i < tr_scenario_n_quantities(first); i++) {
        const TrQuantity *a = tr_scenario_quantity(first, i);
        const TrQuantity *b = tr_scenario_quantity(second, i);
        same = a->is_held == b->is_held && (!a->is_held || a->value == b->value);
    }
    return same;
}

gboolean tr_scenario_lives_alike(const TrScenario *first, const TrScenario *second)
{
    const TrAgents *a = &first->agents;
    const TrAgents *b = &second->agents;
    return tr_scenario_solves_alike(first, second) &&
           same_bytes(a->formulas, b->formulas, sizeof a->formulas) &&
           same_bytes(&a->seed, &b->seed, sizeof a->seed) && same_list(a->groups, b->groups) &&
           same_list(a->meals, b->meals);
}
