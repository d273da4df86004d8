#include "solve/integrator.h"

#include "model/schedule.h"
#include "solve/driver.h"

#include <math.h>

struct TrIntegrator {
    TrProgress progress;
    TrSchedule *schedule;
    const TrDriver *method;
    gpointer driver;
    TrEvaluator *plotted;
};

TrIntegrator *tr_integrator_new(const TrScenario *scenario, const TrModel *model)
{
    TrIntegrator *self = g_new0(TrIntegrator, 1);
    TrProgress *progress = &self->progress;
    self->schedule = tr_schedule_new(scenario);
    progress->scenario = scenario;
    progress->model = model;
    progress->jumped = TRUE;
    progress->state.time = scenario->time.start;
    for (guint i = 0; i < model->n_species; i++)
        progress->state.y[i] = tr_scenario_quantity(scenario, i)->value;
    progress->piece.n_species = model->n_species;
    progress->piece.parameters = tr_schedule_parameters(self->schedule);

    self->plotted = tr_evaluator_new(model->plotted, progress->piece.parameters);
    self->method = scenario->solver.method == TR_METHOD_AUTO ? &tr_driver_adaptive : &tr_driver_fixed;
    self->driver = self->method->create(progress);
    return self;
}

void tr_integrator_free(TrIntegrator *integrator)
{
    integrator->method->destroy(integrator->driver);
    tr_evaluator_free(integrator->plotted);
    tr_schedule_free(integrator->schedule);
    g_free(integrator);
}

static void apply_pulse(guint species, const TrPerturbation *pulse, gpointer data)
{
    TrProgress *progress = data;
    TrState *state = &progress->state;
    double threshold = progress->scenario->solver.extinction_threshold;
    double before = state->is_log[species] ? exp(state->y[species]) : state->y[species];
    double after = tr_perturbation_apply(pulse, before);
    gboolean is_population = !tr_scenario_quantity(progress->scenario, species)->is_signed;
    gboolean dies = is_population && (after < 0 || (after < threshold && before >= threshold));

    if (!(fabs(after) <= TR_MAX_MAGNITUDE)) {
        tr_outcome_stop(&progress->outcome, TR_INCIDENT_BLOW_UP, species, state->time);
    } else if (!dies && state->is_log[species] && pulse->action == TR_ACTION_MULTIPLY && pulse->value > 0) {
        state->y[species] += log(pulse->value);
    } else if (pulse->action != TR_ACTION_ADD || pulse->value != 0) {
        if (is_population && (dies || after == 0) && (before > 0 || state->is_log[species]))
            tr_outcome_note_extinction(&progress->outcome, species, state->time);
        state->y[species] = dies ? 0 : after;
        state->is_log[species] = FALSE;
    }
}

const TrPiece *tr_integrator_advance(TrIntegrator *integrator)
{
    TrProgress *progress = &integrator->progress;
    double next_change = tr_schedule_next_time(integrator->schedule);
    double end = progress->scenario->time.end;
    if (progress->outcome.stop.kind != TR_INCIDENT_NONE)
        return NULL;

    gboolean is_instant = progress->jumped || next_change <= progress->state.time;
    if (is_instant && !progress->jumped) {
        tr_schedule_advance(integrator->schedule, apply_pulse, progress);
        tr_evaluator_set_parameters(integrator->plotted, progress->piece.parameters);
        integrator->method->restart(integrator->driver);
    }
    progress->jumped = FALSE;
    tr_piece_begin(&progress->piece, &progress->state);
    if (is_instant)
        return &progress->piece;
    if (progress->state.time >= end || !integrator->method->step(integrator->driver, MIN(next_change, end)))
        return NULL;
    return &progress->piece;
}

void tr_integrator_evaluate(TrIntegrator *integrator, double time, double *values)
{
    const TrModel *model = integrator->progress.model;
    tr_piece_evaluate(&integrator->progress.piece, time, values);
    if (model->n_plotted > 0)
        tr_evaluator_run(integrator->plotted, time, values, values + model->n_species);
}

const TrOutcome *tr_integrator_outcome(const TrIntegrator *integrator)
{
    return &integrator->progress.outcome;
}
