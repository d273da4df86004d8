#include "analysis/epidemic.h"

#include "base/text.h"

static gboolean is_called_susceptible(const TrScenario *scenario, guint species, guint infectious)
{
    const TrQuantity *own = tr_scenario_quantity(scenario, species);
    g_autofree char *label = tr_text_fold(tr_quantity_label(own));
    for (guint i = 0; i < scenario->links->len; i++) {
        const TrLink *link = &g_array_index(scenario->links, TrLink, i);
        if (link->kind == TR_LINK_INFECTION &&
            (g_str_equal(link->from, own->name) || g_str_equal(link->to, own->name)))
            return TRUE;
    }
    return g_str_has_prefix(label, "susce") ||
           (g_ascii_toupper(own->name[0]) == 'S' &&
            g_ascii_toupper(tr_scenario_quantity(scenario, infectious)->name[0]) == 'I');
}

/* With the infection gone, nothing may move the susceptibles, whatever the other populations are. */
static gboolean loses_only_to_infection(TrDynamics *dynamics, const TrLongRun *long_run, guint species)
{
    gboolean is_called = FALSE;
    for (guint j = 0; j < dynamics->n; j++) {
        double slope = dynamics->slopes[(gsize)species * dynamics->n + j];
        if (slope > 0 || (slope != 0 && long_run->state[j] != 0))
            return FALSE;
        is_called |= slope < 0 && (long_run->dying & TR_SPECIES_BIT(j)) &&
                     is_called_susceptible(dynamics->run->scenario, species, j);
    }
    return is_called && dynamics->growth[species] == 0;
}

int tr_epidemic_find(TrDynamics *dynamics, const TrLongRun *long_run)
{
    int found = -1;
    if (long_run->verdict.ending != TR_ENDING_STEADY || !long_run->dying || dynamics->uses_time)
        return -1;
    tr_dynamics_evaluate(dynamics, long_run->state);
    for (guint i = 0; i < dynamics->n; i++) {
        if (!dynamics->model->self_factor[i] || !(long_run->state[i] > 0) ||
            !loses_only_to_infection(dynamics, long_run, i))
            continue;
        if (found >= 0)
            return -1; /* With several groups, no one number says it. */
        found = (int)i;
    }
    return found;
}
