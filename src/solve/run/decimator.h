/* Keeps a trajectory's memory bounded. Rows are rationed over time; a stretch that needs more than its share
 * keeps only the envelope of the rest, which is all that a time series could show of it. */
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

/* The `focus`, a part of the `span`, gets a ration of its own. */
void tr_decimator_init(TrDecimator *decimator, TrTrajectory *trajectory, TrRange span, TrRange focus);

void tr_decimator_add(TrDecimator *decimator, double time, const double *values, TrRowKind kind);

/* Writes out what is held back. */
void tr_decimator_flush(TrDecimator *decimator);
