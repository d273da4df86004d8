/* The phase plane with its axes, its layers and its findings. */
#pragma once

#include "app/plots/plot-widget.h"

#define TR_TYPE_PHASE_PANE (tr_phase_pane_get_type())
G_DECLARE_FINAL_TYPE(TrPhasePane, tr_phase_pane, TR, PHASE_PANE, GtkBox)

void tr_phase_pane_bind(TrPhasePane *self, TrLab *lab);
void tr_phase_pane_fit(TrPhasePane *self);

/* Its controls, for a header above it. */
GtkWidget *tr_phase_pane_get_tools(TrPhasePane *self);

TrPlotWidget *tr_phase_pane_get_plot(TrPhasePane *self);
