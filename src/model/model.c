#include "model/model.h"

#include "formula/algebra.h"
#include "model/check.h"
#include "model/equations.h"

static TrTape *compile(const TrModel *model, const TrGraph *graph, const TrNodeId *outputs, guint n_outputs)
{
    return tr_tape_compile(graph, outputs, n_outputs, model->n_species, model->n_parameters);
}

static void compile_growth(TrModel *model, const TrScenario *scenario)
{
    TrNodeId gross[TR_MAX_SPECIES] = {TR_NODE_ZERO};
    for (guint i = 0; i < model->n_species; i++) {
        TrNodeId rate = model->rate_nodes[i];
        TrNodeId per_head = TR_NODE_NONE;
        if (!tr_scenario_quantity(scenario, i)->is_signed)
            per_head = tr_algebra_factor_out(model->graph, rate, 1 + i);
        model->self_factor[i] = per_head != TR_NODE_NONE;
        model->growth_nodes[i] = model->self_factor[i] ? per_head : rate;
        if (!model->self_factor[i])
            gross[i] = tr_algebra_gross_size(model->graph, rate);
    }
    model->growth = compile(model, model->graph, model->growth_nodes, model->n_species);
    model->gross_rates = compile(model, model->graph, gross, model->n_species);
}

static void compile_affine(TrModel *model)
{
    gsize n = model->n_species;
    TrNodeId outputs[(1 + TR_MOST_AFFINE) * TR_MOST_AFFINE];
    for (guint i = 0; i < n; i++)
        if (n > TR_MOST_AFFINE || model->uses_time || !model->self_factor[i])
            return;
    g_autoptr(TrGraph) graph = tr_graph_copy(model->graph);
    memcpy(outputs, model->growth_nodes, n * sizeof(TrNodeId));
    for (guint symbol = 1; symbol <= n; symbol++)
        tr_algebra_differentiate(graph, model->growth_nodes, model->n_species, symbol, outputs + symbol * n);
    for (guint symbol = 1; symbol <= n; symbol++)
        if (tr_graph_mentions(graph, outputs + n, (guint)(n * n), symbol))
            return;
    model->affine = compile(model, graph, outputs, (guint)((1 + n) * n));
}

TrModel *tr_model_new(const TrScenario *scenario, GError **error)
{
    g_autoptr(TrGraph) graph = tr_graph_new();
    TrEquations equations;
    if (!tr_scenario_check(scenario, error) || !tr_equations_build(&equations, scenario, graph, error))
        return NULL;

    TrModel *model = g_atomic_rc_box_new0(TrModel);
    model->n_species = scenario->species->len;
    model->n_parameters = scenario->parameters->len;
    model->n_plotted = equations.n_plotted;
    model->uses_time = tr_graph_mentions(graph, equations.rates, model->n_species, TR_SYMBOL_TIME);
    model->rates = compile(model, graph, equations.rates, model->n_species);
    model->plotted = compile(model, graph, equations.plotted, equations.n_plotted);
    model->graph = g_steal_pointer(&graph);
    memcpy(model->rate_nodes, equations.rates, model->n_species * sizeof(TrNodeId));
    model->invariant_node = equations.invariant;
    compile_growth(model, scenario);
    compile_affine(model);
    return model;
}

TrModel *tr_model_ref(const TrModel *model)
{
    return g_atomic_rc_box_acquire((TrModel *)model);
}

static void clear(gpointer data)
{
    TrModel *model = data;
    tr_tape_free(model->rates);
    tr_tape_free(model->growth);
    tr_tape_free(model->gross_rates);
    tr_tape_free(model->plotted);
    g_clear_pointer(&model->affine, tr_tape_free);
    tr_graph_free(model->graph);
}

void tr_model_unref(TrModel *model)
{
    g_atomic_rc_box_release_full(model, clear);
}

TrTape *tr_model_compile_jacobian(const TrModel *model, const TrNodeId *nodes)
{
    gsize n = model->n_species;
    g_autoptr(TrGraph) graph = tr_graph_copy(model->graph);
    g_autofree TrNodeId *derivatives = g_new(TrNodeId, (n + 1) * n);
    for (guint symbol = 0; symbol <= n; symbol++)
        tr_algebra_differentiate(graph, nodes, model->n_species, symbol, derivatives + symbol * n);
    return compile(model, graph, derivatives, (guint)((n + 1) * n));
}

int *tr_model_parameter_owners(const TrModel *model)
{
    int *owners = g_new(int, model->n_parameters + 1);
    g_autofree guint *users = g_new0(guint, model->n_parameters + 1);
    for (guint i = 0; i < model->n_parameters; i++)
        owners[i] = -1;

    for (guint species = 0; species < model->n_species; species++) {
        g_autoptr(GArray) ids = tr_graph_collect(model->graph, &model->rate_nodes[species], 1);
        for (guint i = 0; i < ids->len; i++) {
            TrNode node = tr_graph_node(model->graph, g_array_index(ids, TrNodeId, i));
            if (node.operation == TR_OP_SYMBOL && node.symbol > model->n_species) {
                guint parameter = node.symbol - model->n_species - 1;
                owners[parameter] = users[parameter]++ ? -1 : (int)species;
            }
        }
    }
    return owners;
}
