/* Keeps a trajectory's memory bounded. Each stretch of time adds to a budget of rows. When the budget runs
 * out, the rest of the stretch is kept only as its envelope, which is all that a time series could show of
 * it. */
#pragma once

#include "base/limits.h"
#include "solve/run/trajectory.h"

typedef struct {
    TrTrajectory *trajectory;
    TrRange span;
    TrRange focus;
    double share;   /* the rows earned by each stretch */
    double balance; /* the rows that may still be kept */
    double stretch_end;

    gboolean overdrawn;
    double lows[TR_MAX_SERIES];
    double highs[TR_MAX_SERIES];
    double latest[TR_MAX_SERIES];
    double latest_time;
} TrDecimator;

/* The `focus`, a part of the `span`, gets as many rows as the whole span would. */
void tr_decimator_init(TrDecimator *decimator, TrTrajectory *trajectory, TrRange span, TrRange focus);

void tr_decimator_add(TrDecimator *decimator, double time, const double *values, TrRowKind kind);

/* Writes out what is held back. */
void tr_decimator_flush(TrDecimator *decimator);
