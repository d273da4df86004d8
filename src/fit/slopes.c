#include "fit/slopes.h"

#include "fit/squares.h"
#include "model/schedule.h"

#include <math.h>

#define FAR 1e3
#define BETTER_SUM 0.9 /* of a sum, for another guess to be preferred */

enum {
    MOST_KNOTS = 60,   /* of a species; closer ones would give slopes that are mostly noise */
    MOST_SHIFTED = 16, /* unknowns */
};

typedef struct {
    double time;
    double value;
} Knot;

typedef struct {
    guint species;
    double time;
    double slope;
    double weight;
    double state[TR_MAX_SPECIES];
} Slope;

typedef struct {
    const TrUnknowns *unknowns;
    TrProblem *problem; /* its own copy, which takes each guess */
    TrEvaluator *rates;
    GArray *slopes;
} Matcher;

/* Observations at one time are averaged, and so are neighbours where there are very many. */
static GArray *list_knots(const TrPoints *points, guint species)
{
    GArray *knots = g_array_new(FALSE, FALSE, sizeof(Knot));
    guint total = 0;
    guint count = 0;
    Knot sum = {0};
    double last = NAN;
    for (guint i = 0; i < points->data->len; i++)
        total += tr_points_get(points, i)->species == species;
    for (guint i = 0; i <= points->data->len; i++) {
        const TrDatum *datum = i < points->data->len ? tr_points_get(points, i) : NULL;
        if (datum && datum->species != species)
            continue;
        if (count > 0 && (!datum || (datum->time != last && count > total / MOST_KNOTS))) {
            g_array_append_vals(knots, &(Knot){sum.time / count, sum.value / count}, 1);
            sum = (Knot){0};
            count = 0;
        }
        sum = datum ? (Knot){sum.time + datum->time, sum.value + datum->value} : sum;
        last = datum ? datum->time : last;
        count++;
    }
    return knots;
}

/* Interpolates geometrically where both ends are positive, as populations grow, and otherwise linearly. */
static double interpolate(const GArray *knots, double time)
{
    guint next = MIN(1, knots->len - 1);
    while (next + 1 < knots->len && g_array_index(knots, Knot, next).time < time)
        next++;
    Knot a = g_array_index(knots, Knot, next - MIN(1, next));
    Knot b = g_array_index(knots, Knot, next);
    double share = b.time > a.time ? CLAMP((time - a.time) / (b.time - a.time), 0, 1) : 0;
    return a.value > 0 && b.value > 0 ? a.value * pow(b.value / a.value, share)
                                      : a.value + share * (b.value - a.value);
}

gboolean tr_slopes_are_broken(const TrProblem *problem, double from, double to)
{
    for (guint i = 0; i < problem->events->len; i++) {
        const TrEvent *event = &g_array_index(problem->events, TrEvent, i);
        TrRepeats repeats = tr_perturbation_repeats(&event->perturbation, from, to);
        for (int k = 0; k < 4 && repeats.first + k <= repeats.last; k++) {
            double time = tr_perturbation_time(&event->perturbation, repeats.first + k);
            if (time > from && time <= to && event->target < problem->n_species)
                return TRUE;
        }
    }
    return FALSE;
}

static void add_slopes(Matcher *matcher, GPtrArray *knots, guint species, double size)
{
    const GArray *own = knots->pdata[species];
    for (guint k = 0; k + 1 < own->len; k++) {
        Knot a = g_array_index(own, Knot, k);
        Knot b = g_array_index(own, Knot, k + 1);
        Slope slope = {species, (a.time + b.time) / 2};
        if (!(b.time > a.time) || tr_slopes_are_broken(matcher->problem, a.time, b.time))
            continue;
        for (guint i = 0; i < knots->len; i++)
            slope.state[i] = interpolate(knots->pdata[i], slope.time);
        slope.slope =
            (a.value > 0 && b.value > 0 ? slope.state[species] * log(b.value / a.value) : b.value - a.value) /
            (b.time - a.time);
        slope.weight = (b.time - a.time) / (fabs(slope.state[species]) + 0.1 * size);
        g_array_append_val(matcher->slopes, slope);
    }
}

