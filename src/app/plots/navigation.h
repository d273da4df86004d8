#pragma once

#include "app/plots/plot-view.h"

/* Lets the pointer, the wheel, two fingers and the keys zoom, pan and read the plot. */
void tr_navigation_attach(TrPlotView *view);
