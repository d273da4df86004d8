#include "solve/run/decimator.h"

#include <math.h>

enum {
    STRETCHES = 4096,      /* more than a screen has columns */
    MOST_ROWS = 60000,     /* in the budget at the start; the stretches add as many again */
    MOST_VALUES = 1000000, /* in those rows, so that many series get fewer rows */
};

void tr_decimator_init(TrDecimator *decimator, TrTrajectory *trajectory, TrRange span, TrRange focus)
{
    double rows = fmin(MOST_ROWS, (double)MOST_VALUES / trajectory->n_series);
    *decimator = (TrDecimator){
        .trajectory = trajectory,
        .span = span,
        .focus = focus,
        .share = rows / STRETCHES,
        .balance = rows,
        .stretch_end = span.min,
    };
}

void tr_decimator_flush(TrDecimator *decimator)
{
    if (!decimator->overdrawn)
        return;
    tr_trajectory_append(decimator->trajectory, decimator->latest_time, decimator->lows, TR_ROW_ENVELOPE);
    tr_trajectory_append(decimator->trajectory, decimator->latest_time, decimator->highs, TR_ROW_ENVELOPE);
    tr_trajectory_append(decimator->trajectory, decimator->latest_time, decimator->latest, TR_ROW_FLOW);
    decimator->overdrawn = FALSE;
}

static void start_stretch(TrDecimator *decimator, double time)
{
    TrRange scope =
        time >= decimator->focus.min && time < decimator->focus.max ? decimator->focus : decimator->span;
    tr_decimator_flush(decimator);
    decimator->balance += decimator->share;
    decimator->stretch_end = time + (scope.max - scope.min) / STRETCHES;
    if (time < decimator->focus.min)
        decimator->stretch_end = fmin(decimator->stretch_end, decimator->focus.min);
}

void tr_decimator_add(TrDecimator *decimator, double time, const double *values, TrRowKind kind)
{
    if (time > decimator->stretch_end)
        start_stretch(decimator, time);
    if (decimator->balance >= 1) {
        decimator->balance--;
        tr_trajectory_append(decimator->trajectory, time, values, kind);
        return;
    }
    for (guint i = 0; i < decimator->trajectory->n_series; i++) {
        decimator->lows[i] = decimator->overdrawn ? fmin(decimator->lows[i], values[i]) : values[i];
        decimator->highs[i] = decimator->overdrawn ? fmax(decimator->highs[i], values[i]) : values[i];
        decimator->latest[i] = values[i];
    }
    decimator->latest_time = time;
    decimator->overdrawn = TRUE;
}
