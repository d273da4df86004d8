/* The exponent is Benettin's: a second run starts just beside the first, and is drawn back after each turn.
 */
#include "analysis/ending/motion.h"

#include "solve/integrator.h"

#include <math.h>

#define GAP 1e-6 /* between the runs, in units of the swings */
#define TOLERANCE 1e-10

/* In e-folds of the gap, over each half of the measurement. Runs on a torus part only in proportion to the
 * time. */
#define CHAOTIC_STRETCH 8
#define NEUTRAL_STRETCH 3

/* On a torus the times of the turns take many values, and keep their spread. As shares of their range. */
#define DISTINCT 2e-4
#define SPREAD_CHANGE 0.01

#define TURN_ERROR 1e-6 /* of a turn's time */

enum {
    MOST_TURNS = 2000,
    FEWEST_TURNS = 40,
    MOST_STEPS = 200000,
    FEWEST_INTERVALS = 200,
    FEWEST_DISTINCT = 40,
};

static gboolean run_through(TrProblem *problem, TrRange span, guint *steps)
{
    problem->span = span;
    g_autoptr(TrIntegrator) integrator = tr_integrator_new(problem);
    for (const TrPiece *piece; (piece = tr_integrator_advance(integrator)) && ++*steps < MOST_STEPS;)
        if (piece->end >= span.max)
            tr_piece_evaluate(piece, span.max, problem->values);
    return *steps < MOST_STEPS && tr_integrator_outcome(integrator)->stop.kind == TR_INCIDENT_NONE;
}

/* Returns the e-folds by which the gap has grown. A population's gap is relative, so that troughs count too.
 */
static double draw_back(const TrAttractor *attractor, const TrProblem *own, TrProblem *other)
{
    double gap = 0;
    for (guint i = 0; i < own->n_species; i++) {
        double unit = own->model->is_signed[i] ? attractor->swings[i] : own->values[i];
        gap = unit > 0 ? hypot(gap, (other->values[i] - own->values[i]) / unit) : gap;
    }
    for (guint i = 0; i < own->n_species; i++)
        other->values[i] = own->values[i] + (other->values[i] - own->values[i]) * (GAP / gap);
    return log(gap / GAP);
}

/* The total stretch after each turn. */
static GArray *measure_stretch(const TrAttractor *attractor, double turn, TrInterrupt interrupt)
{
    GArray *totals = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(TrProblem) own = tr_problem_copy(attractor->problem);
    own->tolerance = TOLERANCE;
    g_autoptr(TrProblem) other = tr_problem_copy(own);
    for (guint i = 0; i < own->n_species; i++)
        other->values[i] +=
            GAP * (own->model->is_signed[i] ? attractor->swings[i] : own->values[i]) / (1 + i);
    double total = 0;
    guint steps = 0;
    for (TrRange span = {0, own->span.min}; totals->len < MOST_TURNS && !tr_interrupted(interrupt);) {
        span = (TrRange){span.max, span.max + turn};
        if (!run_through(own, span, &steps) || !run_through(other, span, &steps) ||
            !isfinite(total += draw_back(attractor, own, other)))
            break;
        g_array_append_val(totals, total);
    }
    return totals;
}

static int by_size(gconstpointer first, gconstpointer second)
{
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static double *sort_part(const GArray *intervals, guint first, guint count)
{
    double *sorted = g_memdup2(&g_array_index(intervals, double, first), count * sizeof(double));
    qsort(sorted, count, sizeof(double), by_size);
    return sorted;
}

static gboolean fills_a_torus(const GArray *intervals)
{
    guint third = intervals->len / 3;
    if (intervals->len < FEWEST_INTERVALS)
        return FALSE;
    g_autofree double *earlier = sort_part(intervals, third, third);
    g_autofree double *later = sort_part(intervals, 2 * third, third);
    double range = later[third - 1] - later[0];
    double change = 0;
    guint distinct = 0;
    for (guint i = 1; i < third; i++) {
        change += fabs(later[i] - earlier[i]) / third;
        distinct += later[i] - later[i - 1] > DISTINCT * range + TURN_ERROR * later[i];
    }
    return distinct >= FEWEST_DISTINCT && change < SPREAD_CHANGE * range;
}

TrMotionKind tr_motion_classify(const TrAttractor *attractor, double *lyapunov, TrInterrupt interrupt)
{
    double turn = 0;
    for (guint i = 0; i < attractor->intervals->len; i++)
        turn += g_array_index(attractor->intervals, double, i) / attractor->intervals->len;
    *lyapunov = NAN;
    if (!(turn > 0))
        return TR_MOTION_UNKNOWN;
    g_autoptr(GArray) totals = measure_stretch(attractor, turn, interrupt);
    if (totals->len < FEWEST_TURNS)
        return TR_MOTION_UNKNOWN;
    double first = g_array_index(totals, double, totals->len / 2);
    double second = g_array_index(totals, double, totals->len - 1) - first;
    if (first > CHAOTIC_STRETCH && second > CHAOTIC_STRETCH) {
        *lyapunov = (first + second) / (totals->len * turn);
        return TR_MOTION_CHAOTIC;
    }
    return second < NEUTRAL_STRETCH && fills_a_torus(attractor->intervals) ? TR_MOTION_QUASIPERIODIC
                                                                           : TR_MOTION_UNKNOWN;
}
