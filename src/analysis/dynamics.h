/* A run's model at its problem's parameter values, as the search for equilibria needs it. Only one thread may
 * use it at a time. */
#pragma once

#include "solve/run/run.h"

/* A growth, or a term of one, that is below this share of the growth's `noise` counts as zero. */
#define TR_ZERO_GROWTH 1e-13

/* A falling population has died out once it is below this share of its peak. */
#define TR_DIED_OUT_SHARE 1e-9
/* A population below this size is about to underflow, so it can no longer be seen to fall. */
#define TR_UNDERFLOW_SIZE 1e-300

/* How far a run is followed to see how it ends, in durations of the run. A quiet stretch costs only a few
 * steps. */
#define TR_LONG_RUN_HORIZON 1e7

/* A set of species, one bit each. */
typedef guint64 TrSpeciesSet;

#define TR_SPECIES_BIT(index) ((TrSpeciesSet)1 << (index))

typedef struct {
    const TrRun *run;
    const TrModel *model;
    guint n;

    double typical[TR_MAX_SPECIES]; /* each species' size in the run; never 0 */
    gboolean uses_time;             /* a term in t that is multiplied by 0 does not count */
    gboolean is_lotka_volterra;     /* every growth per head is linear in the populations */

    /* After tr_dynamics_evaluate(). Growth is per head for a self-factor species, as in TrModel. */
    double *growth;
    double *noise;  /* what rounding errors in each are proportional to */
    double *slopes; /* of growth, n by n, row by row */

    TrTape *tape;
    TrEvaluator *evaluator;
} TrDynamics;

void tr_dynamics_init(TrDynamics *dynamics, const TrRun *run);
void tr_dynamics_clear(TrDynamics *dynamics);

void tr_dynamics_evaluate(TrDynamics *dynamics, const double *state);

/* Evaluates, and returns the largest rate as a share of its noise: about 1e-16 at an equilibrium. */
double tr_dynamics_imbalance(TrDynamics *dynamics, const double *state);

gboolean tr_dynamics_is_feasible(const TrDynamics *dynamics, const double *state);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrDynamics, tr_dynamics_clear)
