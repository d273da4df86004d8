/* Ordinary differential equations: a species' formula is its rate of change. */

#include "solve/ode/affine.h"
#include "solve/ode/drivers.h"

#include <glib/gi18n.h>

static TrNodeId change(TrGraph *graph, TrNodeId formula, guint symbol)
{
    return formula;
}

static const TrDriver *choose_driver(const TrProblem *problem)
{
    return tr_method_takes_step(problem->method) ? &tr_driver_fixed : &tr_driver_adaptive;
}

const TrModelKind tr_kind_ode = {
    .title = N_("differential equations"),
    .features = TR_FEATURE_METHODS | TR_FEATURE_ANALYSIS | TR_FEATURE_PHASE_PLANE | TR_FEATURE_WEB |
                TR_FEATURE_INDIVIDUALS | TR_FEATURE_SWEEP | TR_FEATURE_FIT | TR_FEATURE_SCRIPT,
    .change = change,
    .compile = tr_affine_compile,
    .free_compiled = (GDestroyNotify)tr_tape_free,
    .choose_driver = choose_driver,
};
