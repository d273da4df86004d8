#include "fit/least-squares.h"

#include "base/error.h"
#include "fit/objective.h"
#include "fit/uncertainty.h"
#include "kinds/kinds.h"

#include <glib/gi18n.h>
#include <math.h>

#define NOISE 1e-6     /* of the Jacobian, relative to its columns */
#define VANISHING 1e-6 /* of the first guess */
#define MOST_ENTRIES 2e7

enum {
    MOST_NAMED = 8,
};

static void measure_errors(const TrSquares *squares, const TrGuess *guess, double *errors)
{
    g_autofree double *jacobian = g_new0(double, (gsize)squares->n_residuals * squares->n_unknowns);
    tr_squares_jacobian(squares, guess, jacobian);
    /* A column no larger than the solver's error is that of an unknown without effect. */
    for (guint k = 0; k < squares->n_unknowns; k++) {
        double largest = 0;
        for (gsize i = 0; i < squares->n_residuals; i++)
            largest = fmax(largest, fabs(jacobian[i * squares->n_unknowns + k]));
        for (gsize i = 0; largest < NOISE && i < squares->n_residuals; i++)
            jacobian[i * squares->n_unknowns + k] = 0;
    }
    tr_uncertainty_measure(jacobian, squares->n_residuals, squares->n_unknowns, NOISE, errors);
}

/* A value that the data cannot determine is left wherever the search happened to put it. This restores the
 * user's value, unless that makes the fit worse. */
static double restore_undetermined(const TrSquares *squares, const TrGuess *first, const double *errors,
                                   TrGuess *guess, double sum)
{
    for (guint k = 0; k < squares->n_unknowns; k++) {
        TrGuess restored = *guess;
        restored.x[k] = first->x[k];
        double restored_sum = isinf(errors[k]) ? tr_squares_sum(squares, &restored) : INFINITY;
        if (restored_sum <= (1 + 1e-7) * sum + 1e-18) {
            *guess = restored;
            sum = restored_sum;
        }
    }
    return sum;
}

typedef enum {
    DETERMINED,
    LOOSE,
    UNDETERMINED,
    VANISHED, /* it would have gone below zero */
} Certainty;

static char *list_names(const TrEstimate *estimate, const TrUnknowns *unknowns, const Certainty *certainties,
                        Certainty certainty, guint *count)
{
    GString *names = g_string_new(NULL);
    *count = 0;
    for (guint k = 0; k < unknowns->count; k++) {
        g_autofree char *own =
            tr_quantity_describe(tr_scenario_quantity(estimate->scenario, unknowns->quantities[k]));
        gboolean is_start = unknowns->quantities[k] < estimate->scenario->species->len;
        g_autofree char *name = is_start ? g_strdup_printf(_("%s at the start"), own) : g_steal_pointer(&own);
        if (certainties[k] == certainty && (*count)++ <= MOST_NAMED)
            g_string_append_printf(names, "%s%s", *count > 1 ? ", " : "", *count > MOST_NAMED ? "…" : name);
    }
    return g_string_free(names, FALSE);
}

static void warn_of_doubts(TrEstimate *estimate, const TrUnknowns *unknowns, const Certainty *certainties)
{
    guint count = 0;
    g_autofree char *undetermined = list_names(estimate, unknowns, certainties, UNDETERMINED, &count);
    if (count > 0)
        g_ptr_array_add(
            estimate->warnings,
            g_strdup_printf(
                ngettext("The data cannot determine %s: other values fit as well. Hold it, or observe more.",
                         "The data cannot determine %s: other values fit as well. Hold some of them, or "
                         "observe more.",
                         count),
                undetermined));
    g_autofree char *loose = list_names(estimate, unknowns, certainties, LOOSE, &count);
    if (count > 0)
        g_ptr_array_add(
            estimate->warnings,
            g_strdup_printf(
                ngettext("The data say little about %s: its standard error is larger than its value.",
                         "The data say little about %s: their standard errors are larger than their values.",
                         count),
                loose));
    g_autofree char *vanished = list_names(estimate, unknowns, certainties, VANISHED, &count);
    if (count > 0)
        g_ptr_array_add(estimate->warnings,
                        g_strdup_printf(_("The fit drove %s down to 0. A positive value stays positive: "
                                          "to let it change sign, start it below 0."),
                                        vanished));
}

