#include "fit/linear-form.h"

#include "base/error.h"
#include "base/text.h"
#include "formula/algebra.h"

#include <glib/gi18n.h>

static gboolean list_parameters(TrLinearForm *form, const TrScenario *scenario, GError **error)
{
    const TrModel *model = form->model;
    for (guint i = model->n_species; i < tr_scenario_n_quantities(scenario); i++) {
        if (tr_scenario_quantity(scenario, i)->is_held ||
            !tr_graph_mentions(model->graph, model->rate_nodes, model->n_species, 1 + i))
            continue;
        if (form->count == TR_MAX_FREE)
            return tr_fail(error, _("More than the limit of %d values are free. Hold some."), TR_MAX_FREE);
        form->parameters[form->count++] = i;
    }
    return form->count > 0 || tr_fail(error, _("No parameter that a rate uses is free."));
}

/* `coefficients` are those of free parameter `k`, which must mention no free parameter. */
static gboolean check_linear(const TrLinearForm *form, const TrScenario *scenario, const TrGraph *graph,
                             const TrNodeId *coefficients, guint k, GError **error)
{
    for (guint step = 0; step < form->count; step++) {
        guint other = form->parameters[(k + step) % form->count];
        if (!tr_graph_mentions(graph, coefficients, form->model->n_species, 1 + other))
            continue;
        g_autofree char *first = tr_text_excerpt(tr_scenario_quantity(scenario, form->parameters[k])->name);
        g_autofree char *second = tr_text_excerpt(tr_scenario_quantity(scenario, other)->name);
        return step == 0 ? tr_fail(error, _("The rates are not linear in %s. Hold it, or use least squares."),
                                   first)
                         : tr_fail(error,
                                   _("The rates are not linear in %s and %s together. Hold one of them, or "
                                     "use least squares."),
                                   first, second);
    }
    return TRUE;
}

gboolean tr_linear_form_init(TrLinearForm *form, const TrScenario *scenario, const TrModel *model,
                             GError **error)
{
    *form = (TrLinearForm){model};
    if (!list_parameters(form, scenario, error))
        return FALSE;
    gsize n = model->n_species;
    g_autoptr(TrGraph) graph = tr_graph_copy(model->graph);
    g_autofree TrNodeId *outputs = g_new(TrNodeId, (form->count + 1) * n);
    memcpy(outputs, model->growth_nodes, n * sizeof(TrNodeId));
    for (guint k = 0; k < form->count; k++) {
        TrNodeId *coefficients = outputs + (k + 1) * n;
        tr_algebra_differentiate(graph, model->growth_nodes, model->n_species, 1 + form->parameters[k],
                                 coefficients);
        if (!check_linear(form, scenario, graph, coefficients, k, error))
            return FALSE;
        for (guint i = 0; i < n; i++)
            form->users[k] |= (guint64)(coefficients[i] != TR_NODE_ZERO) << i;
    }
    form->tape = tr_tape_compile(graph, outputs, (guint)((form->count + 1) * n), model->n_species,
                                 model->n_parameters);
    return TRUE;
}

void tr_linear_form_clear(TrLinearForm *form)
{
    g_clear_pointer(&form->tape, tr_tape_free);
}

double tr_linear_form_evaluate(const TrLinearForm *form, const TrProblem *in_force, double time,
                               const double *state, guint species, double *coefficients)
{
    gsize n = form->model->n_species;
    g_autofree double *parameters =
        g_memdup2(tr_problem_parameters(in_force), form->model->n_parameters * sizeof(double));
    g_autofree double *outputs = g_new0(double, (form->count + 1) * n);
    for (guint k = 0; k < form->count; k++)
        parameters[form->parameters[k] - n] = 0;
    g_autoptr(TrEvaluator) evaluator = tr_evaluator_new(form->tape, parameters);
    tr_evaluator_run(evaluator, time, state, outputs);
    for (guint k = 0; k < form->count; k++)
        coefficients[k] = outputs[(k + 1) * n + species];
    return outputs[species];
}
