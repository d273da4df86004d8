/* A figure with all that its view asks for, worked out at once. A window gets the same from its threads. */
#pragma once

#include "plot/figure.h"

typedef struct {
    TrFigure figure; /* without its theme and bounds */
    TrAnalysis *analysis;
    GPtrArray *orbits;
    TrRun *baseline;
    GPtrArray *pinned;
} TrStill;

/* The time series, or the phase plane, of a finished run that must outlive it. */
void tr_still_init(TrStill *still, const TrRun *run, gboolean is_phase);
void tr_still_clear(TrStill *still);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrStill, tr_still_clear)
