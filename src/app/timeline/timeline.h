/* Shows the perturbations on the time series' axis, and owns the window's actions add-perturbation and
 * intervene. The widget draws everything itself. An invisible proxy over each perturbation takes the focus
 * and speaks to screen readers. */
#pragma once

#include "app/plots/plot-widget.h"
#include "plot/time/lanes.h"

#define TR_TYPE_TIMELINE (tr_timeline_get_type())
G_DECLARE_FINAL_TYPE(TrTimeline, tr_timeline, TR, TIMELINE, GtkWidget)

/* The timeline must already be in its window. `plot` is the time series, already bound. */
void tr_timeline_bind(TrTimeline *self, TrPlotWidget *plot);

/* Fills in `picture`. Returns FALSE until the open scenario has been drawn. */
gboolean tr_timeline_get_picture(TrTimeline *self, TrLanesPicture *picture);

/* The perturbation that has the focus or is being edited, or -1. */
int tr_timeline_get_selected(TrTimeline *self);
void tr_timeline_select(TrTimeline *self, int index);

/* Opens the form of the perturbation at `index`. */
void tr_timeline_edit(TrTimeline *self, guint index);

/* Adds a perturbation of `target`, or of the first species if that is -1, and opens its form. */
void tr_timeline_add(TrTimeline *self, int target, double at);

/* The round times that edits snap to are multiples of this. */
double tr_timeline_grain(const TrLanesPicture *picture);
