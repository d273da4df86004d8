/* The fixed-step methods, exactly as a textbook gives them, on the grid start + k*step. */
#include "model/schedule.h"
#include "solve/driver.h"

#include <math.h>

enum {
    MAX_STAGES = 4,
};

/* In all three methods each stage starts from the one before it alone. */
typedef struct {
    guint stages;
    double nodes[MAX_STAGES];
    double weights[MAX_STAGES];
    double divisor;
} Tableau;

static const Tableau tableaux[] = {
    [TR_METHOD_EULER] = {1, {0}, {1}, 1},
    [TR_METHOD_HEUN] = {2, {0, 1}, {1, 1}, 2},
    [TR_METHOD_RK4] = {4, {0, 0.5, 0.5, 1}, {1, 2, 2, 1}, 6},
};

typedef struct {
    TrProgress *progress;
    const Tableau *tableau;
    TrEvaluator *rates;
    double grid_index; /* of the last grid point reached */
    gboolean is_population[TR_MAX_SPECIES];
} Fixed;

static gpointer create(TrProgress *progress)
{
    Fixed *self = g_new0(Fixed, 1);
    self->progress = progress;
    self->tableau = &tableaux[progress->scenario->solver.method];
    self->rates = tr_evaluator_new(progress->model->rates, progress->piece.parameters);
    for (guint i = 0; i < progress->model->n_species; i++)
        self->is_population[i] = !tr_scenario_quantity(progress->scenario, i)->is_signed;
    progress->piece.degree = 1;
    return self;
}

static void destroy(gpointer driver)
{
    tr_evaluator_free(((Fixed *)driver)->rates);
    g_free(driver);
}

static void restart(gpointer driver)
{
    Fixed *self = driver;
    tr_evaluator_set_parameters(self->rates, self->progress->piece.parameters);
}

static gboolean stop_broken(TrProgress *progress, const double *y, guint species, double rate)
{
    /* Past this a product overflows, and the first rate to do so need not be that of the runaway species. */
    double largest = sqrt(TR_MAX_MAGNITUDE) / 1e50;
    TrIncidentKind kind = isnan(rate) ? TR_INCIDENT_NOT_A_NUMBER : TR_INCIDENT_INFINITE_RATE;
    for (guint i = 0; i < progress->model->n_species; i++) {
        if (fabs(y[i]) > largest) {
            largest = fabs(y[i]);
            kind = TR_INCIDENT_BLOW_UP;
            species = i;
        }
    }
    return tr_outcome_stop(&progress->outcome, kind, species, progress->state.time);
}

static gboolean take_step(Fixed *self, double h, double *result)
{
    const Tableau *tableau = self->tableau;
    const TrState *state = &self->progress->state;
    guint n = self->progress->model->n_species;
    double y[TR_MAX_SPECIES];
    double rates[TR_MAX_SPECIES];
    double sums[TR_MAX_SPECIES];

    for (guint stage = 0; stage < tableau->stages; stage++) {
        double reach = tableau->nodes[stage] * h;
        for (guint i = 0; i < n; i++)
            y[i] = stage == 0 ? state->y[i] : state->y[i] + reach * rates[i];
        tr_evaluator_run(self->rates, state->time + reach, y, rates);
        for (guint i = 0; i < n; i++) {
            if (!isfinite(rates[i]))
                return stop_broken(self->progress, y, i, rates[i]);
            sums[i] = (stage == 0 ? 0 : sums[i]) + tableau->weights[stage] * rates[i];
            result[i] = state->y[i] + h / tableau->divisor * sums[i];
        }
    }
    for (guint i = 0; i < n; i++)
        if (!(fabs(result[i]) <= TR_MAX_MAGNITUDE))
            return tr_outcome_stop(&self->progress->outcome, TR_INCIDENT_BLOW_UP, i, state->time);
    return TRUE;
}

static double check_population(Fixed *self, guint species, double value, double time)
{
    TrProgress *progress = self->progress;
    double threshold = progress->scenario->solver.extinction_threshold;
    if (value < threshold && progress->state.y[species] >= threshold) {
        if (progress->state.y[species] > 0)
            tr_outcome_note_extinction(&progress->outcome, species, time);
        return 0;
    }
    if (value < 0 && progress->state.y[species] >= 0)
        tr_outcome_warn(&progress->outcome, TR_INCIDENT_NEGATIVE, species, time);
    return value;
}

static gboolean step(gpointer driver, double limit)
{
    Fixed *self = driver;
    TrProgress *progress = self->progress;
    TrPiece *piece = &progress->piece;
    double origin = progress->scenario->time.start;
    double end = origin + (self->grid_index + 1) * progress->scenario->solver.step;
    gboolean coincides = tr_same_instant(end, limit, origin);
    if (coincides || end < limit)
        self->grid_index++;
    if (coincides || end > limit)
        end = limit;

    double result[TR_MAX_SPECIES] = {0};
    if (!take_step(self, end - piece->start, result))
        return FALSE;
    for (guint i = 0; i < piece->n_species; i++) {
        double value = self->is_population[i] ? check_population(self, i, result[i], end) : result[i];
        piece->coefficients[0][i] = value - piece->first[i];
        progress->state.y[i] = piece->last[i] = value;
    }
    piece->width = end - piece->start;
    progress->state.time = piece->end = end;
    return TRUE;
}

const TrDriver tr_driver_fixed = {create, destroy, restart, step};
