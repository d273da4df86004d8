#include "analysis/ending/forcing.h"

#include "formula/algebra.h"

#include <math.h>

#define ENDLESS 1e290
#define PACE_IN_PERIODS 2

static gboolean is_constant(const TrGraph *graph, TrNodeId node, guint n_species)
{
    for (guint symbol = 0; symbol <= n_species; symbol++)
        if (tr_graph_mentions(graph, &node, 1, symbol))
            return FALSE;
    return TRUE;
}

void tr_forcing_init(TrForcing *forcing, const TrModel *model, gboolean is_forced)
{
    *forcing = (TrForcing){is_forced, is_forced};
    if (!is_forced)
        return;
    g_autoptr(TrGraph) graph = tr_graph_copy(model->graph);
    g_autoptr(GArray) ids = tr_graph_collect(graph, model->rate_nodes, model->n_species);
    g_autoptr(GArray) frequencies = g_array_new(FALSE, FALSE, sizeof(TrNodeId));
    g_autofree gboolean *drifts = g_new0(gboolean, tr_graph_size(graph));
    for (guint i = 0; i < ids->len; i++) {
        TrNodeId id = g_array_index(ids, TrNodeId, i);
        TrNode node = tr_graph_node(graph, id);
        drifts[id] = node.operation == TR_OP_SYMBOL ? node.symbol == TR_SYMBOL_TIME
                                                    : drifts[node.left] || drifts[node.right];
        if (!drifts[id] || (node.operation != TR_OP_SIN && node.operation != TR_OP_COS))
            continue;
        TrNodeId frequency = TR_NODE_NONE;
        tr_algebra_differentiate(graph, &node.left, 1, TR_SYMBOL_TIME, &frequency);
        drifts[id] = !is_constant(graph, frequency, model->n_species);
        if (!drifts[id])
            g_array_append_val(frequencies, frequency);
    }
    for (guint i = 0; i < model->n_species; i++)
        forcing->is_periodic &= !drifts[model->rate_nodes[i]];
    forcing->n_waves = frequencies->len;
    if (forcing->n_waves > 0)
        forcing->frequencies =
            tr_model_compile_nodes(model, graph, (TrNodeId *)(gpointer)frequencies->data, frequencies->len);
}

void tr_forcing_clear(TrForcing *forcing)
{
    g_clear_pointer(&forcing->frequencies, tr_tape_free);
}

TrRange tr_forcing_periods(const TrForcing *forcing, const double *parameters)
{
    TrRange periods = TR_RANGE_EMPTY;
    if (forcing->n_waves == 0)
        return periods;
    g_autofree double *frequencies = g_new0(double, forcing->n_waves);
    g_autoptr(TrEvaluator) evaluator = tr_evaluator_new(forcing->frequencies, parameters);
    tr_evaluator_run(evaluator, 0, (double[TR_MAX_SPECIES]){0}, frequencies);
    for (guint i = 0; i < forcing->n_waves; i++)
        if (isnormal(frequencies[i]))
            tr_range_include(&periods, 2 * G_PI / fabs(frequencies[i]));
    return periods;
}

void tr_forcing_extend(const TrForcing *forcing, TrProblem *problem)
{
    TrRange periods = tr_forcing_periods(forcing, tr_problem_parameters(problem));
    problem->is_autonomous = !forcing->is_forced;
    problem->pace = tr_problem_duration(problem);
    if (periods.max > 0)
        problem->pace = forcing->is_periodic ? PACE_IN_PERIODS * periods.min
                                             : fmin(problem->pace, PACE_IN_PERIODS * periods.min);
    problem->span = (TrRange){forcing->is_forced ? problem->span.min : 0, fmax(ENDLESS, problem->span.max)};
}
