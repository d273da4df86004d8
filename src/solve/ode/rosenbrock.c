/* RODAS, a stiffly accurate Rosenbrock method of order 4(3) with an interpolant of order 3: Hairer and
 * Wanner, Solving Ordinary Differential Equations II, 2nd edition, sections IV.7 and VI.4. */
#include "solve/ode/stepper.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define GAMMA 0.25
/* The interpolant may err this many times more than a step, because its error is not carried on. */
#define LENIENCE 100

enum {
    STAGES = 6,
};

/* The limits of a species' scale, which keep the ratio of any two scales within a double's range. */
#define LEAST_SCALE 1e-140
#define MOST_SCALE 1e140

/* Where the interpolant is checked, as shares of the step. */
#define EARLY_CHECK 0.25
#define LATE_CHECK 0.75

static const double nodes[STAGES] = {0, 0.386, 0.21, 0.63, 1, 1};
static const double time_weights[STAGES] = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};

/* The last row gives the result. */
static const double weights[STAGES + 1][STAGES] = {
    {0},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1, 1},
};

static const double couplings[STAGES][STAGES] = {
    {0},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
    {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054},
};

static const double interpolant[2][STAGES] = {
    {10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662},
    {-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872},
};

/* The matrix I/(γh) - J, factorised. Each species is measured against its own size, or the rounding of a
 * large population would swamp a small one. */
typedef struct {
    gsize n;
    double entries[TR_MAX_SPECIES * TR_MAX_SPECIES];
    double by_time[TR_MAX_SPECIES];
    double diagonal[TR_MAX_SPECIES]; /* before factorising */
    double scales[TR_MAX_SPECIES];
    size_t order[TR_MAX_SPECIES];
} Factors;

static gboolean factorise(Factors *factors, TrSystem *system, const TrTrial *trial)
{
    gsize n = factors->n = system->n;
    tr_system_jacobian(system, trial->from, factors->entries, factors->by_time);
    for (gsize i = 0; i < n; i++) {
        /* A population at zero must not be handed the rounding errors of the others. */
        gboolean rests = system->forms[i] == TR_FORM_RESTING;
        double size = fabs(rests ? trial->h * trial->rates[i] : trial->from->y[i]);
        factors->scales[i] =
            trial->from->is_log[i] || (size == 0 && !rests) ? 1 : CLAMP(size, LEAST_SCALE, MOST_SCALE);
    }
    for (gsize i = 0; i < n; i++) {
        for (gsize j = 0; j < n; j++)
            factors->entries[i * n + j] *= -factors->scales[j] / factors->scales[i];
        factors->entries[i * n + i] += 1 / (GAMMA * trial->h);
        factors->diagonal[i] = factors->entries[i * n + i];
    }

    int sign = 0;
    gsl_matrix_view matrix = gsl_matrix_view_array(factors->entries, n, n);
    gsl_permutation permutation = {n, factors->order};
    return gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &sign) == GSL_SUCCESS;
}

/* Replaces `right` with the solution. */
static gboolean solve(Factors *factors, const TrSystem *system, double *right)
{
    gsize n = factors->n;
    gsl_matrix_view matrix = gsl_matrix_view_array(factors->entries, n, n);
    gsl_vector_view vector = gsl_vector_view_array(right, n);
    gsl_permutation permutation = {n, factors->order};
    for (guint i = 0; i < n; i++)
        right[i] /= factors->scales[i];
    if (gsl_linalg_LU_svx(&matrix.matrix, &permutation, &vector.vector) != GSL_SUCCESS)
        return FALSE;
    for (guint i = 0; i < n; i++)
        right[i] = system->forms[i] == TR_FORM_EXTINCT ? 0 : right[i] * factors->scales[i];
    return TRUE;
}

