#include "analysis/slice.h"

TrNodeId *tr_slice_meanings(TrGraph *graph, const TrScenario *scenario)
{
    TrNodeId *meanings = g_new(TrNodeId, 1 + tr_scenario_n_quantities(scenario));
    for (guint symbol = 0; symbol <= tr_scenario_n_quantities(scenario); symbol++)
        meanings[symbol] = symbol <= scenario->species->len
                               ? tr_graph_symbol(graph, symbol)
                               : tr_graph_constant(graph, tr_scenario_quantity(scenario, symbol - 1)->value);
    return meanings;
}

void tr_slice_init(TrSlice *slice, const TrScenario *scenario, guint x, guint y, double time,
                   const double *state)
{
    slice->graph = tr_graph_new();
    slice->meanings = tr_slice_meanings(slice->graph, scenario);
    slice->meanings[TR_SYMBOL_TIME] = tr_graph_constant(slice->graph, time);
    for (guint i = 0; i < scenario->species->len; i++)
        slice->meanings[1 + i] = tr_graph_constant(slice->graph, state[i]);
    slice->meanings[1 + y] = tr_graph_symbol(slice->graph, 2);
    slice->meanings[1 + x] = tr_graph_symbol(slice->graph, 1);
}

void tr_slice_clear(TrSlice *slice)
{
    g_clear_pointer(&slice->graph, tr_graph_free);
    g_clear_pointer(&slice->meanings, g_free);
}

TrNodeId tr_slice_import(TrSlice *slice, const TrGraph *source, TrNodeId node)
{
    return tr_graph_import(slice->graph, source, node, slice->meanings);
}

void tr_surface_init(TrSurface *surface, const TrSlice *slice, TrNodeId node)
{
    surface->tape = tr_tape_compile(slice->graph, &node, 1, 2, 0);
    surface->evaluator = tr_evaluator_new(surface->tape, NULL);
}

void tr_surface_clear(TrSurface *surface)
{
    g_clear_pointer(&surface->evaluator, tr_evaluator_free);
    g_clear_pointer(&surface->tape, tr_tape_free);
}
