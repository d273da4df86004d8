/* The perturbations, on the time series' axis. It owns the window's actions add-perturbation and intervene.
 * It is drawn whole; a child without looks stands over each perturbation, for the focus and screen readers.
 */
#pragma once

#include "app/plots/plot-widget.h"
#include "plot/time/lanes.h"

#define TR_TYPE_TIMELINE (tr_timeline_get_type())
G_DECLARE_FINAL_TYPE(TrTimeline, tr_timeline, TR, TIMELINE, GtkWidget)

/* It must be in its window. `plot` is the time series, already bound. */
void tr_timeline_bind(TrTimeline *self, TrPlotWidget *plot);

/* FALSE until the open scenario has been drawn. */
gboolean tr_timeline_get_picture(TrTimeline *self, TrLanesPicture *picture);

/* The perturbation that has the focus or is being edited, or -1. */
int tr_timeline_get_selected(TrTimeline *self);
void tr_timeline_select(TrTimeline *self, int index);

/* Opens its form. */
void tr_timeline_edit(TrTimeline *self, guint index);

/* Adds one on `target`, or where that is -1 on the first species, and opens its form. */
void tr_timeline_add(TrTimeline *self, int target, double at);

/* The round times that edits snap to are multiples of this. */
double tr_timeline_grain(const TrLanesPicture *picture);
