/* Where a run is heading, found by solving on accurately, far past its end. */
#pragma once

#include "analysis/equilibrium.h"

typedef enum {
    TR_FATE_OPEN,  /* it neither settled nor repeated within the steps allowed */
    TR_FATE_STILL, /* it never moved */
    TR_FATE_STEADY,
    TR_FATE_CYCLE,
    TR_FATE_UNBOUNDED,
    TR_FATE_FAILED, /* the equations stopped having a value */
} TrFateKind;

typedef struct {
    TrFateKind kind;
    double state[TR_MAX_SPECIES]; /* where it settles */
    TrSpeciesSet dying;           /* populations that were there, and go */
    double period;                /* of a cycle; otherwise NAN */
    gboolean from_the_start;      /* the start is on the cycle */
    TrSpeciesSet growing;         /* those without bound */
    gboolean escapes; /* it avoids a stable equilibrium, though it has all of that one's species */
} TrFate;

/* The run's scenario must have no perturbations. The stable ones among `equilibria` let it stop early. */
void tr_fate_find(TrFate *fate, TrDynamics *dynamics, const GPtrArray *equilibria, guint most_steps,
                  TrInterrupt interrupt);
