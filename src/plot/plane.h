/* Two species as the axes of a plane, and the model's rates across it. */
#pragma once

#include "plot/figure.h"

typedef struct {
    const TrFigure *figure;
    const TrPanel *panel;
    guint x; /* the same species twice, if there is only one */
    guint y;
    double time;
    double state[TR_MAX_SPECIES]; /* where the other species are held */
    TrEvaluator *rates;
} TrPlane;

/* The plane of `figure`, with the rates of `run` at its start. */
void tr_plane_init(TrPlane *plane, const TrFigure *figure, const TrRun *run);
void tr_plane_clear(TrPlane *plane);

/* The rates of the two species where they have the values `at`; NAN where a population would be negative. */
TrPoint tr_plane_rates(TrPlane *plane, TrPoint at);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TrPlane, tr_plane_clear)
