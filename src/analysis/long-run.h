/* Where a run is heading, found by solving on accurately, far past its end. */
#pragma once

#include "analysis/equilibria/equilibrium.h"

typedef enum {
    TR_LONG_RUN_OPEN,  /* it neither settled nor repeated within the steps allowed */
    TR_LONG_RUN_STILL, /* it never moved */
    TR_LONG_RUN_STEADY,
    TR_LONG_RUN_CYCLE,
    TR_LONG_RUN_UNBOUNDED,
    TR_LONG_RUN_FAILED, /* the equations stopped having a value */
} TrLongRunKind;

typedef struct {
    TrLongRunKind kind;
    double state[TR_MAX_SPECIES]; /* where it settles */
    TrSpeciesSet dying;           /* populations that were there, and go */
    double period;                /* of a cycle; otherwise NAN */
    gboolean from_the_start;      /* the start is on the cycle */
    TrSpeciesSet growing;         /* the species that grow without bound */
    gboolean escapes;             /* the run misses a stable equilibrium whose species it all has */
} TrLongRun;

/* The run's problem must have no perturbations. The stable ones among `equilibria` let it stop early. */
void tr_long_run_find(TrLongRun *long_run, TrDynamics *dynamics, const GPtrArray *equilibria,
                      guint most_steps, TrInterrupt interrupt);
