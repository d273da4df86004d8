/* Chooses the rows that are needed to draw a run: more where a curve bends, fewer where it is straight. */
#pragma once

#include "solve/integrator.h"
#include "solve/run/decimator.h"

typedef struct {
    double time;
    double values[TR_MAX_SERIES];
} TrSample;

typedef struct {
    TrIntegrator *integrator;
    TrDecimator decimator;
    guint n_series;
    TrRange ranges[TR_MAX_SERIES]; /* so far */
    TrSample latest;               /* the end of the last piece */

    /* Fixed steps are held back while they follow the line from the last row kept. */
    gboolean holding;
    TrSample anchor;
    double slopes[TR_MAX_SERIES];
} TrRecorder;

/* Records into `trajectory`, in finer detail during `focus`. */
void tr_recorder_init(TrRecorder *recorder, TrIntegrator *integrator, TrTrajectory *trajectory, TrRange span,
                      TrRange focus);

/* Takes the integrator's latest piece. */
void tr_recorder_add(TrRecorder *recorder, const TrPiece *piece);

/* Brings the trajectory up to the end of the last piece. */
void tr_recorder_flush(TrRecorder *recorder);
