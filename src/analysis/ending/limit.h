/* Whether a run that seems to be at rest will stay there. */
#pragma once

#include "analysis/dynamics.h"

typedef enum {
    TR_LIMIT_HOLDS,
    TR_LIMIT_IS_LEFT,  /* the run is drifting, or a population will come back */
    TR_LIMIT_IS_LOST,  /* a population would come back, but has fallen below what can be computed */
    TR_LIMIT_IS_FALSE, /* the run has grown until the terms that drive it are lost in rounding */
} TrLimitKind;

typedef struct {
    double last[TR_MAX_SPECIES]; /* the run's state */
    TrSpeciesSet dying;
} TrLimit;

/* `levels` is where the run seems to be heading. The rates must not depend on the time. */
TrLimitKind tr_limit_examine(const TrLimit *limit, const double *levels, TrDynamics *dynamics);
