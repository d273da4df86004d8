/* The phase plane's key. Each entry is also its layer's switch, and is there only if the model has that
 * layer. */
#pragma once

#include "app/plots/plot-widget.h"

#include <adwaita.h>

#define TR_TYPE_LAYER_BAR (tr_layer_bar_get_type())
G_DECLARE_FINAL_TYPE(TrLayerBar, tr_layer_bar, TR, LAYER_BAR, AdwBin)

/* `plot` must be bound first. */
void tr_layer_bar_bind(TrLayerBar *self, TrPlotWidget *plot);
