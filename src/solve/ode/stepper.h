/* The steppers behind the automatic method. A stepper tries one step; adaptive.c decides what to do with it.
 */
#pragma once

#include "solve/ode/system.h"

enum {
    TR_MAX_STAGES = 16,
};

/* The step control that adaptive.c and batch.c share. */
#define TR_LEAST_STEP_FACTOR 0.2 /* from one attempt's step to the next */
#define TR_MOST_STEP_FACTOR 6
/* The fewest steps over a run's duration when a formula uses t. Such a formula can hide a brief episode that
 * a long step over a quiet stretch would miss. */
#define TR_FEWEST_STEPS_WITH_TIME 256

typedef struct {
    /* Given */
    const TrState *from;
    double h;
    double end;
    double rates[TR_MAX_SPECIES]; /* at `from` */
    double noise[TR_MAX_SPECIES]; /* the error that rounding alone may cause; attempt() may lower it */

    /* From attempt() */
    double y[TR_MAX_SPECIES];
    double error[TR_MAX_SPECIES];
    double coarse_error[TR_MAX_SPECIES]; /* an estimate of lower order, or 0 */
    double stages[TR_MAX_STAGES][TR_MAX_SPECIES];

    /* From interpolate() */
    double final_rates[TR_MAX_SPECIES];
} TrTrial;

typedef struct {
    guint error_roots; /* the error estimate is proportional to h^(2^error_roots) */
    guint degree;      /* of the interpolating polynomial */
    void (*attempt)(TrSystem *system, TrTrial *trial);
    /* Sets the final rates and the piece's coefficients. */
    void (*interpolate)(TrSystem *system, TrTrial *trial, TrPiece *piece);
} TrStepper;

/* Explicit, of order 8. */
extern const TrStepper tr_stepper_dop853;

/* Linearly implicit and L-stable, of order 4, for stiff stretches. */
extern const TrStepper tr_stepper_rosenbrock;

/* The first `count` stages of one species, weighted. */
static inline double tr_trial_combine(const TrTrial *trial, guint species, const double *weights, guint count)
{
    double sum = 0;
    for (guint j = 0; j < count; j++)
        sum += weights[j] * trial->stages[j][species];
    return sum;
}
