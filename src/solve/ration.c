#include "solve/ration.h"

#include <math.h>

enum {
    STRETCHES = 4096, /* more than a screen has columns */
    MOST_ROWS = 60000,
    MOST_VALUES = 1000000,
};

void tr_ration_init(TrRation *ration, TrTrajectory *trajectory, TrRange span, TrRange focus)
{
    double rows = fmin(MOST_ROWS, (double)MOST_VALUES / trajectory->n_series);
    *ration = (TrRation){
        .trajectory = trajectory,
        .span = span,
        .focus = focus,
        .share = rows / STRETCHES,
        .balance = rows,
        .stretch_end = span.min,
    };
}

void tr_ration_flush(TrRation *ration)
{
    if (!ration->overdrawn)
        return;
    tr_trajectory_append(ration->trajectory, ration->latest_time, ration->lows, TR_ROW_ENVELOPE);
    tr_trajectory_append(ration->trajectory, ration->latest_time, ration->highs, TR_ROW_ENVELOPE);
    tr_trajectory_append(ration->trajectory, ration->latest_time, ration->latest, TR_ROW_FLOW);
    ration->overdrawn = FALSE;
}

static void start_stretch(TrRation *ration, double time)
{
    TrRange scope = time >= ration->focus.min && time < ration->focus.max ? ration->focus : ration->span;
    tr_ration_flush(ration);
    ration->balance += ration->share;
    ration->stretch_end = time + (scope.max - scope.min) / STRETCHES;
    if (time < ration->focus.min)
        ration->stretch_end = fmin(ration->stretch_end, ration->focus.min);
}

void tr_ration_add(TrRation *ration, double time, const double *values, TrRowKind kind)
{
    if (time > ration->stretch_end)
        start_stretch(ration, time);
    if (ration->balance >= 1) {
        ration->balance--;
        tr_trajectory_append(ration->trajectory, time, values, kind);
        return;
    }
    for (guint i = 0; i < ration->trajectory->n_series; i++) {
        ration->lows[i] = ration->overdrawn ? fmin(ration->lows[i], values[i]) : values[i];
        ration->highs[i] = ration->overdrawn ? fmax(ration->highs[i], values[i]) : values[i];
        ration->latest[i] = values[i];
    }
    ration->latest_time = time;
    ration->overdrawn = TRUE;
}
