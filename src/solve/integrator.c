#include "solve/integrator.h"

#include "model/schedule.h"
#include "solve/events.h"

#include <math.h>

struct TrIntegrator {
    TrProblem *problem;
    TrProgress progress;
    TrSchedule *schedule;
    const TrDriver *driver;
    gpointer driver_state;
    TrEvaluator *plotted;
};

TrIntegrator *tr_integrator_new(const TrProblem *problem)
{
    const TrModel *model = problem->model;
    TrIntegrator *self = g_new0(TrIntegrator, 1);
    TrProgress *progress = &self->progress;
    progress->problem = self->problem = tr_problem_copy(problem);
    self->schedule = tr_schedule_new(self->problem);
    progress->jumped = TRUE;
    progress->state.time = problem->span.min;
    memcpy(progress->state.y, problem->values, model->n_species * sizeof(double));
    progress->piece.n_species = model->n_species;
    progress->piece.parameters = tr_schedule_parameters(self->schedule);

    self->plotted = tr_evaluator_new(model->plotted, progress->piece.parameters);
    self->driver = model->kind->choose_driver(problem);
    self->driver_state = self->driver->create(progress);
    return self;
}

void tr_integrator_free(TrIntegrator *integrator)
{
    integrator->driver->destroy(integrator->driver_state);
    tr_evaluator_free(integrator->plotted);
    tr_schedule_free(integrator->schedule);
    tr_problem_free(integrator->problem);
    g_free(integrator);
}

const TrPiece *tr_integrator_advance(TrIntegrator *integrator)
{
    TrProgress *progress = &integrator->progress;
    double next_change = tr_schedule_next_time(integrator->schedule);
    double end = progress->problem->span.max;
    if (progress->outcome.stop.kind != TR_INCIDENT_NONE)
        return NULL;

    gboolean is_instant = progress->jumped || next_change <= progress->state.time;
    if (is_instant && !progress->jumped) {
        tr_schedule_advance(integrator->schedule, tr_events_apply_pulse, progress);
        tr_evaluator_set_parameters(integrator->plotted, progress->piece.parameters);
        integrator->driver->restart(integrator->driver_state, TR_RESTART_SCHEDULED);
    }
    progress->jumped = FALSE;
    tr_piece_begin(&progress->piece, &progress->state);
    if (is_instant)
        return &progress->piece;
    if (progress->state.time >= end ||
        !integrator->driver->step(integrator->driver_state, MIN(next_change, end)))
        return NULL;
    if (!progress->jumped)
        tr_events_locate(progress, integrator->driver->is_smooth);
    if (progress->jumped)
        integrator->driver->restart(integrator->driver_state, TR_RESTART_LOCATED);
    return &progress->piece;
}

void tr_integrator_evaluate(TrIntegrator *integrator, double time, double *values)
{
    const TrModel *model = integrator->problem->model;
    tr_piece_evaluate(&integrator->progress.piece, time, values);
    if (model->n_plotted > 0)
        tr_evaluator_run(integrator->plotted, time, values, values + model->n_species);
}

const TrOutcome *tr_integrator_outcome(const TrIntegrator *integrator)
{
    return &integrator->progress.outcome;
}

gboolean tr_integrator_is_smooth(const TrIntegrator *integrator)
{
    return integrator->driver->is_smooth;
}
