#include "solve/orbits.h"

#include "model/pins.h"
#include "model/series.h"

GPtrArray *tr_orbits_solve(const TrScenario *scenario, const TrModel *model, TrInterrupt interrupt)
{
    g_autoptr(GPtrArray) runners = g_ptr_array_new_with_free_func((GDestroyNotify)tr_runner_free);
    for (guint k = 0; k < scenario->view.orbits->len; k++) {
        g_autoptr(TrScenario) moved = tr_scenario_copy_unperturbed(scenario);
        for (guint i = 0; i < model->n_species; i++)
            tr_scenario_quantity(moved, i)->value =
                tr_series_orbit_start(scenario, &scenario->view, (int)k, i);
        g_ptr_array_add(runners, tr_runner_new(moved, model, TR_RANGE_EMPTY));
    }
    for (gboolean going = TRUE; going && !tr_interrupted(interrupt);) {
        going = FALSE;
        for (guint k = 0; k < runners->len; k++)
            going |= tr_runner_work(runners->pdata[k]);
    }
    GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)tr_run_unref);
    for (guint k = 0; k < runners->len; k++)
        g_ptr_array_add(runs, tr_runner_result(runners->pdata[k]));
    return runs;
}

TrRun *tr_orbits_solve_baseline(const TrScenario *scenario, const TrModel *model, TrInterrupt interrupt)
{
    if (!scenario->view.unperturbed || !tr_scenario_is_perturbed(scenario))
        return NULL;
    g_autoptr(TrScenario) plain = tr_scenario_copy_unperturbed(scenario);
    return tr_run_solve_until(plain, model, interrupt);
}

GPtrArray *tr_orbits_solve_pinned(const TrScenario *scenario, const GPtrArray *known, TrInterrupt interrupt)
{
    GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)tr_run_unref);
    for (guint pin = 0; pin < scenario->view.pins->len; pin++) {
        const TrScenario *pinned = tr_pins_get(&scenario->view, pin)->scenario;
        const TrRun *found = NULL;
        for (guint i = 0; known && i < known->len; i++) {
            const TrRun *run = known->pdata[i];
            found = run->scenario == pinned && run->finished ? run : found;
        }
        g_autoptr(TrModel) model = found ? NULL : tr_model_new(pinned, NULL);
        g_ptr_array_add(runs, found ? tr_run_ref(found) : tr_run_solve_until(pinned, model, interrupt));
    }
    return runs;
}
