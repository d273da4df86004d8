#include "model/compiled/problem.h"

static gsize size_for(guint n_values)
{
    return sizeof(TrProblem) + n_values * sizeof(double);
}

static GArray *new_events(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TrEvent));
}

static GArray *list_events(const TrScenario *scenario)
{
    GArray *events = new_events();
    for (guint i = 0; i < scenario->perturbations->len; i++) {
        TrPerturbation it = g_array_index(scenario->perturbations, TrPerturbation, i);
        if (!it.enabled)
            continue;
        guint target = (guint)tr_scenario_find_quantity(scenario, it.target);
        it.label = it.target = it.extras = NULL;
        g_array_append_vals(events, &(TrEvent){target, it}, 1);
    }
    return events;
}

TrProblem *tr_problem_new(const TrScenario *scenario, const TrModel *model)
{
    guint n_values = tr_scenario_n_quantities(scenario);
    TrProblem *problem = g_malloc(size_for(n_values));
    *problem = (TrProblem){
        .model = model ? tr_model_ref(model) : NULL,
        .span = {scenario->time.start, scenario->time.end},
        .events = list_events(scenario),
        .seed = tr_scenario_seed(scenario),
        .method = scenario->solver.method,
        .step = scenario->solver.step,
        .tolerance = scenario->solver.tolerance,
        .extinction_threshold = scenario->solver.extinction_threshold,
        .n_species = scenario->species->len,
        .n_values = n_values,
    };
    for (guint i = 0; i < n_values; i++)
        problem->values[i] = tr_scenario_quantity(scenario, i)->value;
    return problem;
}

TrProblem *tr_problem_copy(const TrProblem *problem)
{
    if (problem->model)
        tr_model_ref(problem->model);
    g_array_ref(problem->events);
    return g_memdup2(problem, size_for(problem->n_values));
}

void tr_problem_free(TrProblem *problem)
{
    g_clear_pointer(&problem->model, tr_model_unref);
    g_array_unref(problem->events);
    g_free(problem);
}

gboolean tr_problem_same_values(const TrProblem *first, const TrProblem *second)
{
    gboolean same = first->n_values == second->n_values;
    for (guint i = 0; same && i < first->n_values; i++)
        same = first->values[i] == second->values[i];
    return same;
}

void tr_problem_drop_events(TrProblem *problem)
{
    g_array_unref(problem->events);
    problem->events = new_events();
}

void tr_problem_make_accurate(TrProblem *problem, double tolerance)
{
    problem->method = TR_ACCURATE_METHOD;
    problem->tolerance = tolerance;
}
