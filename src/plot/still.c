#include "plot/still.h"

#include "solve/orbits.h"

void tr_still_init(TrStill *still, const TrRun *run, gboolean is_phase)
{
    const TrScenario *scenario = run->scenario;
    const TrInterrupt never = {0};
    still->analysis = is_phase ? tr_analysis_begin(run, scenario->time.end, never) : NULL;
    still->orbits = is_phase ? tr_orbits_solve(scenario, run->model, never) : NULL;
    still->baseline = tr_orbits_solve_baseline(scenario, run->model, never);
    still->pinned = tr_orbits_solve_pinned(scenario, NULL, never);
    still->figure = (TrFigure){is_phase ? tr_phase_figure(run) : &tr_time_figure,
                               run,
                               &scenario->view,
                               .playhead = NAN,
                               .held_time = NAN,
                               .analysis = still->analysis,
                               .orbits = still->orbits,
                               .baseline = still->baseline,
                               .pinned = still->pinned,
                               .observations = &scenario->observations};
}

void tr_still_clear(TrStill *still)
{
    g_clear_pointer(&still->analysis, tr_analysis_unref);
    g_clear_pointer(&still->orbits, g_ptr_array_unref);
    g_clear_pointer(&still->baseline, tr_run_unref);
    g_clear_pointer(&still->pinned, g_ptr_array_unref);
}