static void evaluate(gpointer data, const TrGuess *guess, double *residuals)
{
    Matcher *matcher = data;
    tr_unknowns_apply(matcher->unknowns, guess, matcher->problem);
    for (guint i = 0; i < matcher->slopes->len; i++) {
        const Slope *slope = &g_array_index(matcher->slopes, Slope, i);
        double rates[TR_MAX_SPECIES];
        if (i == 0 || matcher->problem->events->len > 0) {
            g_autoptr(TrProblem) in_force = tr_schedule_freeze(matcher->problem, slope->time);
            tr_evaluator_set_parameters(matcher->rates, tr_problem_parameters(in_force));
        }
        tr_evaluator_run(matcher->rates, slope->time, slope->state, rates);
        /* Far from the answer, the logarithm of the gap is the better guide. */
        residuals[i] = asinh(slope->weight * (rates[slope->species] - slope->slope));
        residuals[i] = isfinite(residuals[i]) ? residuals[i] : FAR;
    }
}

/* A value that is many powers of ten off, as a capacity of 100 is for bacteria, gives the minimiser no
 * gradient to follow, or drives the other values to zero. So each is also tried at the size of the counts,
 * and at its reciprocal. */
static void minimise_from_several_scales(const TrSquares *squares, const TrUnknowns *unknowns, double size,
                                         TrGuess *guess)
{
    TrGuess first = *guess;
    double least = tr_squares_minimise(squares, guess);
    for (guint i = 0; unknowns->count <= MOST_SHIFTED && i < 2 * unknowns->count; i++) {
        TrGuess shifted = first;
        guint k = i / 2;
        shifted.x[k] = tr_unknowns_coordinate(unknowns, k, i % 2 ? 1 / size : size);
        gboolean is_far = unknowns->is_log[k] && fabs(shifted.x[k] - first.x[k]) > log(FAR);
        double sum = is_far ? tr_squares_minimise(squares, &shifted) : INFINITY;
        if (sum < BETTER_SUM * least) {
            *guess = shifted;
            least = sum;
        }
    }
}

void tr_slopes_match(const TrPoints *points, const TrUnknowns *unknowns, const TrProblem *problem,
                     TrGuess *guess)
{
    g_autoptr(GPtrArray) knots = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    gboolean all_observed = TRUE;
    double largest = 0;
    for (guint i = 0; i < problem->n_species; i++) {
        g_ptr_array_add(knots, list_knots(points, i));
        largest = fmax(largest, points->sizes[i]);
        all_observed &= points->sizes[i] > 0;
    }
    for (guint k = 0; k < unknowns->count && unknowns->quantities[k] < problem->n_species; k++)
        if (points->sizes[unknowns->quantities[k]] > 0)
            guess->x[k] = tr_unknowns_coordinate(
                unknowns, k, interpolate(knots->pdata[unknowns->quantities[k]], problem->span.min));
    if (!all_observed)
        return;

    g_autoptr(TrProblem) copy = tr_problem_copy(problem);
    g_autoptr(TrEvaluator) rates = tr_evaluator_new(problem->model->rates, tr_problem_parameters(problem));
    g_autoptr(GArray) slopes = g_array_new(FALSE, FALSE, sizeof(Slope));
    Matcher matcher = {unknowns, copy, rates, slopes};
    for (guint i = 0; i < problem->n_species; i++)
        add_slopes(&matcher, knots, i, points->sizes[i]);
    minimise_from_several_scales(&(TrSquares){unknowns->count, slopes->len, evaluate, &matcher, .step = 1e-6,
                                              .tether = 0.01, .least_gain = 1e-4, .most_steps = 60},
                                 unknowns, largest, guess);
}
