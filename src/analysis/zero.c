#include "analysis/zero.h"

#include <glib/gi18n.h>
#include <math.h>

#define ROUNDING 1e-12 /* of a rate's gross size: a smaller rate counts as zero */
#define DECADES 2      /* powers of ten by which the trial values are scattered to either side */

enum {
    TRIALS = 48,
};

/* Sets every species to a value from a hundredth of its start, or its end, to a hundred times that. */
static void choose_state(const TrRun *run, GRand *random, double *state)
{
    const double *row =
        tr_trajectory_row(&run->trajectory, g_rand_boolean(random) ? 0 : run->trajectory.n_rows - 1);
    for (guint i = 0; i < run->model->n_species; i++) {
        double value = row[i] != 0 ? fabs(row[i]) : 1;
        gboolean negative = run->model->is_signed[i] && g_rand_boolean(random);
        state[i] = (negative ? -value : value) * pow(10, g_rand_double_range(random, -DECADES, DECADES));
    }
}

TrAtZero tr_zero_try(const TrRun *run, guint species)
{
    TrAtZero found = {0};
    if (run->model->self_factor[species] || run->model->is_signed[species])
        return found;
    const double *parameters = tr_problem_parameters(run->problem);
    g_autoptr(TrEvaluator) rates = tr_evaluator_new(run->model->rates, parameters);
    g_autoptr(TrEvaluator) gross_rates = tr_evaluator_new(run->model->gross_rates, parameters);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    TrRange span = tr_run_span(run);
    for (int trial = 0; trial < TRIALS; trial++) {
        double state[TR_MAX_SPECIES];
        double rate[TR_MAX_SPECIES];
        double gross[TR_MAX_SPECIES];
        double time = span.min + g_rand_double(random) * (span.max - span.min);
        choose_state(run, random, state);
        state[species] = 0;
        tr_evaluator_run(rates, time, state, rate);
        tr_evaluator_run(gross_rates, time, state, gross);
        found.grows |= rate[species] > ROUNDING * gross[species];
        found.falls |= rate[species] < -ROUNDING * gross[species];
    }
    return found;
}

const char *tr_zero_describe(TrAtZero at_zero)
{
    if (at_zero.grows && at_zero.falls)
        return _("It can grow from zero, and be driven to zero. If it may be negative, mark it as signed.");
    if (at_zero.falls)
        return _("It can be driven to zero, where it then stays. If it may be negative, mark it as signed.");
    return at_zero.grows ? _("It can grow from zero, as by an inflow or an infection.") : NULL;
}
