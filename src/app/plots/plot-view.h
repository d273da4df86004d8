/* Shows one figure of a lab's run. Its axes hold still during a drag and then ease to fit, unless the user
 * has moved them, which the property "zoomed" tells. The signal "moved" follows each change of the viewport,
 * and "picked" (x, y) each pick.
 */
#pragma once

#include "app/state/lab.h"
#include "plot/viewport.h"

#include <gtk/gtk.h>

#define TR_TYPE_PLOT_VIEW (tr_plot_view_get_type())
G_DECLARE_FINAL_TYPE(TrPlotView, tr_plot_view, TR, PLOT_VIEW, GtkWidget)

typedef enum {
    TR_PLOT_TIME,
    TR_PLOT_PHASE,
} TrPlotKind;

void tr_plot_view_bind(TrPlotView *self, TrLab *lab, TrPlotKind kind);

TrLab *tr_plot_view_get_lab(TrPlotView *self);

/* Laid out as on screen; NULL until the open scenario has a run. */
const TrFigure *tr_plot_view_get_figure(TrPlotView *self);

/* What is in view, if the user has moved the axes; otherwise NULL. */
const TrViewport *tr_plot_view_get_zoom(TrPlotView *self);

/* The user has acted on the figure itself, at `point`, with a click or with Enter. */
void tr_plot_view_pick(TrPlotView *self, TrPoint point);

/* As tr_viewport_move(). */
void tr_plot_view_move(TrPlotView *self, TrAxes axes, TrPoint centre, double factor, TrPoint shift);

void tr_plot_view_fit(TrPlotView *self);

/* Where the read-out is wanted; NAN for nowhere. */
void tr_plot_view_set_pointer(TrPlotView *self, TrPoint point);
TrPoint tr_plot_view_get_pointer(TrPlotView *self);
