#include "fit/objective.h"

#include "model/schedule.h"

#include <math.h>

#define MOST_RESIDUAL 1e4 /* also given to a point that the run does not reach */

void tr_objective_init(TrObjective *objective, const TrProblem *problem, gboolean is_quick)
{
    double occurrences = 0;
    objective->problem = tr_problem_copy(problem);
    objective->problem->tolerance = is_quick ? 1e-5 : 1e-10;
    objective->count = objective->points->data->len;
    if (!is_quick)
        return;
    for (guint i = 0; i < problem->events->len; i++)
        occurrences +=
            tr_perturbation_count(&g_array_index(problem->events, TrEvent, i).perturbation, problem->span);
    objective->problem->method = TR_ACCURATE_METHOD;
    objective->most_steps = 1500 + 10 * objective->count + 10 * (guint)occurrences;
}

void tr_objective_clear(TrObjective *objective)
{
    g_clear_pointer(&objective->problem, tr_problem_free);
}

double tr_objective_unit(const TrPoints *points)
{
    double largest = 0;
    for (guint i = 0; i < TR_MAX_SPECIES; i++)
        largest = fmax(largest, points->sizes[i]);
    return points->is_log || largest == 0 ? 1 : largest;
}

static gboolean should_give_up(gpointer data)
{
    TrObjective *objective = data;
    return (objective->steps++ % 256 == 0 && tr_interrupted(objective->interrupt)) ||
           objective->steps == objective->most_steps;
}

static void evaluate(gpointer data, const TrGuess *guess, double *residuals)
{
    TrObjective *objective = data;
    const TrPoints *points = objective->points;
    double unit = tr_objective_unit(points);
    tr_unknowns_apply(objective->unknowns, guess, objective->problem);
    objective->steps = 0;
    guint reached = tr_points_solve(points, objective->count, objective->problem,
                                    (TrInterrupt){should_give_up, objective}, residuals);
    objective->fell_short = reached < objective->count;
    for (guint i = 0; i < objective->count; i++) {
        double size = points->sizes[tr_points_get(points, i)->species];
        double residual =
            i >= reached
                ? MOST_RESIDUAL
                : residuals[i] / (objective->is_balanced && !points->is_log && size > 0 ? size : unit);
        /* Residuals are limited, so that one huge residual from a run that explodes does not swamp the rest.
         */
        residuals[i] =
            objective->is_balanced ? asinh(residual) : CLAMP(residual, -MOST_RESIDUAL, MOST_RESIDUAL);
    }
}

TrSquares tr_objective_squares(TrObjective *objective)
{
    gboolean is_quick = objective->most_steps > 0;
    return (TrSquares){objective->unknowns->count,
                       objective->count,
                       evaluate,
                       objective,
                       objective->interrupt,
                       .step = is_quick ? 1e-3 : 1e-4,
                       .is_central = !is_quick,
                       .least_gain = is_quick ? 1e-3 : 1e-10,
                       .most_steps = is_quick ? 40 : 150};
}
