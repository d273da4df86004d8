#include "solve/dop853-tableau.h"

static inline void store_stage(TrTrial *trial, guint n, guint stage, const double *rates)
{
    for (guint i = 0; i < n; i++)
        trial->stages[i][stage] = rates[i];
}

static inline void compute_stage(TrSystem *system, TrTrial *trial, guint stage)
{
    double y[TR_MAX_SPECIES];
    double rates[TR_MAX_SPECIES];
    for (guint i = 0; i < system->n; i++)
        y[i] = trial->from->y[i] + trial->h * tr_trial_combine(trial, i, dop853_weights[stage], stage);
    tr_system_rates(system, trial->from->time + dop853_nodes[stage] * trial->h, y, rates);
    store_stage(trial, system->n, stage, rates);
}

static void attempt(TrSystem *system, TrTrial *trial)
{
    double h = trial->h;
    store_stage(trial, system->n, 0, trial->rates);
    for (guint stage = 1; stage < DOP853_STAGES; stage++)
        compute_stage(system, trial, stage);
    for (guint i = 0; i < system->n; i++) {
        trial->y[i] =
            trial->from->y[i] + h * tr_trial_combine(trial, i, dop853_weights[DOP853_STAGES], DOP853_STAGES);
        trial->error[i] = h * tr_trial_combine(trial, i, dop853_fifth_order_error, DOP853_STAGES);
        trial->coarse_error[i] = h * tr_trial_combine(trial, i, dop853_third_order_error, DOP853_STAGES);
    }
}

static void interpolate(TrSystem *system, TrTrial *trial, TrPiece *piece)
{
    double h = trial->h;
    store_stage(trial, system->n, DOP853_STAGES, trial->final_rates);
    for (guint stage = DOP853_STAGES + 1; stage < TR_MAX_STAGES; stage++)
        compute_stage(system, trial, stage);
    for (guint i = 0; i < system->n; i++) {
        double *c = piece->coefficients[i];
        c[1] = h * trial->rates[i] - c[0];
        c[2] = 2 * c[0] - h * (trial->rates[i] + trial->final_rates[i]);
        for (guint k = 0; k < 4; k++)
            c[3 + k] = h * tr_trial_combine(trial, i, dop853_interpolant[k], TR_MAX_STAGES);
    }
}

const TrStepper tr_stepper_dop853 = {8, 7, attempt, interpolate};
