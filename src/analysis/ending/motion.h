/* Tells chaos from quasiperiodic motion, in a run that keeps swinging and does not repeat. */
#pragma once

#include "base/interrupt.h"
#include "model/compiled/problem.h"

typedef enum {
    TR_MOTION_UNKNOWN,
    TR_MOTION_PERIODIC,
    TR_MOTION_QUASIPERIODIC,
    TR_MOTION_CHAOTIC,
} TrMotionKind;

/* A run that has come to its attractor. */
typedef struct {
    const TrProblem *problem; /* starts there */
    const double *swings;     /* of each species */
    const GArray *intervals;  /* the times that its turns took, as doubles */
} TrAttractor;

/* `lyapunov` becomes the largest exponent, or NAN unless it is clearly positive. */
TrMotionKind tr_motion_classify(const TrAttractor *attractor, double *lyapunov, TrInterrupt interrupt);