static void report(TrEstimate *estimate, const TrObjective *objective, const TrGuess *guess,
                   const double *errors, double sum)
{
    const TrUnknowns *unknowns = objective->unknowns;
    Certainty certainties[TR_MAX_FREE] = {DETERMINED};
    double degrees_of_freedom = (double)objective->count - unknowns->count;
    for (guint k = 0; k < unknowns->count; k++) {
        double error = isinf(errors[k])         ? INFINITY
                       : degrees_of_freedom > 0 ? errors[k] * sqrt(sum / degrees_of_freedom)
                                                : NAN;
        certainties[k] = isinf(error) ? UNDETERMINED : error > 1 ? LOOSE : DETERMINED;
        if (error > 1 && unknowns->is_log[k] && guess->x[k] < log(VANISHING))
            certainties[k] = VANISHED;
        tr_estimate_add(estimate, unknowns->quantities[k], tr_unknowns_value(unknowns, k, guess->x[k]),
                        error * tr_unknowns_slope(unknowns, k, guess->x[k]));
    }
    estimate->sse = sum * pow(tr_objective_unit(objective->points), 2);
    warn_of_doubts(estimate, unknowns, certainties);
    if (degrees_of_freedom <= 0)
        g_ptr_array_add(
            estimate->warnings,
            g_strdup(_("There are no more observations than free values, so the fit proves nothing.")));
}

static gboolean refine_and_report(TrEstimate *estimate, TrObjective *objective, TrGuess *guess,
                                  GError **error)
{
    double errors[TR_MAX_FREE];
    TrSquares squares = tr_objective_squares(objective);
    tr_squares_sum(&squares, guess);
    if (objective->fell_short)
        return !tr_interrupted(objective->interrupt) &&
               tr_fail(error, _("No values were found for which the run reaches the last observation."));
    double sum = tr_squares_minimise(&squares, guess);
    measure_errors(&squares, guess, errors);
    sum = restore_undetermined(&squares, &objective->unknowns->first, errors, guess, sum);
    report(estimate, objective, guess, errors, sum);
    return !tr_interrupted(objective->interrupt);
}

static gboolean check_size(const TrPoints *points, const TrUnknowns *unknowns, GError **error)
{
    if (points->data->len == 0)
        return tr_fail(error, points->n_left_out > 0 ? _("No count is above 0, so none has a logarithm.")
                                                     : _("There are no observations to fit."));
    return (double)points->data->len * unknowns->count <= MOST_ENTRIES ||
           tr_fail(error,
                   _("Observations times free values is past the limit of 20 million. Hold some values."));
}

TrEstimate *tr_least_squares(const TrScenario *scenario, TrFitWatch watch, GError **error)
{
    g_autoptr(TrEstimate) estimate = tr_estimate_new(scenario);
    g_autoptr(TrModel) model = tr_model_new(estimate->scenario, error);
    g_auto(TrPoints) points = {0};
    TrUnknowns unknowns;
    tr_points_init(&points, scenario);
    if (!model || !tr_kind_supports(scenario, TR_FEATURE_FIT, error) ||
        !tr_unknowns_init(&unknowns, scenario, &points, error) || !check_size(&points, &unknowns, error))
        return NULL;
    if (points.n_left_out > 0)
        g_ptr_array_add(estimate->warnings, tr_points_explain_left_out(&points));

    guint agreeing = 0;
    g_autoptr(TrProblem) problem = tr_problem_new(estimate->scenario, model);
    TrGuess guess = tr_search_run(estimate->scenario, problem, &unknowns, watch, &agreeing);
    g_auto(TrObjective) objective = {&points, &unknowns, .interrupt = watch.interrupt};
    tr_objective_init(&objective, problem, FALSE);
    if (!refine_and_report(estimate, &objective, &guess, error))
        return NULL;
    if (agreeing < 2)
        g_ptr_array_add(estimate->warnings, g_strdup(_("Only one of the starts led here, so a better fit may "
                                                       "exist. Fit again from here, or hold some values.")));
    return g_steal_pointer(&estimate);
}
