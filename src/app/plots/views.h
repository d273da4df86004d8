/* The pages beside the time series, of which the document says which is in view. */
#pragma once

#include "app/plots/plot-widget.h"
#include "app/web/web-widget.h"

#define TR_TYPE_VIEWS (tr_views_get_type())
G_DECLARE_FINAL_TYPE(TrViews, tr_views, TR, VIEWS, GtkBox)

void tr_views_bind(TrViews *self, TrLab *lab);
void tr_views_fit(TrViews *self);
TrWebWidget *tr_views_get_web(TrViews *self);
TrPlotWidget *tr_views_get_phase(TrViews *self);
