/* Shows one figure of a lab's run. Its axes hold still during a drag and then ease to fit, unless the user
 * has moved them, which the property "zoomed" tells. The signal "moved" follows each change of the viewport,
 * and "picked" (x, y) each pick.
 */
#pragma once

#include "app/state/lab.h"
#include "plot/figure/viewport.h"

#include <gtk/gtk.h>

#define TR_TYPE_PLOT_WIDGET (tr_plot_widget_get_type())
G_DECLARE_FINAL_TYPE(TrPlotWidget, tr_plot_widget, TR, PLOT_WIDGET, GtkWidget)

/* `view` must be a plot of the run. */
void tr_plot_widget_bind(TrPlotWidget *self, TrLab *lab, const TrView *view);

TrLab *tr_plot_widget_get_lab(TrPlotWidget *self);

/* Laid out as on screen; NULL until the open scenario has a run. */
const TrFigure *tr_plot_widget_get_figure(TrPlotWidget *self);

/* What is in view, if the user has moved the axes; otherwise NULL. */
const TrViewport *tr_plot_widget_get_zoom(TrPlotWidget *self);

/* The user has acted on the figure itself, at `point`, with a click or with Enter. */
void tr_plot_widget_pick(TrPlotWidget *self, TrPoint point);

/* As tr_viewport_move(). */
void tr_plot_widget_move(TrPlotWidget *self, TrAxes axes, TrPoint centre, double factor, TrPoint shift);

void tr_plot_widget_fit(TrPlotWidget *self);

/* Where the read-out is wanted; NAN for nowhere. */
void tr_plot_widget_set_pointer(TrPlotWidget *self, TrPoint point);
TrPoint tr_plot_widget_get_pointer(TrPlotWidget *self);
