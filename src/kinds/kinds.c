#include "kinds/kinds.h"

#include "base/error.h"
#include "model/check.h"

#include <glib/gi18n.h>

extern const TrModelKind tr_kind_ode;

/* A scenario belongs to the first kind that claims it. */
static const TrModelKind *const kinds[] = {
    &tr_kind_ode,
};

const TrModelKind *tr_kind_of(const TrScenario *scenario)
{
    const TrModelKind *const *kind = kinds;
    while ((*kind)->claims && !(*kind)->claims(scenario))
        kind++;
    return *kind;
}

gboolean tr_kind_supports(const TrScenario *scenario, TrFeatures features, GError **error)
{
    const TrModelKind *kind = tr_kind_of(scenario);
    /* Translators: %s is a kind of model, such as "differential equations". */
    return (kind->features & features) == features ||
           tr_fail(error, _("This is not available for %s."), _(kind->title));
}

TrModel *tr_model_new(const TrScenario *scenario, GError **error)
{
    g_autoptr(TrGraph) graph = tr_graph_new();
    TrEquations equations;
    if (!tr_scenario_check(scenario, error) || !tr_equations_build(&equations, scenario, graph, error))
        return NULL;
    return tr_model_compile(tr_kind_of(scenario), &equations, g_steal_pointer(&graph));
}
