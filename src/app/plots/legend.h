/* The key of the time series: a switch for each series, with its least and greatest value over the visible
 * times. */
#pragma once

#include "app/plots/plot-widget.h"

#include <adwaita.h>

#define TR_TYPE_LEGEND (tr_legend_get_type())
G_DECLARE_FINAL_TYPE(TrLegend, tr_legend, TR, LEGEND, AdwBin)

/* `plot` must be bound first. */
void tr_legend_bind(TrLegend *self, TrPlotWidget *plot);
