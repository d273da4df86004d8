#include "analysis/separatrix.h"

#include <math.h>

#define OFFSET 1e-5 /* from the saddle, as a share of the species' sizes */

enum {
    MOST_SADDLES = 8,
    MOST_ROUNDS = 10, /* of the runner's work */
};

/* A population that can reach zero is let through it, or it would slide along the axis instead of leaving. */
static TrScenario *prepare(const TrDynamics *dynamics, gboolean backwards)
{
    TrScenario *scenario = tr_scenario_copy(dynamics->run->scenario);
    scenario->solver = (TrSolverSettings){TR_METHOD_AUTO, NAN, 1e-7, NAN, scenario->solver.extras};
    scenario->time.start = 0;
    for (guint i = 0; i < dynamics->n; i++) {
        TrQuantity *species = tr_scenario_quantity(scenario, i);
        g_autofree char *rate = g_strdup_printf(backwards ? "-(%s)" : "%s", species->rate);
        tr_scenario_set_string(&species->rate, rate);
        species->is_signed = !dynamics->model->self_factor[i];
    }
    scenario->time.end = 1;
    return scenario;
}

static TrRun *trace(const TrDynamics *dynamics, const TrScenario *base, const TrModel *model,
                    const TrEquilibrium *saddle, gsize index, int side)
{
    const TrComplex *vector = saddle->eigenvectors + 2 * index;
    double distance = INFINITY;
    double start[2];
    for (guint i = 0; i < 2; i++)
        distance =
            fmin(distance, OFFSET * (saddle->state[i] != 0 ? fabs(saddle->state[i]) : dynamics->typical[i]) /
                               fabs(vector[i].re));
    g_autoptr(TrScenario) scenario = tr_scenario_copy(base);
    for (guint i = 0; i < 2; i++)
        tr_scenario_quantity(scenario, i)->value = start[i] =
            saddle->state[i] + side * distance * vector[i].re;
    scenario->time.end = 1e4 / fabs(saddle->eigenvalues[index].re);
    if (!tr_dynamics_is_feasible(dynamics, start) || !(scenario->time.end < TR_MAX_MAGNITUDE))
        return NULL;

    g_autoptr(TrRunner) runner = tr_runner_new(scenario, model, TR_RANGE_EMPTY);
    for (int round = 0; round < MOST_ROUNDS && tr_runner_work(runner); round++)
        continue;
    return tr_runner_result(runner);
}

static void trace_all(GArray *separatrices, const TrDynamics *dynamics, const GPtrArray *saddles,
                      gboolean incoming)
{
    g_autoptr(TrScenario) scenario = prepare(dynamics, incoming);
    g_autoptr(TrModel) model =
        tr_model_new(scenario, NULL); /* It fails only for a formula at its very limit. */
    for (guint i = 0; model && i < 2 * saddles->len; i++) {
        TrSeparatrix separatrix = {
            trace(dynamics, scenario, model, saddles->pdata[i / 2], incoming ? 1 : 0, i % 2 ? 1 : -1),
            incoming};
        if (separatrix.run)
            g_array_append_val(separatrices, separatrix);
    }
}

static void clear(gpointer separatrix)
{
    tr_run_unref(((TrSeparatrix *)separatrix)->run);
}

GArray *tr_separatrices_trace(const TrDynamics *dynamics, const GPtrArray *equilibria)
{
    GArray *separatrices = g_array_new(FALSE, FALSE, sizeof(TrSeparatrix));
    g_autoptr(GPtrArray) saddles = g_ptr_array_new();
    g_array_set_clear_func(separatrices, clear);
    for (guint i = 0; dynamics->n == 2 && i < equilibria->len && saddles->len < MOST_SADDLES; i++) {
        TrEquilibrium *equilibrium = equilibria->pdata[i];
        if (equilibrium->kind == TR_SADDLE && equilibrium->feasible)
            g_ptr_array_add(saddles, equilibrium);
    }
    for (int incoming = 0; incoming < 2 && saddles->len > 0; incoming++)
        trace_all(separatrices, dynamics, saddles, incoming);
    return separatrices;
}
