#pragma once

#include "app/plots/plot-widget.h"

/* Keeps `box` filled with those entries of the plot's key that its figure does not name by itself. */
void tr_key_bar_attach(GtkWidget *box, TrPlotWidget *plot);