static gboolean compute_stage(Factors *factors, TrSystem *system, TrTrial *trial, guint stage)
{
    gsize n = factors->n;
    double y[TR_MAX_SPECIES];
    double right[TR_MAX_SPECIES];
    for (guint i = 0; i < n; i++)
        y[i] = trial->from->y[i] + tr_trial_combine(trial, i, weights[stage], stage);
    tr_system_rates(system, trial->from->time + nodes[stage] * trial->h, y, right);
    for (guint i = 0; i < n; i++)
        right[i] += tr_trial_combine(trial, i, couplings[stage], stage) / trial->h +
                    time_weights[stage] * trial->h * factors->by_time[i];
    gboolean solved = solve(factors, system, right);
    for (guint i = 0; i < n; i++)
        trial->stages[stage][i] = right[i];
    return solved;
}

/* A fast species that follows a slower one ends a step of any length in the right place, so the step's error
 * says nothing about the values in between. Their error is estimated at the share `s` of the step, from the
 * gap between the interpolant's slope and the rate. */
static void check_interpolant(Factors *factors, TrSystem *system, TrTrial *trial, double s)
{
    double y[TR_MAX_SPECIES];
    double slopes[TR_MAX_SPECIES] = {0};
    double defects[TR_MAX_SPECIES];
    for (guint i = 0; i < system->n; i++) {
        double rise = trial->y[i] - trial->from->y[i];
        double first = tr_trial_combine(trial, i, interpolant[0], STAGES);
        double second = tr_trial_combine(trial, i, interpolant[1], STAGES);
        y[i] = trial->from->y[i] + s * (rise + (1 - s) * (first + s * second));
        slopes[i] = (rise + (1 - 2 * s) * first + s * (2 - 3 * s) * second) / trial->h;
    }
    tr_system_rates(system, trial->from->time + s * trial->h, y, defects);
    for (guint i = 0; i < system->n; i++)
        defects[i] -= slopes[i];
    if (!solve(factors, system, defects))
        return;
    for (guint i = 0; i < system->n; i++)
        trial->error[i] = fmax(fabs(trial->error[i]), fabs(defects[i]) / LENIENCE);
}

/* Rounding in a rate builds up over the step only where nothing pulls the species back. */
static void damp_noise(Factors *factors, const TrSystem *system, TrTrial *trial)
{
    double spread[TR_MAX_SPECIES];
    for (guint i = 0; i < system->n; i++)
        spread[i] = tr_system_rounding(system, i);
    if (!system->needs_gross || !solve(factors, system, spread))
        return;
    for (guint i = 0; i < system->n; i++) {
        double own = tr_system_rounding(system, i) / fabs(factors->diagonal[i]);
        trial->noise[i] = fmin(trial->noise[i], fmax(fabs(spread[i]), own) / GAMMA);
    }
}

static void attempt(TrSystem *system, TrTrial *trial)
{
    Factors factors;
    gboolean solved = factorise(&factors, system, trial);
    for (guint stage = 0; solved && stage < STAGES; stage++)
        solved = compute_stage(&factors, system, trial, stage);
    for (guint i = 0; i < system->n; i++) {
        trial->y[i] = solved ? trial->from->y[i] + tr_trial_combine(trial, i, weights[STAGES], STAGES) : NAN;
        trial->error[i] = trial->stages[STAGES - 1][i];
        trial->coarse_error[i] = 0;
    }
    if (!solved)
        return;
    damp_noise(&factors, system, trial);
    check_interpolant(&factors, system, trial, EARLY_CHECK);
    check_interpolant(&factors, system, trial, LATE_CHECK);
}

static void interpolate(TrSystem *system, TrTrial *trial, TrPiece *piece)
{
    tr_system_rates(system, trial->end, trial->y, trial->final_rates);
    for (guint i = 0; i < system->n; i++) {
        piece->coefficients[0][i] = trial->y[i] - trial->from->y[i];
        for (guint k = 0; k < 2; k++)
            piece->coefficients[1 + k][i] = tr_trial_combine(trial, i, interpolant[k], STAGES);
    }
}

const TrStepper tr_stepper_rosenbrock = {2, 3, attempt, interpolate};
