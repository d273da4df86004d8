#include "sweep/starts.h"

#include "model/slider.h"

#include <math.h>

/* As multiples of a species' typical size. */
#define ABUNDANT 10.0
#define RARE 1e-3

/* The total is fixed if the rates add up to less than this share of the sum of their sizes. */
#define FIXED_TOTAL_TOLERANCE 1e-12

enum {
    FEWEST_STARTS = 3, /* so that a single species has its own, an abundant and a rare one */
};

static double sum(const double *values, guint count, gboolean of_sizes)
{
    double total = 0;
    for (guint i = 0; i < count; i++)
        total += of_sizes ? fabs(values[i]) : values[i];
    return total;
}

/* If the equations keep the total fixed, as in an epidemic, scales `state` to the total of `own`. A start
 * with another total would be a different population. */
static void keep_total(const TrDynamics *dynamics, const double *own, double *state)
{
    const TrProblem *problem = dynamics->run->problem;
    const double *parameters = tr_problem_parameters(problem);
    g_autoptr(TrEvaluator) evaluator = tr_evaluator_new(dynamics->model->rates, parameters);
    double rates[TR_MAX_SPECIES];
    double scaled[TR_MAX_SPECIES];
    double factor = sum(own, dynamics->n, FALSE) / sum(state, dynamics->n, FALSE);
    for (guint i = 0; i < dynamics->n; i++)
        scaled[i] = factor * state[i];
    tr_evaluator_run(evaluator, problem->span.min, scaled, rates);
    if (factor > 0 &&
        fabs(sum(rates, dynamics->n, FALSE)) < FIXED_TOTAL_TOLERANCE * sum(rates, dynamics->n, TRUE))
        memcpy(state, scaled, dynamics->n * sizeof(double));
}

/* A species that the scenario leaves out stays out. */
static void choose_other(const TrDynamics *dynamics, const double *own, guint abundant, double *state)
{
    for (guint i = 0; i < dynamics->n; i++) {
        double typical = dynamics->typical[i];
        if (own[i] == 0 && dynamics->model->self_factor[i])
            state[i] = 0;
        else if (i == abundant)
            state[i] =
                fmax(ABUNDANT * typical, tr_slider_of(tr_scenario_quantity(dynamics->run->scenario, i)).max);
        else
            state[i] = dynamics->model->is_signed[i] ? -typical : RARE * typical;
    }
    keep_total(dynamics, own, state);
}

void tr_starts_choose(TrStarts *starts, const TrDynamics *dynamics, gboolean others)
{
    starts->count = others ? CLAMP(1 + dynamics->n, FEWEST_STARTS, TR_MOST_STARTS) : 1;
    for (guint i = 0; i < dynamics->n; i++)
        starts->states[0][i] = dynamics->run->problem->values[i];
    for (guint k = 1; k < starts->count; k++)
        choose_other(dynamics, starts->states[0], k - 1, starts->states[k]);
}
