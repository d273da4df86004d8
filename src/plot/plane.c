#include "plot/plane.h"

void tr_plane_init(TrPlane *plane, const TrFigure *figure, const TrRun *run)
{
    g_autofree double *parameters = tr_scenario_parameter_values(run->scenario);
    *plane = (TrPlane){.figure = figure, .panel = &figure->panels[0], .time = run->scenario->time.start};
    tr_series_phase_axes(run->scenario, figure->view, &plane->x, &plane->y);
    memcpy(plane->state, tr_trajectory_row(&run->trajectory, 0), run->model->n_species * sizeof(double));
    plane->rates = tr_evaluator_new(run->model->rates, parameters);
}

void tr_plane_clear(TrPlane *plane)
{
    g_clear_pointer(&plane->rates, tr_evaluator_free);
}

TrPoint tr_plane_rates(TrPlane *plane, TrPoint at)
{
    const TrScenario *scenario = plane->figure->run->scenario;
    double rates[TR_MAX_SPECIES];
    plane->state[plane->y] = at.y;
    plane->state[plane->x] = at.x;
    if ((plane->state[plane->x] < 0 && !tr_scenario_quantity(scenario, plane->x)->is_signed) ||
        (plane->state[plane->y] < 0 && !tr_scenario_quantity(scenario, plane->y)->is_signed))
        return (TrPoint){NAN, NAN};
    tr_evaluator_run(plane->rates, plane->time, plane->state, rates);
    return (TrPoint){rates[plane->x], rates[plane->y]};
}
